using System.Text;

namespace LcdEmu.Reports;

/// <summary>Paints the dots with Unicode block elements, two rows of dots to a line of text.</summary>
internal static class BlockPainter
{
    /// <summary>Indexed by the quarters that are on: 1 upper left, 2 upper right, 4 lower left, 8 lower right.</summary>
    private const string Blocks = " ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█";

    /// <summary>Dots from one character to the next, with the gap.</summary>
    private const int Pitch = Screen.CellWidth + 1;

    public static List<string> Paint(Screen screen, int width)
    {
        int columns = screen.Lines[0].Length;
        int dotsPerBlock = (columns * Pitch) - 1 <= width ? 1 : 2;
        int bands = (int)Math.Ceiling((double)columns / Math.Max(1, (width + 2 - dotsPerBlock) * dotsPerBlock / Pitch));
        int bandColumns = (columns + bands - 1) / bands;
        int length = ((bandColumns * Pitch) + dotsPerBlock - 2) / dotsPerBlock;

        var lines = new List<string>();
        for (int first = 0; first < columns; first += bandColumns)
        {
            for (int row = 0; row < screen.Lines.Count; row++)
            {
                if (lines.Count > 0)
                    lines.Add(new(row == 0 ? '╌' : ' ', length));
                for (int y = 0; y < screen.CellHeight; y += 2)
                {
                    var line = new StringBuilder(length);
                    for (int x = first * Pitch; line.Length < length; x += dotsPerBlock)
                        line.Append(Block(screen, row, x, x + dotsPerBlock - 1, y));
                    lines.Add(line.ToString());
                }
            }
        }
        return lines;
    }

    private static char Block(Screen screen, int row, int left, int right, int top)
    {
        int columns = screen.Lines[0].Length;
        int column = left / Pitch;
        if (column >= columns)
            return ' ';
        if (screen.Boxes[(row * columns) + column])
            return right % Pitch < Screen.CellWidth ? '░' : ' ';
        return Blocks[Dot(left, top) | (Dot(right, top) << 1) | (Dot(left, top + 1) << 2) | (Dot(right, top + 1) << 3)];

        int Dot(int x, int y) => x % Pitch < Screen.CellWidth && y < screen.CellHeight
            ? screen.Dots[(((row * screen.CellHeight) + y) * screen.DotColumns) + (column * Screen.CellWidth) + (x % Pitch)]
            : 0;
    }
}
