namespace LcdEmu.Tests;

public class AddressMapTests
{
    [Theory]
    [InlineData(0x00, "00 01 02 03 04 05 06 07")]
    [InlineData(0x18, "01 02 03 04 05 06 07 08")]
    [InlineData(0x1C, "4F 00 01 02 03 04 05 06")]
    public void One_line_of_8_shifts_as_in_figure_3_of_the_MC20805A6W_datasheet(byte shift, string addresses) =>
        Assert.Equal(addresses, new GlassDriver("rw1063-8x1").WithAddresses(twoLines: false).Send(shift).Codes);

    [Theory]
    [InlineData(0x00, "00 01 02 03 04 05 06 07 / 40 41 42 43 44 45 46 47")]
    [InlineData(0x18, "01 02 03 04 05 06 07 08 / 41 42 43 44 45 46 47 48")]
    [InlineData(0x1C, "27 00 01 02 03 04 05 06 / 67 40 41 42 43 44 45 46")]
    public void Two_lines_of_8_shift_as_in_figure_5(byte shift, string addresses) =>
        Assert.Equal(addresses, new GlassDriver("rw1063-8x2").WithAddresses(twoLines: true).Send(shift).Codes);

    [Theory]
    [InlineData(0x00, "00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F / 40 41 42 43 44 45 46 47 48 49 4A 4B 4C 4D 4E 4F")]
    [InlineData(0x18, "01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F 10 / 41 42 43 44 45 46 47 48 49 4A 4B 4C 4D 4E 4F 50")]
    [InlineData(0x1C, "27 00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E / 67 40 41 42 43 44 45 46 47 48 49 4A 4B 4C 4D 4E")]
    public void Two_lines_of_16_shift_as_in_figure_6(byte shift, string addresses) =>
        Assert.Equal(addresses, new GlassDriver("rw1063-16x2").WithAddresses(twoLines: true).Send(shift).Codes);

    [Fact]
    public void The_MC41605B6W_has_the_address_map_of_its_section_10() => Assert.Equal(
        [
            "00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F",
            "40 41 42 43 44 45 46 47 48 49 4A 4B 4C 4D 4E 4F",
            "10 11 12 13 14 15 16 17 18 19 1A 1B 1C 1D 1E 1F",
            "50 51 52 53 54 55 56 57 58 59 5A 5B 5C 5D 5E 5F",
        ],
        new GlassDriver("MC41605B6W-SPR").WithAddresses(twoLines: true).Codes.Split(" / "));

    [Theory]
    [InlineData("8x1", 0x00, "00-07")]
    [InlineData("16x1-linear", 0x00, "00-0F")]
    [InlineData("16x1", 0x00, "00-47")]
    [InlineData("20x2", 0x00, "00-13 40-53")]
    [InlineData("24x2", 0x00, "00-17 40-57")]
    [InlineData("40x2", 0x00, "00-27 40-67")]
    [InlineData("40x2", 0x18, "01-00 41-40")]
    [InlineData("20x4", 0x00, "00-13 40-53 14-27 54-67")]
    [InlineData("20x4", 0x18, "01-14 41-54 15-00 55-40")]
    public void Rows_start_at_00_and_40_and_rows_3_and_4_continue_rows_1_and_2(string glass, byte shift, string ends) => Assert.Equal(
        ends,
        string.Join(' ', new GlassDriver("hd44780-" + glass).WithAddresses(twoLines: true).Send(shift).Screen.Codes
            .Select(row => $"{row[0]:X2}-{row[^1]:X2}")));

    [Fact]
    public void The_right_half_of_a_split_16x1_is_the_second_line_and_is_dark_in_one_line_mode()
    {
        GlassDriver lcd = new GlassDriver("hd44780-16x1").Print("01234567hidden").Send(0xC0).Print("89ABCDEF");
        Assert.Equal(["0123456789ABCDEF"], lcd.Screen.Lines);
        Assert.Equal(["01234567        "], lcd.Send(0x30).Screen.Lines);
    }

    [Fact]
    public void In_one_line_mode_rows_2_and_4_are_not_driven()
    {
        GlassDriver lcd = new GlassDriver("hd44780-8x4").Print("one     three").Send(0xC0).Print("two     four").Send(0x30);
        Assert.Equal("one     \n        \nthree   \n        ", lcd.Screen.ToString());
        Assert.Equal(((byte)'t', "00 00 00 00 00 00 00 00"), (lcd.Screen.Codes[1][0], lcd.Cell(1, 0)));
    }

    [Fact]
    public void A_40x4_is_two_controllers_and_the_one_that_shows_a_cursor_speaks_for_the_screen()
    {
        GlassDriver lcd = new GlassDriver("hd44780-40x4").Print("one").Send(0xC0).Print("two");
        lcd.Master.Enable = Pins.E2;
        lcd.Print(" three").Send(0xC0).Print(" four").Send(0x18);
        Assert.Equal(["one", "two", "three", "four"], lcd.Screen.Lines.Select(line => line.TrimEnd()));
        Assert.Equal(0x43, lcd.Screen.AddressCounter);

        Screen screen = lcd.Send(0x0E).Screen;
        Assert.Equal((0x45, true, false), (screen.AddressCounter, screen.Cursor, screen.Blink));
        Assert.Equal(0x45, lcd.Send(0x0D).Screen.AddressCounter);
        lcd.Master.Enable = Pins.E;
        Assert.Equal(0x43, lcd.Send(0x0E).Screen.AddressCounter);
    }

    [Theory]
    [InlineData(7, 1, false)]
    [InlineData(8, 1, true)]
    [InlineData(40, 2, true)]
    [InlineData(41, 2, false)]
    [InlineData(16, 0, false)]
    [InlineData(16, 3, false)]
    [InlineData(20, 4, true)]
    [InlineData(21, 4, false)]
    [InlineData(40, 4, true)]
    public void Glass_exists_only_where_one_or_two_controllers_can_drive_it(int columns, int rows, bool exists) =>
        Assert.Equal(exists, Glass.Exists(columns, rows));

    [Theory]
    [InlineData("8x1", 8, false)]
    [InlineData("16x1", 8, true)]
    [InlineData("16x1-linear", 16, false)]
    [InlineData("16x2", 16, true)]
    [InlineData("16x4", 32, true)]
    [InlineData("40x4", 40, true)]
    public void Each_glass_knows_its_name_its_window_and_its_line_mode(string name, int window, bool needsTwoLines)
    {
        Glass glass = ModuleSpec.Find("hd44780-" + name).Glass;
        Assert.Equal((name, window, needsTwoLines), (glass.Name, glass.WindowWidth, glass.NeedsTwoLines));
    }
}
