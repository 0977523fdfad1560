using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using LcdEmu.Reports;

namespace LcdEmu.Tests.Reports.Pictures;

public class PictureTests
{
    private const string Midas = "MC21605AB6W-GPTLY";

    /// <summary>HD44780U datasheet, table 4, with the empty cursor row.</summary>
    private static readonly string[] LetterH = ["#...#", "#...#", "#...#", "#####", "#...#", "#...#", "#...#", "....."];

    [Theory]
    [InlineData(Midas, 64.5, 16.4, 0.56, 0.61, 3.00, 5.23, 0.51, 0.52)]
    [InlineData("MC41605B6W-SPR", 61.8, 25.2, 0.56, 0.56, 2.96, 4.76, 0.59, 0.59)]
    [InlineData("MC20805B6S-FPR3.6", 30.4, 13.9, 0.55, 0.55, 2.95, 4.75, 0.40, 0.40)]
    public void The_svg_has_the_sizes_of_the_datasheet(
        string name, double viewWidth, double viewHeight, double dotWidth, double dotHeight,
        double width, double height, double gapX, double gapY)
    {
        var svg = new Svg(Run(name, _ => { }));
        XElement window = svg.Root.Elements().Where(e => e.Name.LocalName == "rect").ElementAt(^6);
        double[] measured =
        [
            (double)window.Attribute("width"), (double)window.Attribute("height"), svg.DotWidth, svg.DotHeight,
            svg.Xs[4] + svg.DotWidth - svg.Xs[0], svg.Ys[7] + svg.DotHeight - svg.Ys[0],
            svg.Xs[5] - svg.Xs[4] - svg.DotWidth, svg.Ys[8] - svg.Ys[7] - svg.DotHeight,
        ];
        Assert.Equal([viewWidth, viewHeight, dotWidth, dotHeight, width, height, gapX, gapY], measured.Select(size => size / 1000));
    }

    [Fact]
    public void The_svg_shows_a_letter_a_custom_glyph_and_the_cursor()
    {
        var svg = new Svg(Run(Midas, lcd =>
        {
            lcd.WriteInstruction(0x40);
            lcd.Print("\x01\x02\x04\x08\x08\x04\x02\x01");
            lcd.WriteInstruction(0xC0);
            lcd.Print("H\0");
            lcd.WriteInstruction(0x0E);
        }));

        Assert.Equal(LetterH, svg.Cell(0, 8));
        Assert.Equal(["....#", "...#.", "..#..", ".#...", ".#...", "..#..", "...#.", "....#"], svg.Cell(5, 8));
        Assert.Equal([.. Enumerable.Repeat(".....", 7), "#####"], svg.Cell(10, 8));
    }

    [Theory]
    [InlineData(200, ".....")]
    [InlineData(500, "#####")]
    public void A_blinking_cell_is_drawn_in_its_phase(int milliseconds, string row)
    {
        var module = LcdModule.Create(Midas);
        var lcd = new ParallelMaster(module);
        lcd.Initialize();
        lcd.Print("H");
        lcd.WriteInstruction(0x0D);
        module.Wait(Duration.FromMilliseconds(milliseconds));

        Assert.Equal(Enumerable.Repeat(row, 8), new Svg(module.Report()).Cell(5, 0));
    }

    [Theory]
    [InlineData("hd44780-16x1-linear", 11)]
    [InlineData("hd44780-16x2", 16)]
    public void The_cursor_of_the_tall_font_is_on_the_eleventh_common_line(string name, int dotRows)
    {
        var svg = new Svg(Run(name, lcd =>
        {
            lcd.WriteInstruction(0x24);
            lcd.WriteInstruction(0x0E);
        }));

        Assert.Equal(dotRows, svg.Ys.Length);
        Assert.Equal([.. Enumerable.Repeat(".....", 7), "#####"], svg.Cell(0, 3));
    }

    [Fact]
    public void The_title_of_the_svg_is_the_screen_as_text()
    {
        var svg = new Svg(Run(Midas, lcd => lcd.Print("</title><a>&\"'")));

        Assert.Equal("</title><a>&\"'  \n" + new string(' ', 16), svg.Root.Elements().First().Value);
    }

    [Fact]
    public void The_png_has_an_even_grid_in_the_proportions_of_the_datasheet()
    {
        var png = new DecodedPng(Run(Midas, lcd =>
        {
            foreach (byte row in new byte[] { 0x80, 0xC0 })
            {
                lcd.WriteInstruction(row);
                for (int i = 0; i < 16; i++)
                    lcd.WriteData(0xFF);
            }
        }).ToPng());
        var down = DarkRuns(png.Height, y => png.Brightness(DarkColumn(png), y));
        var across = DarkRuns(png.Width, x => png.Brightness(x, down[0].Start));

        Assert.Equal((80, 16), (across.Count, down.Count));
        Assert.Single(across.Select(run => run.Length).Distinct());
        Assert.Single(down.Select(run => run.Length).Distinct());
        double perMillimetre = 12 / 0.61;
        Assert.All(Enumerable.Range(0, 80), i => Assert.Equal(
            across[0].Start + (i / 5 * Math.Round(3.51 * perMillimetre)) + (i % 5 * 12), across[i].Start));
        Assert.All(Enumerable.Range(0, 16), i => Assert.Equal(
            down[0].Start + (i / 8 * Math.Round(5.75 * perMillimetre)) + (i % 8 * Math.Round(0.66 * perMillimetre)), down[i].Start));
    }

    [Theory]
    [InlineData(Midas, false)]
    [InlineData("MC41605B6W-SPR", false)]
    [InlineData("MC42005A6W-BNMLW", true)]
    [InlineData("MC21605A6W-VNMLA", true)]
    public void The_png_shows_a_letter_dark_on_positive_glass_and_light_on_negative(string name, bool isNegative)
    {
        Report report = Run(name, lcd => lcd.Print("H"));
        byte[] file = report.ToPng();
        var png = new DecodedPng(file);
        var layout = Layout.InPixels(report.Module, 8);
        int ground = png.Brightness(layout.Lefts[5] - 2, layout.Tops[4]);
        char Dot(int x, int y) => (png.Brightness(x + 5, y + 5) - ground) * (isNegative ? 1 : -1) > 60 ? '#' : '.';

        Assert.Equal(LetterH, layout.Tops[..8].Select(y => string.Concat(layout.Lefts[..5].Select(x => Dot(x, y)))));
        Assert.InRange(file.Length, 1, 25_000);
    }

    [Fact]
    public void An_uninitialised_module_shows_one_row_of_boxes_that_are_fainter_than_text()
    {
        Report report = LcdModule.Create(Midas).Report();
        var (boxes, text) = (new DecodedPng(report.ToPng()), new DecodedPng(Run(Midas, lcd => lcd.Print("H")).ToPng()));
        var layout = Layout.InPixels(report.Module, 8);
        var (x, upper, lower) = (layout.Lefts[0], layout.Tops[0], layout.Tops[8]);

        Assert.InRange(boxes.Brightness(x, upper), text.Brightness(x, upper) + 20, boxes.Brightness(x, lower) - 20);
        Assert.Equal(text[x, lower], boxes[x, lower]);
        Assert.StartsWith("░░░░░ ░", Picture.TerminalDots(report.Screen)[0], StringComparison.Ordinal);
    }

    [Fact]
    public void A_backpack_that_switches_the_backlight_off_darkens_the_glass()
    {
        static int Glass(byte port)
        {
            var module = LcdModule.Create(Midas);
            new I2cMaster(module).Write(0x27, [port]);
            var png = new DecodedPng(module.Report().ToPng());
            return png[png.Width / 2, png.Height * 3 / 4].Green;
        }

        Assert.True(Glass(0x08) > Glass(0x00) + 50);
    }

    [Fact]
    public void The_terminal_shows_half_blocks_with_a_gap_between_characters() => Assert.Equal(
        ["█   █ █   █ ", "█▄▄▄█ █▄▄▄█ ", "█   █ █   █ ", "▀   ▀ ▀   ▀ "],
        Picture.TerminalDots(Run(Midas, lcd => lcd.Print("HH")).Screen).Take(4).Select(line => line[..12]));

    [Theory]
    [InlineData("hd44780-16x2", 118, 95, 9, "▀   ▀")]
    [InlineData("hd44780-16x2", 78, 48, 9, "▘ ▘")]
    [InlineData("hd44780-20x2", 119, 119, 9, "▀   ▀")]
    [InlineData("hd44780-20x2", 118, 60, 9, "▘ ▘")]
    [InlineData("hd44780-40x2", 120, 120, 9, "▘ ▘")]
    [InlineData("hd44780-40x2", 78, 60, 19, "▘ ▘")]
    public void The_terminal_picture_fits_its_width_and_keeps_the_last_character(string name, int width, int length, int count, string end)
    {
        int columns = ModuleSpec.Find(name).Columns;
        IReadOnlyList<string> lines = Picture.TerminalDots(Run(name, lcd =>
        {
            lcd.WriteInstruction((byte)(0xC0 + columns - 1));
            lcd.Print("H");
        }).Screen, width);

        Assert.Equal(Enumerable.Repeat(length, count), lines.Select(line => line.Length));
        Assert.EndsWith(end, lines[^1], StringComparison.Ordinal);
    }

    private static Report Run(string name, Action<ParallelMaster> drive)
    {
        var module = LcdModule.Create(name);
        var lcd = new ParallelMaster(module);
        lcd.Initialize();
        drive(lcd);
        return module.Report();
    }

    private static int DarkColumn(DecodedPng png) =>
        Enumerable.Range(png.Width / 2, 50).First(x => png.Brightness(x, png.Height * 2 / 5) < 50);

    /// <summary>The dark stretches of a line that lie between the first and the last bright pixel.</summary>
    private static List<(int Start, int Length)> DarkRuns(int length, Func<int, int> brightness)
    {
        string line = string.Concat(Enumerable.Range(0, length).Select(i => brightness(i) > 100 ? '.' : '#'));
        return [.. Regex.Matches(line, @"(?<=\.)#+(?=\.)").Select(run => (run.Index, run.Length))];
    }

    /// <summary>The dots of a picture of positive glass.</summary>
    private sealed class Svg
    {
        private readonly Dictionary<(double X, double Y), bool> _isDark = [];

        public Svg(Report report)
        {
            Root = XElement.Parse(report.ToSvg());
            foreach (XElement path in Root.Elements(XName.Get("path", "http://www.w3.org/2000/svg")))
            {
                DotHeight = (double)path.Attribute("stroke-width");
                foreach (string stroke in ((string)path.Attribute("d")).Split('M', StringSplitOptions.RemoveEmptyEntries))
                {
                    double[] numbers = [.. stroke.Split(' ', 'h').Select(number => double.Parse(number, CultureInfo.InvariantCulture))];
                    _isDark.Add((numbers[0], numbers[1]), Convert.FromHexString(((string)path.Attribute("stroke"))[1..])[1] < 0x40);
                    DotWidth = numbers[2];
                }
            }
            Xs = [.. _isDark.Keys.Select(dot => dot.X).Distinct().Order()];
            Ys = [.. _isDark.Keys.Select(dot => dot.Y).Distinct().Order()];
        }

        public XElement Root { get; }

        public double[] Xs { get; }

        public double[] Ys { get; }

        public double DotWidth { get; }

        public double DotHeight { get; }

        public IEnumerable<string> Cell(int left, int top) =>
            Ys.Skip(top).Take(8).Select(y => string.Concat(Xs.Skip(left).Take(5).Select(x => _isDark[(x, y)] ? '#' : '.')));
    }
}
