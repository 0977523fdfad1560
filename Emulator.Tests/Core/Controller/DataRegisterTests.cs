using static LcdEmu.Tests.ControllerDriver;

namespace LcdEmu.Tests;

/// <summary>"Read Data from RAM" in the MC20805A6W datasheet.</summary>
public class DataRegisterTests
{
    private readonly ControllerDriver _lcd = new ControllerDriver().Print("ABCD");

    [Fact]
    public void An_address_set_loads_DR_and_each_read_loads_the_next_cell()
    {
        Assert.Equal((byte)'B', _lcd.Send(0x81).State.DataRegister);
        Assert.Equal(((byte)'B', (byte)'C'), (_lcd.Read(), _lcd.State.DataRegister));
        Assert.Empty(_lcd.Rules);
    }

    [Fact]
    public void After_a_write_the_first_read_gives_the_byte_written_and_the_second_is_right()
    {
        Assert.Equal("xCD", _lcd.Send(0x80).Print("x").ReadText(3));
        Finding finding = _lcd.OnlyFinding;
        Assert.Equal(("stale-read", Severity.Warning, 1), (finding.Rule, finding.Severity, finding.Count));
        Assert.Equal(_lcd.Now - Ms(20), finding.Time);
        finding.Says(message: ["0x78", "DR"], fix: ["Set the address"], source: ["SPLC780D", "Read Data from RAM"]);
    }

    [Fact]
    public void A_read_with_no_address_set_since_power_on_is_stale()
    {
        var lcd = new ControllerDriver();
        lcd.Read();
        Assert.Equal(["stale-read"], lcd.Rules);
    }

    [Theory]
    [InlineData(0x01)]
    [InlineData(0x02)]
    public void Clear_and_Home_do_not_load_DR(byte code)
    {
        Assert.Equal("C", _lcd.Send(0x82, code).ReadText(1));
        Assert.Equal(["stale-read"], _lcd.Rules);
    }

    [Fact]
    public void In_DDRAM_a_cursor_shift_plays_the_role_of_an_address_set()
    {
        Assert.Equal("C", _lcd.Send(0x10, 0x10).ReadText(1));
        Assert.Empty(_lcd.Rules);
    }

    [Fact]
    public void In_CGRAM_a_cursor_shift_does_not_load_DR()
    {
        Assert.Equal("a", _lcd.Send(0x40).Print("ab").Send(0x40, 0x14).ReadText(1));
        Assert.Equal(["stale-read"], _lcd.Rules);
    }

    [Fact]
    public void The_other_instructions_leave_DR_loaded()
    {
        Assert.Equal("B", _lcd.Send(0x81, 0x00, 0x06, 0x0C, 0x18, 0x38).ReadText(1));
        Assert.Empty(_lcd.Rules);
    }

    [Fact]
    public void CGRAM_stores_all_eight_bits()
    {
        Assert.Equal(0xE5, _lcd.Send(0x7F).Write(0xE5).Send(0x7F).Read());
    }

    [Fact]
    public void CGRAM_that_was_never_written_reads_as_noise_that_is_the_same_in_every_run()
    {
        string noise = _lcd.Send(0x40).ReadText(64);
        Assert.InRange(noise.Distinct().Count(), 40, 64);
        Assert.Equal(noise, new ControllerDriver().Send(0x40).ReadText(64));
        Assert.Equal(new byte?[64], _lcd.State.Cgram);
    }

    [Fact]
    public void A_read_while_busy_returns_DR_and_does_nothing()
    {
        Assert.Equal((byte)'B', _lcd.Send(0x81).Read(Us(1)));
        Assert.Equal("BC", _lcd.ReadText(2));
        _lcd.OnlyFinding.Says(message: ["Data was read 1 µs after Set DDRAM Address", "did not happen"]);
    }
}
