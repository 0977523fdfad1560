namespace LcdEmu.Traces;

/// <summary>One byte that crossed the interface, and what it meant.</summary>
public sealed class DecodedInstruction
{
    private ListedByte _line;

    internal DecodedInstruction(in BusEvent what, ModuleHardware hardware)
    {
        _line.Set(what, hardware);
        (Meaning, Rules) = (MeaningOf(_line, hardware), []);
    }

    internal DecodedInstruction(in ListedByte line, ModuleHardware hardware, string[] rules) =>
        (_line, Meaning, Rules) = (line, MeaningOf(line, hardware), rules is [] ? rules : Array.AsReadOnly(rules));

    /// <summary>When it was latched.</summary>
    public Instant Time => Event.At;

    /// <summary>0, or 1 for the lower half of a 40x4 module.</summary>
    public int Controller => Event.Controller;

    /// <summary>RS.</summary>
    public bool IsData => Event.Transfer.IsData;

    /// <summary>R/W.</summary>
    public bool IsRead => Event.Transfer.IsRead;

    /// <summary>The byte.</summary>
    public byte Value => Event.Transfer.Value;

    /// <summary>Its row of the instruction table, such as <c>Function Set</c>.</summary>
    public string Name => Transfer.NameOf(Event.Instruction);

    /// <summary>What it asks for, such as <c>4-bit, 2 lines, 5x8</c> or <c>'H' at 0x00</c>. It may be empty.</summary>
    public string Meaning { get; }

    /// <summary>Whether it came while the chip was busy, and did nothing.</summary>
    public bool IsLost => Event.Outcome == Outcome.Lost;

    /// <summary>How many such bytes came in a row. Only status reads with the same answer are gathered.</summary>
    public long Count => _line.Count;

    /// <summary>The ids of the rules that it broke.</summary>
    public IReadOnlyList<string> Rules { get; }

    internal BusEvent Event => _line.Event;

    /// <summary>The name and the meaning.</summary>
    public override string ToString() => Meaning.Length == 0 ? Name : $"{Name}: {Meaning}";

    /// <inheritdoc cref="ListedByte.Gathers"/>
    internal bool Gathers(in BusEvent what) => _line.Gathers(what);

    private static string MeaningOf(in ListedByte line, ModuleHardware hardware)
    {
        BusEvent what = line.Event;
        if (!what.Transfer.IsData)
            return hardware.Controllers[what.Controller].OperandsOf(what.Transfer, what.Instruction);

        byte value = what.Transfer.Value;
        Registers registers = hardware.Controllers[what.Controller].Registers with { Settings = line.Settings };
        int address = registers.AddressOf(what.Cell);
        if (Cells.HoldsDots(what.Cell))
        {
            string dots = string.Concat(Enumerable.Range(0, Screen.CellWidth).Select(x => (value & (0x10 >> x)) != 0 ? '#' : '.'));
            return $"{dots} at {(Cells.IsCgram(what.Cell) ? "CGRAM" : "icon RAM")} 0x{address:X2}";
        }

        string shown = value < Display.FirstRomCode ? $"glyph {registers.GlyphOf(value)}" : $"'{hardware.Display.Rom.CharacterOf(value)}'";
        return what.Outcome == Outcome.Lost ? shown
            : what.Cell == Cells.Nowhere ? $"{shown} at an unknown address"
            : $"{shown} at 0x{address:X2}";
    }
}
