using System.Text;
using static LcdEmu.Tests.BusKit;

namespace LcdEmu.Tests;

public class GlyphAdviceTests
{
    private static readonly byte[] Heart = [0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04, 0x00, 0x00];

    private readonly LcdModule _lcd;
    private readonly ParallelMaster _master;

    public GlyphAdviceTests() => (_lcd, _master) = Ready("hd44780-16x2");

    [Theory]
    [InlineData("A", "\"A\" followed")]
    [InlineData(" Hello ~", "\" Hello ~\" followed")]
    [InlineData("Hello, world", "\"Hello, w\" and more")]
    public void Text_after_a_glyph_with_no_address_set_spills_into_CGRAM(string text, string words)
    {
        Load(0);
        _master.Data(Encoding.ASCII.GetBytes(text));
        _lcd.Warns("cgram-spill").Says(words, "CGRAM").Advises("DDRAM address", "setCursor").Cites("HD44780U");
    }

    [Theory]
    [InlineData(0x80)]
    [InlineData(0x48)]
    [InlineData(0x01)]
    [InlineData(0x02)]
    public void Each_spill_ends_with_the_next_address(byte instruction)
    {
        Load(0);
        _master.Print("one");
        _master.WriteInstruction(instruction);
        _master.Data(0x20, 0x20, 0x20, 0x20, 0x20, 0x20, 0x20, 0x20);
        Load(1);
        _master.Print("two");
        _lcd.Warns("cgram-spill").Times(2).Says("\"one\"");
    }

    [Theory]
    [InlineData(0x00)]
    [InlineData(0x20)]
    [InlineData(0x40)]
    [InlineData(0xE0)]
    public void Several_glyphs_in_one_run_are_fine_whatever_their_top_bits(int bits)
    {
        _master.WriteInstruction(0x40);
        for (int glyph = 0; glyph < 8; glyph++)
            _master.Data([.. Heart.Select(row => (byte)(row | bits))]);
        _lcd.IsClean();
    }

    [Theory]
    [InlineData(0, 0, 0, 0, 0, 0, 0, 0x41)]
    [InlineData(0x41, 0x42, 0x43, 0x44, 0, 0, 0, 0)]
    [InlineData(0x7F, 0x7F, 0x1F)]
    [InlineData(0x41, 0x41, 0x41, 0x41, 0x41, 0x41, 0x41, 0x41)]
    public void A_few_sloppy_rows_are_not_text(params int[] rows)
    {
        Load(0);
        _master.Data([.. rows.Select(row => (byte)row)]);
        _lcd.IsClean();
    }

    [Theory]
    [InlineData(8, "")]
    [InlineData(11, "cgram-spill")]
    [InlineData(16, "cgram-spill")]
    public void A_tall_glyph_is_finished_after_eleven_rows(int rows, string faults)
    {
        var (lcd, master) = Ready("hd44780-8x1");
        master.Instructions(0x24, 0x40);
        master.Data(new byte[rows]);
        master.Print("abc");
        Assert.Equal(faults, lcd.Faults());
    }

    [Theory]
    [InlineData("\u0003", "0x03 is a custom glyph", "its rows.")]
    [InlineData("\u000F", "0x0F is a custom glyph", "its rows.")]
    [InlineData("Hi\0", "0x00", "end of a string")]
    [InlineData("Hi\r\n", "CR LF was printed", "println")]
    [InlineData("Hi\r", "CR was printed", "line endings")]
    [InlineData("Hi\n", "LF was printed. Code 0x0A", "line endings")]
    public void A_glyph_that_was_never_loaded_shows_noise(string text, string message, string fix)
    {
        _master.Print(text);
        _lcd.Warns("undefined-glyph").Times(text.Count(char.IsControl)).Says(message, "never loaded").Advises(fix).Cites("CGRAM");
    }

    [Theory]
    [InlineData(0, 6, "undefined-glyph")]
    [InlineData(1, 7, "undefined-glyph")]
    [InlineData(0, 7, "")]
    public void A_glyph_needs_its_first_seven_rows(int firstRow, int rows, string faults)
    {
        _master.WriteInstruction((byte)(0x50 + firstRow));
        _master.Data(Heart[..rows]);
        _master.PrintAt(0, "\u0002\u000A");
        Assert.Equal(faults, _lcd.Faults());
    }

    [Theory]
    [InlineData(0, "")]
    [InlineData(99, "")]
    [InlineData(100, "undefined-glyph")]
    public void A_glyph_may_be_loaded_right_after_it_was_placed(int milliseconds, string faults)
    {
        _master.Print("\u0001");
        _lcd.Wait(Ms(milliseconds));
        Load(1);
        _lcd.Wait(Ms(500));
        _master.PrintAt(5, "x");
        Assert.Equal(faults, _lcd.Faults());
    }

    [Fact]
    public void Each_cell_has_its_own_grace_and_is_reported_once()
    {
        _master.Print("\u0001");
        _lcd.Wait(Ms(60));
        _master.Print("\u0002\u0003");
        _lcd.Wait(Ms(60));
        Load(2);
        _lcd.Wait(Ms(60));
        Load(3);
        _lcd.Warns("undefined-glyph").Times(2).Says("0x01");
    }

    [Fact]
    public void Noise_that_Clear_Display_wipes_was_still_shown()
    {
        _master.Print("Hi\r\n");
        _master.WriteInstruction(0x01);
        _lcd.Warns("undefined-glyph").Times(2);
    }

    [Fact]
    public void A_glyph_counts_only_while_it_is_visible()
    {
        _master.Print("\u0001");
        _master.PrintAt(0, "A");
        _lcd.IsClean();
        _master.WriteInstruction(0x08);
        _master.Print("\u0002");
        _lcd.Wait(Ms(200));
        _master.Print("B");
        _lcd.IsClean();
        _master.WriteInstruction(0x0C);
        _lcd.Wait(Ms(200));
        Load(2);
        _lcd.Warns("undefined-glyph").Times(1).Says("0x02");
    }

    [Fact]
    public void Each_half_of_a_40x4_has_its_own_glyphs()
    {
        var (lcd, master) = Ready("hd44780-40x4");
        master.WriteInstruction(0x40);
        master.Data(Heart);
        master.Enable = Pins.E | Pins.E2;
        master.PrintAt(0x67, "\0");
        lcd.Warns("undefined-glyph").Times(1);
    }

    [Theory]
    [InlineData("21°C", "C2 B0", "'°'", "Send 0xDF", 1)]
    [InlineData("5 µs", "C2 B5", "'µ'", "Send 0xE4", 1)]
    [InlineData("Bär", "C3 A4", "'ä'", "Send 0xE1", 1)]
    [InlineData("→", "E2 86 92", "'→'", "Send 0x7E", 1)]
    [InlineData("ｱｲ", "EF BD B1", "'ｱ'", "Send 0xB1", 2)]
    [InlineData("9 €", "E2 82 AC", "'€'", "has no '€'", 1)]
    [InlineData("Привет", "D0 9F", "'П'", "custom glyph", 6)]
    [InlineData("мин", "D0 BC", "'м'", "custom glyph", 3)]
    [InlineData("😀", "F0 9F 98 80", "'😀'", "custom glyph", 1)]
    [InlineData("dobrý", "C3 BD", "'ý'", "custom glyph", 1)]
    [InlineData("žena", "C5 BE", "'ž'", "custom glyph", 1)]
    public void UTF_8_is_spotted_and_the_ROMs_own_code_is_given(string text, string bytes, string character, string fix, int count)
    {
        _master.Data(Encoding.UTF8.GetBytes(text));
        _lcd.Warns("utf8-text").Times(count).Says(bytes, "UTF-8", character).Advises(fix).Cites("HD44780U");
        _master.WriteInstruction(0x01);
        _lcd.Warns("utf8-text").Times(count);
    }

    [Theory]
    [InlineData("ﾃｽﾄ")]
    [InlineData("ﾃｽ")]
    [InlineData("1ﾃｽ2")]
    [InlineData("ﾂｰﾙ")]
    [InlineData("ｽﾂｰ")]
    [InlineData("ｺﾝﾆﾁﾊ")]
    [InlineData("ﾐｽﾐｽ")]
    [InlineData("ﾊｲﾊｲﾊｲ")]
    [InlineData("Aﾒﾓ")]
    [InlineData("Aﾊｲ")]
    [InlineData("21°C 5µs")]
    public void Katakana_and_other_ROM_codes_are_not_UTF_8(string text)
    {
        _master.Print(text);
        _lcd.IsClean();
    }

    [Theory]
    [InlineData("C080")]
    [InlineData("C29F")]
    [InlineData("E09F80")]
    [InlineData("EDA080")]
    [InlineData("F0808080")]
    [InlineData("F4808080")]
    [InlineData("E282")]
    [InlineData("E282C0")]
    [InlineData("C220B0")]
    public void Malformed_or_implausible_sequences_are_left_alone(string bytes)
    {
        _master.Data(Convert.FromHexString(bytes));
        _lcd.IsClean();
    }

    [Fact]
    public void Bytes_make_a_sequence_only_in_neighbouring_cells()
    {
        _master.Data(0xC2);
        _master.WriteInstruction(0x85);
        _master.Data(0xB0);
        _lcd.IsClean();
    }

    private void Load(int glyph)
    {
        _master.WriteInstruction((byte)(0x40 + (8 * glyph)));
        _master.Data(Heart);
    }
}
