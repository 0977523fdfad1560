namespace LcdEmu;

internal enum Outcome
{
    Executed,

    /// <summary>It came while BF was high.</summary>
    Lost,

    /// <summary>It was executed, but the driver did not send it, or only half of it.</summary>
    Stray,
}

/// <summary>One byte that reached a controller.</summary>
/// <param name="At">When it was latched.</param>
/// <param name="Controller">0, or 1 for the lower half of a 40x4 module.</param>
/// <param name="Transfer">The byte. For a read, the one that the chip gave.</param>
/// <param name="Outcome">What became of it.</param>
/// <param name="Cell">The one of <see cref="Cells"/> that AC pointed at before.</param>
internal readonly record struct BusEvent(Instant At, int Controller, Transfer Transfer, Outcome Outcome, int Cell);
