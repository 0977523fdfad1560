namespace LcdEmu.Tests;

public class AddressCounterTests
{
    private readonly ControllerDriver _lcd = new();

    [Theory]
    [InlineData(0x30, 0x80, 0x4F, 0x00)]
    [InlineData(0x30, 0x80, 0x27, 0x28)]
    [InlineData(0x30, 0x80, 0x3F, 0x40)]
    [InlineData(0x38, 0x80, 0x27, 0x40)]
    [InlineData(0x38, 0x80, 0x4F, 0x50)]
    [InlineData(0x38, 0x80, 0x67, 0x00)]
    [InlineData(0x38, 0x40, 0x27, 0x28)]
    [InlineData(0x38, 0x40, 0x3F, 0x00)]
    public void Writes_reads_and_cursor_shifts_wrap_alike_in_both_directions(byte function, byte ram, byte lower, byte upper)
    {
        foreach (var (entry, shift, from, to) in new (byte, byte, byte, byte)[] { (0x06, 0x14, lower, upper), (0x04, 0x10, upper, lower) })
        {
            foreach (Action move in new Action[] { () => _lcd.Write(0x41), () => _lcd.Read(), () => _lcd.Send(shift) })
            {
                _lcd.Send(function, entry, (byte)(ram + from));
                move();
                Assert.Equal((to, ram == 0x40), (_lcd.Status(), _lcd.State.InCgram));
            }
        }
        Assert.Empty(_lcd.Rules);
    }

    [Theory]
    [InlineData(0x38, 0x28, 0x40)]
    [InlineData(0x38, 0x3F, 0x57)]
    [InlineData(0x38, 0x68, 0x00)]
    [InlineData(0x38, 0x7F, 0x17)]
    [InlineData(0x30, 0x50, 0x00)]
    [InlineData(0x30, 0x7F, 0x2F)]
    public void An_address_outside_the_map_is_taken_as_one_inside_with_a_warning(byte function, byte address, byte taken)
    {
        Assert.Equal(taken, _lcd.Send(function, (byte)(0x80 + address)).Status());
        Finding finding = _lcd.OnlyFinding;
        Assert.Equal(("ddram-address", Severity.Warning, null, null), (finding.Rule, finding.Severity, finding.Measured, finding.Limit));
        finding.Says(
            message: [$"no address 0x{address:X2}", function == 0x38 ? "2-line" : "1-line", $"taken as 0x{taken:X2}"],
            fix: function == 0x38 ? ["0x00-0x27", "0x40-0x67"] : ["0x00-0x4F", "N=1"],
            source: ["SPLC780D", "Set DDRAM Address"]);
    }

    [Fact]
    public void Two_line_address_40_is_the_cell_that_one_line_mode_calls_28()
    {
        Assert.Equal("Hi", _lcd.Send(0x38, 0xC0).Print("Hi").Send(0x30, 0xA8).ReadText(2));
        Assert.Equal((byte)'H', _lcd.State.Ddram[40]);
    }

    [Theory]
    [InlineData(0x30, 0xC5, 0x38, 0x45)]
    [InlineData(0x30, 0xA8, 0x38, 0x40)]
    [InlineData(0x38, 0xC5, 0x30, 0x45)]
    [InlineData(0x38, 0xE7, 0x30, 0x17)]
    [InlineData(0x30, 0x68, 0x38, 0x28)]
    public void AC_keeps_its_number_when_the_line_mode_changes_if_the_new_map_has_it(byte before, byte address, byte after, byte ac)
    {
        Assert.Equal(ac, _lcd.Send(before, address, after).Status());
        Assert.Empty(_lcd.Rules);
    }

    [Fact]
    public void The_shift_is_counted_round_80_cells_and_seen_round_40_in_two_line_mode()
    {
        Assert.Equal(39, _lcd.Send(0x38, 0x1C).State.DisplayShift);
        Assert.Equal(79, _lcd.Send(0x30).State.DisplayShift);
    }
}
