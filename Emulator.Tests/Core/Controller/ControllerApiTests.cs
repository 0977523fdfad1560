using static LcdEmu.Tests.ControllerDriver;

namespace LcdEmu.Tests;

public class ControllerApiTests
{
    [Fact]
    public void A_controller_needs_a_chip() => Assert.Throws<ArgumentNullException>("chip", () => new Controller(null));

    [Theory]
    [InlineData(999, 5, "not 999 Hz. The SPLC780D runs at 270 kHz")]
    [InlineData(100_000_001, 5, "from 1 kHz to 100 MHz")]
    [InlineData(1_000, 0, "above 0 V")]
    [InlineData(100_000_000, 100.5, "not 100.5 V")]
    [InlineData(270_000, double.NaN, "supply")]
    public void An_impossible_oscillator_or_supply_is_refused(int hertz, double vdd, string message)
    {
        var options = new ControllerOptions { Oscillator = Frequency.FromHertz(hertz), Vdd = vdd };
        Assert.Contains(message, Assert.Throws<ArgumentException>(() => new Controller(Chip.Splc780, options)).Message);
    }

    [Fact]
    public void The_highest_supply_is_accepted() => Assert.Equal(0x00, new ControllerDriver(options: new() { Vdd = 100 }).Status());

    [Theory]
    [InlineData("splc780", "SPLC780D")]
    [InlineData("hd44780", "HD44780U")]
    [InlineData("ks0066", "KS0066U")]
    [InlineData("rw1063", "RW1063")]
    public void A_chip_prints_as_the_name_on_its_datasheet(string name, string part) => Assert.Equal(part, ChipNamed(name).ToString());

    [Fact]
    public void Time_may_stand_still_but_not_go_back_after_any_kind_of_access()
    {
        Action<ControllerDriver, Duration>[] accesses =
        [
            (lcd, wait) => lcd.SendAfter(wait, 0x06), (lcd, wait) => lcd.WriteAfter(wait, 0x41), (lcd, wait) => lcd.Read(wait),
            (lcd, wait) => lcd.Status(wait),
        ];
        var cases =
            from first in accesses
            from second in accesses
            from gap in new[] { Us(1), Ms(20) }
            select (first, second, gap);
        Assert.All(cases, each =>
        {
            ControllerDriver lcd = new ControllerDriver().Send(0x06, 0x06).Print("AB");
            each.first(lcd, each.gap);
            each.second(lcd, Duration.Zero);
            string before = Snapshot.Everything(lcd.Controller);
            Assert.Contains("backwards", Assert.Throws<ArgumentOutOfRangeException>("at", () => each.second(lcd, Ps(-1))).Message);
            Assert.Equal(before, Snapshot.Everything(lcd.Controller));
        });
    }

    [Fact]
    public void A_saved_state_never_changes()
    {
        ControllerDriver lcd = new ControllerDriver().Print("A");
        ControllerState saved = lcd.State;
        lcd.Send(0x01, 0x40).Write(0x1F);
        Assert.Equal(((byte)'A', null, 1), (saved.Ddram[0], saved.Cgram[0], saved.AddressCounter));
    }

    [Fact]
    public void A_state_goes_back_only_into_the_controller_that_saved_it()
    {
        var controller = new Controller(Chip.Splc780);
        Assert.Contains(
            "saved it", Assert.Throws<ArgumentException>("state", () => controller.Restore(new Controller(Chip.Splc780).Save())).Message);
        Assert.Throws<ArgumentException>("state", () => controller.Restore(null));
    }

    [Fact]
    public void A_span_waits_before_each_byte_and_returns_the_time_of_the_last()
    {
        var controller = new Controller(Chip.Splc780);
        Instant end = controller.WriteData(Instant.Zero + Ms(15) - Us(53), Us(53), "Hi!"u8);
        Assert.Equal(Instant.Zero + Ms(15) + Us(106), end);

        byte[] reads = new byte[2];
        Operation[] steps =
        [
            Operation.WriteInstruction(Us(53), 0x81), Operation.ReadStatus(Us(1)), Operation.ReadData(Us(52)), Operation.ReadData(Us(53)),
            Operation.WriteData(Us(53), 0x3F),
        ];
        Assert.Equal(end + Us(212), controller.Run(end, steps, reads));
        Assert.Equal([0x81, (byte)'i'], reads);
        Assert.Equal("Hi!?", string.Concat(controller.Save().Ddram.Take(4).Select(code => (char)code)));
        Assert.Empty(controller.Findings);
    }

    [Fact]
    public void An_operation_prints_as_its_wait_and_its_row_of_the_table()
    {
        Assert.Equal("+53 µs Write Data 0x48", Operation.WriteData(Us(53), 0x48).ToString());
        Assert.Equal("+2 ms Clear Display 0x01", Operation.WriteInstruction(Ms(2), 0x01).ToString());
        Assert.Equal("+1 µs Read Busy Flag", Operation.ReadStatus(Us(1)).ToString());
        Assert.Equal("+1 µs Read Data", Operation.ReadData(Us(1)).ToString());
    }
}
