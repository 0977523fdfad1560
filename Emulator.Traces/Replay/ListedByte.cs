namespace LcdEmu.Traces;

/// <summary>A line of the instruction list as plain numbers. It is put into words only if it is shown.</summary>
/// <param name="what">The byte.</param>
/// <param name="hardware">The module that has just dealt with it.</param>
internal struct ListedByte(in BusEvent what, ModuleHardware hardware)
{
    public readonly BusEvent Event = what;

    /// <summary>The controller's, which tell the address of a cell and the glyph of a code.</summary>
    public readonly Settings Settings = hardware.Controllers[what.Controller].Registers.Settings;

    /// <summary>The number that its <see cref="Decoder"/> has for the rules that it broke. 0 stands for none.</summary>
    public int Rules;

    /// <inheritdoc cref="DecodedInstruction.Count"/>
    public long Count { readonly get; private set; } = 1;

    /// <summary>When the last of its <see cref="Count"/> bytes came.</summary>
    public Instant LastTime { readonly get; private set; } = what.At;

    public readonly Instant Time => Event.At;

    /// <summary>Equal for lines that differ only in their times.</summary>
    public readonly (BusEvent, Settings, int, long) Content => (Event with { At = default }, Settings, Rules, Count);

    /// <summary>Counts a status read as one more of this, if it has the same answer.</summary>
    public bool Gathers(in BusEvent next)
    {
        bool isRepeat = next.Transfer.IsStatusRead && next.Transfer == Event.Transfer && next.Controller == Event.Controller;
        if (isRepeat)
            (Count, LastTime) = (Count + 1, next.At);
        return isRepeat;
    }
}
