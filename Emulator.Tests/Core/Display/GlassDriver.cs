namespace LcdEmu.Tests;

/// <summary>An initialised module on eight wires.</summary>
internal sealed class GlassDriver
{
    public GlassDriver(string module, ModuleOptions? options = null)
    {
        Module = LcdModule.Create(module, options);
        Master = new(Module) { EightBit = true };
        Master.Initialize();
    }

    public LcdModule Module { get; }

    public ParallelMaster Master { get; }

    public Screen Screen => Module.Screen;

    /// <summary>The codes in hexadecimal, with a slash between rows.</summary>
    public string Codes => string.Join(" / ", Screen.Codes.Select(row => string.Join(' ', row.Select(code => $"{code:X2}"))));

    /// <summary>The dots of one character, a row of five in each byte, in hexadecimal.</summary>
    public static string Cell(Screen screen, int row, int column)
    {
        int height = screen.DotRows / screen.Lines.Count;
        return string.Join(' ', Enumerable.Range(row * height, height).Select(y =>
            $"{screen.Dots.Slice((y * screen.DotColumns) + (column * 5), 5).ToArray().Aggregate(0, (bits, dot) => (bits * 2) + dot):X2}"));
    }

    public string Cell(int row, int column) => Cell(Screen, row, column);

    public GlassDriver Send(params byte[] codes)
    {
        Array.ForEach(codes, Master.WriteInstruction);
        return this;
    }

    public GlassDriver Write(params byte[] values)
    {
        Array.ForEach(values, Master.WriteData);
        return this;
    }

    public GlassDriver Print(string text)
    {
        Master.Print(text);
        return this;
    }

    /// <summary>Writes each cell's own address into it, so that the codes on the screen are the address map.</summary>
    public GlassDriver WithAddresses(bool twoLines)
    {
        Send(twoLines ? (byte)0x38 : (byte)0x30);
        foreach (int address in twoLines ? Enumerable.Range(0x00, 40).Concat(Enumerable.Range(0x40, 40)) : Enumerable.Range(0x00, 80))
            Send((byte)(0x80 + address)).Write((byte)address);
        return this;
    }
}
