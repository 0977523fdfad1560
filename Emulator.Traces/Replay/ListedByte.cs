using System.Runtime.CompilerServices;

namespace LcdEmu.Traces;

/// <summary>A line of the instruction list as numbers, packed since a run makes millions. It gets words only if it is shown.</summary>
internal struct ListedByte
{
    /// <summary>The <see cref="Event"/> but for its time, and the <see cref="Settings"/>.</summary>
    private long _bits;

    public Instant Time { readonly get; private set; }

    /// <summary>When the last of its <see cref="Count"/> bytes came.</summary>
    public Instant LastTime { readonly get; private set; }

    /// <inheritdoc cref="DecodedInstruction.Count"/>
    public long Count { readonly get; private set; }

    /// <summary>The number that its <see cref="Decoder"/> has for the rules that it broke. 0 stands for none.</summary>
    public int Rules { readonly get; set; }

    public readonly BusEvent Event =>
        new(Time, Controller, Transfer, (Instruction)(byte)(_bits >> 24), (Outcome)(byte)(_bits >> 32), Cell: (byte)(_bits >> 40));

    /// <summary>The controller's, which tell the address of a cell and the glyph of a code.</summary>
    public readonly Settings Settings => (Settings)(ushort)(_bits >> 48);

    /// <summary>Equal for lines that differ only in their times.</summary>
    public readonly (long, long, int) Content => (_bits, Count, Rules);

    private readonly Transfer Transfer => new((ushort)_bits);

    private readonly int Controller => (byte)(_bits >> 16);

    /// <summary>Fills the line in where it lies, which is quicker than copying one there.</summary>
    /// <param name="what">The byte.</param>
    /// <param name="hardware">The module that has just dealt with it.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(in BusEvent what, ModuleHardware hardware)
    {
        _bits = (ushort)what.Transfer.Code | ((long)what.Controller << 16) | ((long)what.Instruction << 24) | ((long)what.Outcome << 32)
            | ((long)what.Cell << 40) | ((long)hardware.Controllers[what.Controller].Registers.Settings << 48);
        (Time, LastTime, Count, Rules) = (what.At, what.At, 1, 0);
    }

    /// <summary>Counts a status read as one more of this, if it has the same answer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Gathers(in BusEvent next)
    {
        bool isRepeat = next.Transfer.IsStatusRead && next.Transfer == Transfer && next.Controller == Controller;
        if (isRepeat)
            (Count, LastTime) = (Count + 1, next.At);
        return isRepeat;
    }
}
