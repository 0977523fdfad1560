namespace LcdEmu;

/// <summary>What the glass shows at one moment. It never changes.</summary>
public sealed class Screen : IEquatable<Screen>
{
    /// <summary>Dots across one character.</summary>
    internal const int CellWidth = 5;

    private readonly byte[] _dots;

    internal Screen(Display display, Instant at, bool? backlight)
    {
        Glass glass = display.Glass;
        ControllerHardware foremost = display.Foremost;
        var codes = new byte?[glass.Rows][];
        var boxes = new bool[glass.Rows * glass.Columns];
        for (int row = 0; row < glass.Rows; row++)
        {
            codes[row] = new byte?[glass.Columns];
            for (int column = 0; column < glass.Columns; column++)
            {
                Place place = display.PlaceOf(row, column);
                codes[row][column] = place.Code;
                if (place.IsDriven && place.Controller == foremost && place.Cell == foremost.Registers.Cell)
                    CursorPosition = (row, column);
                boxes[(row * glass.Columns) + column] = place.IsDriven && glass.NeedsTwoLines && place.Controller.ShowsBoxes;
            }
        }
        (Lines, Codes, Boxes, Time, Backlight) = (display.Lines(), codes, boxes, at, backlight);

        ref readonly Registers registers = ref foremost.Registers;
        (DisplayOn, Cursor, Blink, AddressCounter) = (registers.DisplayOn, registers.Cursor, registers.Blink, registers.Address);
        (CellHeight, Drive) = (display.CellHeight, foremost.Drive);
        _dots = new byte[DotColumns * DotRows];
        display.Draw(at, _dots);
    }

    /// <summary>
    /// What a person reads, one character for each cell. Custom glyphs are ₀ to ₇. A cell is blank while the display is off,
    /// while its row is not driven, as by an ST7032 with its follower off, and while its content is unknown.
    /// </summary>
    public IReadOnlyList<string> Lines { get; }

    /// <summary>By row and column, the DDRAM code under each cell, whether or not the display is on. Null where unknown.</summary>
    public IReadOnlyList<IReadOnlyList<byte?>> Codes { get; }

    /// <summary>
    /// Whether the display is on. With two controllers, this and the next four describe the one that shows a cursor, else the first.
    /// </summary>
    public bool DisplayOn { get; }

    /// <summary>Whether the underline cursor is on.</summary>
    public bool Cursor { get; }

    /// <summary>Whether the cell at the cursor blinks.</summary>
    public bool Blink { get; }

    /// <summary>AC. Null in a capture that starts mid-run, until an instruction sets it.</summary>
    public int? AddressCounter { get; }

    /// <summary>The cell that AC points at, counted from 0, whether or not a cursor shows. Null off the glass or in CGRAM.</summary>
    public (int Row, int Column)? CursorPosition { get; }

    /// <summary>Whether a backpack has switched the backlight on. Null with no backpack.</summary>
    public bool? Backlight { get; }

    /// <summary>The width of <see cref="Dots"/>: five for each character.</summary>
    public int DotColumns => Lines[0].Length * CellWidth;

    /// <summary>The height of <see cref="Dots"/>: eight for each row, or eleven in the 5x11 font.</summary>
    /// <remarks>It is eleven even on glass with eight rows of dots, and on a 40x4 if either controller asks for that font.</remarks>
    public int DotRows => Lines.Count * CellHeight;

    /// <summary>A byte for each dot, 1 where it is on, row by row from the top left, with no gaps between characters.</summary>
    public ReadOnlySpan<byte> Dots => _dots;

    internal Instant Time { get; }

    /// <inheritdoc cref="ControllerHardware.Drive"/>
    internal double Drive { get; }

    /// <summary>Dots down one character: 8 or 11.</summary>
    internal int CellHeight { get; }

    /// <summary>
    /// Cell by cell, row by row: the faint boxes of a module that nothing has initialised, an effect of contrast at 1/8 duty.
    /// </summary>
    internal IReadOnlyList<bool> Boxes { get; }

    /// <inheritdoc cref="Equals(Screen)"/>
    public static bool operator ==(Screen? left, Screen? right) => Equals(left, right);

    /// <summary>Whether any property differs.</summary>
    public static bool operator !=(Screen? left, Screen? right) => !Equals(left, right);

    /// <summary>Whether every property is equal, down to the dots. When each was taken does not count.</summary>
    public bool Equals(Screen? other) => other is not null
        && (DisplayOn, Cursor, Blink, Backlight) == (other.DisplayOn, other.Cursor, other.Blink, other.Backlight)
        && (AddressCounter, CursorPosition) == (other.AddressCounter, other.CursorPosition)
        && Lines.SequenceEqual(other.Lines)
        && Codes.SelectMany(row => row).SequenceEqual(other.Codes.SelectMany(row => row))
        && Dots.SequenceEqual(other.Dots);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Screen);

    /// <inheritdoc/>
    public override int GetHashCode() => (ToString(), AddressCounter).GetHashCode();

    /// <summary>The lines, with a line feed between them.</summary>
    public override string ToString() => string.Join("\n", Lines);
}
