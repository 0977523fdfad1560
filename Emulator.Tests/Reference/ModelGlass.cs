namespace LcdEmu.Tests;

/// <summary>
/// The reference for the screen, worked out one dot at a time. Only the font comes from the engine: it has its own tests.
/// </summary>
internal sealed class ModelGlass(string size, ModelController[] controllers, CharacterRom font)
{
    public int Columns { get; } = int.Parse(size.Split('x')[0], null);

    public int Rows { get; } = size.Split('x')[1][0] - '0';

    public int CellHeight => controllers.Any(controller => controller.Registers.TallFont) ? 11 : 8;

    public byte CodeAt(int row, int column)
    {
        var (chip, line, position) = Wiring(row, column);
        ModelRegisters registers = chip.Registers;
        int cell = line == 2 && !registers.TwoLines
            ? 40 + ((position + registers.ShiftsLeft) % 40)
            : registers.CellOf(AddressAt(registers, line, position));
        return registers.Ddram[cell].Value;
    }

    public char CharacterAt(int row, int column) =>
        !IsLit(row, column) ? ' ' : CodeAt(row, column) is var code and >= 0x10 ? font.CharacterOf(code) : "₀₁₂₃₄₅₆₇"[GlyphAt(row, column)];

    /// <summary>One row of five dots, with bit 4 at the left. Null where CGRAM was never written.</summary>
    public int? DotsAt(long time, int row, int column, int y)
    {
        var (chip, line, position) = Wiring(row, column);
        ModelRegisters registers = chip.Registers;
        int height = registers.TallFont ? 11 : 8;
        if (!IsLit(row, column) || y >= height)
            return 0;

        bool isAtCursor = !registers.InCgram && registers.Ac == AddressAt(registers, line, position);
        if (isAtCursor && registers.Blink && chip.BlinkPhaseAt(time) % 2 == 1)
            return 0b11111;
        if (isAtCursor && registers.Cursor && y == height - 1)
            return 0b11111;

        byte code = CodeAt(row, column);
        return code >= 0x10 ? font.Dots[(code * 16) + y] : registers.Cgram[(GlyphAt(row, column) * (registers.TallFont ? 16 : 8)) + y] % 32;
    }

    private static int AddressAt(ModelRegisters registers, int line, int position) =>
        (line == 2 ? 0x40 : 0x00) + ((position + registers.ShiftsLeft) % registers.LineLength);

    private int GlyphAt(int row, int column) => CodeAt(row, column) % 8 / (Wiring(row, column).Chip.Registers.TallFont ? 2 : 1);

    private bool IsLit(int row, int column)
    {
        var (chip, line, _) = Wiring(row, column);
        return chip.Registers.DisplayOn && (line == 1 || chip.Registers.TwoLines);
    }

    private (ModelController Chip, int Line, int Position) Wiring(int row, int column) => (size, row) switch
    {
        ("16x1", _) when column >= 8 => (controllers[0], 2, column - 8),
        ("40x4", 2) => (controllers[1], 1, column),
        ("40x4", 3) => (controllers[1], 2, column),
        (_, 0) => (controllers[0], 1, column),
        (_, 1) => (controllers[0], 2, column),
        (_, 2) => (controllers[0], 1, Columns + column),
        _ => (controllers[0], 2, Columns + column),
    };
}
