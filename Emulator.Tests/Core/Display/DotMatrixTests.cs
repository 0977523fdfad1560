using static LcdEmu.Tests.ControllerDriver;

namespace LcdEmu.Tests;

public class DotMatrixTests
{
    private const string Blank = "00 00 00 00 00 00 00 00";
    private const string Solid = "1F 1F 1F 1F 1F 1F 1F 1F";
    private const string LetterF = "1F 10 10 1E 10 10 10 00";

    private readonly GlassDriver _lcd = new("hd44780-16x2");

    [Fact]
    public void A_character_is_five_dots_by_eight_with_bit_4_at_the_left()
    {
        Screen screen = _lcd.Send(0xCF).Print("F").Screen;
        Assert.Equal((80, 16, 1280), (screen.DotColumns, screen.DotRows, screen.Dots.Length));
        Assert.Equal([1, 0, 0, 0, 0], screen.Dots.Slice((9 * 80) + 75, 5).ToArray());
        Assert.Equal((LetterF, 14), (_lcd.Cell(1, 15), screen.Dots.Count((byte)1)));
    }

    [Fact]
    public void With_the_display_off_nothing_shows_and_DDRAM_remains()
    {
        Screen screen = _lcd.Print("F").Send(0x0B).Screen;
        Assert.Equal((false, true, true, 1), (screen.DisplayOn, screen.Cursor, screen.Blink, screen.AddressCounter));
        Assert.Equal((new string(' ', 16), (byte)'F', 0), (screen.Lines[0], screen.Codes[0][0], screen.Dots.Count((byte)1)));
        Assert.Equal(LetterF, _lcd.Send(0x0C).Cell(0, 0));
        Assert.False(screen.DisplayOn);
    }

    [Fact]
    public void Codes_08_to_0F_mirror_the_eight_CGRAM_glyphs_and_bits_7_to_5_of_a_row_do_not_show()
    {
        _lcd.Send(0x40).Write([.. Enumerable.Range(0xC0, 64).Select(row => (byte)row)]);
        _lcd.Send(0x80).Write([.. Enumerable.Range(0x00, 16).Select(code => (byte)code)]);
        Assert.Equal("₀₁₂₃₄₅₆₇₀₁₂₃₄₅₆₇", _lcd.Screen.Lines[0]);
        Assert.Equal(["00 01 02 03 04 05 06 07", "18 19 1A 1B 1C 1D 1E 1F"], [_lcd.Cell(0, 0), _lcd.Cell(0, 7)]);
        Assert.All(Enumerable.Range(0, 8), code => Assert.Equal(_lcd.Cell(0, code), _lcd.Cell(0, code + 8)));
    }

    [Fact]
    public void Code_10_is_the_first_from_the_ROM() =>
        Assert.Equal("00 08 0C 0E 0F 0E 0C 08", new GlassDriver("hd44780-8x1", new() { Rom = "a02" }).Write(0x10).Cell(0, 0));

    [Fact]
    public void The_cursor_is_ORed_into_the_eighth_row_and_moves_with_the_display()
    {
        _lcd.Send(0x40).Write(1, 2, 3, 4, 5, 6, 7, 8).Send(0xC1).Write(0x00, 0x00).Send(0xC1, 0x0E, 0x18);
        Assert.Equal(["01 02 03 04 05 06 07 1F", "01 02 03 04 05 06 07 08", Blank], [_lcd.Cell(1, 0), _lcd.Cell(1, 1), _lcd.Cell(0, 0)]);
    }

    [Fact]
    public void No_cursor_shows_while_AC_is_in_CGRAM() => Assert.Equal(0, _lcd.Send(0x0E, 0x40).Screen.Dots.Count((byte)1));

    [Fact]
    public void The_5x11_font_shows_descenders_and_has_its_cursor_on_row_11()
    {
        _lcd.Send(0x34, 0x0E).Write(0xFF).Print("F");
        Assert.Equal(22, _lcd.Screen.DotRows);
        Assert.Equal(
            [Solid + " 1F 1F 00", LetterF + " 00 00 00", Blank + " 00 00 1F"], [_lcd.Cell(0, 0), _lcd.Cell(0, 1), _lcd.Cell(0, 2)]);
        Assert.Equal(Solid, _lcd.Send(0x3C).Cell(0, 0));
    }

    [Theory]
    [InlineData(Pins.E, 0, 2)]
    [InlineData(Pins.E2, 2, 0)]
    public void On_a_40x4_each_controller_keeps_its_own_font(Pins enable, int tallRow, int shortRow)
    {
        var lcd = new GlassDriver("hd44780-40x4");
        lcd.Master.Enable = Pins.E | Pins.E2;
        lcd.Write(0xFF).Master.Enable = enable;
        lcd.Send(0x34);
        Assert.Equal((Solid + " 1F 1F 00", Solid + " 00 00 00"), (lcd.Cell(tallRow, 0), lcd.Cell(shortRow, 0)));
    }

    [Fact]
    public void The_5x11_font_has_four_CGRAM_glyphs_of_16_bytes_chosen_by_bits_2_and_1()
    {
        _lcd.Send(0x34, 0x70).Write([.. Enumerable.Range(1, 16).Select(row => (byte)row)]).Send(0x80).Write(6, 7, 14, 15, 0, 3, 4);
        Assert.StartsWith("₃₃₃₃₀₁₂ ", _lcd.Screen.Lines[0]);
        Assert.All(Enumerable.Range(0, 4), column => Assert.Equal("01 02 03 04 05 06 07 08 09 0A 0B", _lcd.Cell(0, column)));
    }

    [Theory]
    [InlineData("hd44780", 250, 409_600_000_000, 1)] // 102,400 clocks: the datasheet's 409.6 ms
    [InlineData("rw1063", 540, 185_000_000_000, 1)]
    [InlineData("splc780", 270, 379_259_259_260, 1)]
    [InlineData("ks0066", 270, 10_240_000_000_000, 27)] // The 27th phase ends on a whole picosecond.
    public void Blink_alternates_the_character_with_all_dots_on(string chip, int kilohertz, long turnsSolid, int phases)
    {
        GlassDriver lcd =
            new GlassDriver(chip + "-8x2", new() { Oscillator = Frequency.FromKilohertz(kilohertz) }).Print("FF").Send(0x80, 0x0D);
        string At(long time, int column = 0) => GlassDriver.Cell(lcd.Module.ScreenAt(Instant.FromPicoseconds(time)), 0, column);

        Assert.Equal([LetterF, Solid, LetterF], [At(turnsSolid - 1), At(turnsSolid), At(turnsSolid, column: 1)]);
        Assert.Equal(LetterF, At(turnsSolid + (turnsSolid / phases) + 1));
        Assert.Equal("FF      ", lcd.Module.ScreenAt(Instant.FromPicoseconds(turnsSolid)).Lines[0]);
    }

    [Fact]
    public void The_blink_counts_from_power_on()
    {
        GlassDriver lcd = new GlassDriver("rw1063-8x2", new() { PowerOn = Instant.Zero - Ms(100) }).Send(0x0D);
        string At(Duration time) => GlassDriver.Cell(lcd.Module.ScreenAt(Instant.Zero + time), 0, 0);
        Assert.Equal([Blank, Solid], [At(Ms(85) - Ps(1)), At(Ms(85))]);
    }

    [Fact]
    public void A_buffer_must_hold_every_dot()
    {
        Assert.Equal(1280, _lcd.Module.DrawDots(new byte[1280]));
        string message = Assert.Throws<ArgumentException>("dots", () => _lcd.Module.DrawDots(new byte[1279])).Message;
        Assert.Contains("1280 dots, and the buffer holds 1279", message);
    }

    [Fact]
    public void On_a_module_that_was_already_running_cells_and_AC_are_unknown_until_set()
    {
        var lcd = LcdModule.Create("hd44780-8x2", new() { Start = StartState.Running });
        var master = new ParallelMaster(lcd);
        master.Print("lost");
        master.WriteInstruction(0x14);
        Assert.Equal((null, true, 0), (lcd.Screen.AddressCounter, lcd.Screen.DisplayOn, lcd.Screen.Dots.Count((byte)1)));
        Assert.Equal(new byte?[80], lcd.Inspect().Ddram);

        master.WriteInstruction(0xC1);
        master.Print("F");
        Assert.Equal(["        ", " F      "], lcd.Screen.Lines);
        Assert.Equal([null, (byte)'F', null], lcd.Screen.Codes[1].Take(3));
        Assert.Equal(0x42, lcd.Screen.AddressCounter);
    }

    [Fact]
    public void A_module_that_was_never_initialised_shows_faint_boxes_on_its_driven_rows()
    {
        Assert.Equal([.. Enumerable.Repeat(true, 8), .. new bool[8]], LcdModule.Create("hd44780-8x2").Screen.Boxes);
        Assert.DoesNotContain(true, LcdModule.Create("hd44780-8x1").Screen.Boxes);
        Assert.DoesNotContain(true, _lcd.Send(0x08).Screen.Boxes);
        Assert.DoesNotContain(true, _lcd.Send(0x30, 0x0C).Screen.Boxes);
    }
}
