using FsCheck;
using FsCheck.Fluent;
using static LcdEmu.Tests.BusKit;

namespace LcdEmu.Tests;

public class BusProperties
{
    private const int LineCount = 12;

    private static readonly Arbitrary<Pins> AnyLines = Any.Number(0, (1 << LineCount) - 1).Convert(bits => (Pins)bits, lines => (int)lines);

    /// <summary>A Function Set has DL=1.</summary>
    private static readonly Arbitrary<(bool IsData, byte Value)> AnyWrite = Arb.From(
            Gen.OneOf(
                Any.Byte.Generator.Select(value => (IsData: true, Value: value)),
                LcdArb.Instructions().Generator.Select(code => (IsData: false, Value: code))),
            write => Any.Byte.Shrinker(write.Value).Select(value => (write.IsData, value)))
        .Filter(write => write.IsData || write.Value >> 4 != 2);

    /// <summary>What an I²C driver may do before a byte, beyond what it must.</summary>
    [Flags]
    private enum Framing
    {
        None = 0,
        StartsAgain = 1,
        StopsFirst = 2,
        OpensRun = 4,
    }

    [SeededProperty(40)]
    public Property Every_bus_leaves_the_controller_as_direct_writes_do() => Prop.ForAll(
        Any.All(AnyWrite, Any.Number(0, 7).Convert(bits => (Framing)bits, framing => (int)framing)).UpTo(120),
        // An address comes first, as it loads DR: a backpack's port makes a stray read when it first goes low.
        steps => AssertEveryBusAgrees(
            [(false, 0x80), .. steps.Select(step => step.Item1)], new([Framing.None, .. steps.Select(step => step.Item2)])));

    [SeededProperty(60)]
    public Property Pins_changed_one_at_a_time_in_any_order_equal_all_at_once() =>
        Prop.ForAll(Any.All(AnyLines, Any.Order(LineCount), Any.Wait).UpTo(400), steps =>
        {
            LcdModule together = Lcd("hd44780-40x4", new() { PowerOn = null });
            LcdModule apart = Lcd("hd44780-40x4", new() { PowerOn = null });
            foreach (var (levels, order, wait) in steps)
            {
                together.Parallel().Write((Pins)0xFFF, levels);
                foreach (Pins line in order.Select(bit => (Pins)(1 << bit)))
                    apart.Parallel().Write(line, levels.HasFlag(line));
                together.Wait(wait + Tick);
                apart.Wait(wait + Tick);
            }
            Assert.Equal(Describe(together), Describe(apart));
        });

    [SeededProperty(40)]
    public Property Looking_at_the_module_changes_nothing() => Prop.ForAll(Any.All(AnyWrite, Any.Number(0, 19), Any.Wait).UpTo(80), steps =>
    {
        string Run(bool looks)
        {
            var (lcd, master) = Ready("hd44780-20x4");
            foreach (var ((isData, value), oneInTwenty, wait) in steps)
            {
                master.InstructionWait = oneInTwenty == 19 ? wait : Us(60);
                (isData ? master.WriteData : (Action<byte>)master.WriteInstruction)(!isData && value >> 4 == 3 ? (byte)0x28 : value);
                if (looks)
                    _ = (lcd.Report(), lcd.Screen, lcd.Inspect());
            }
            return Describe(lcd);
        }
        Assert.Equal(Run(looks: false), Run(looks: true));
    });

    [SeededProperty]
    public Property Noise_on_SCL_and_SDA_never_throws_and_a_STOP_always_idles_the_engine() => Prop.ForAll(
        Any.Bool,
        Any.Bool,
        Any.All(Any.Number(0, 1), Any.Byte.UpTo(6), Any.All(Any.Number(0, 20), Any.Bool, Any.Wait).UpTo(60)).UpTo(20),
        (hasBackpack, isRecorded, rounds) =>
        {
            LcdModule lcd = Lcd(hasBackpack ? TableA : Serial, new() { PowerOn = null, IsRecorded = isRecorded });
            var banger = new I2cBanger(lcd) { PlaysTarget = isRecorded };
            I2cPins pins = banger.Pins;
            foreach (var (readBit, bytes, noise) in rounds)
            {
                // Noise alone hardly ever spells the address. It may come straight after it.
                banger.Start();
                banger.Byte((pins.Address << 1) | readBit);
                foreach (byte value in bytes.Skip(1))
                    banger.Byte(value);
                foreach (var (line, high, wait) in noise)
                {
                    (line switch { < 13 => pins.WriteScl, < 20 => pins.WriteSda, _ => (Action<bool>)pins.WriteCsb })(high);
                    lcd.Wait(wait);
                }

                // A target may hold SDA low for nine clocks, and until it lets go there is no STOP on the wire.
                int tries = 0;
                do
                {
                    pins.WriteScl(false);
                    banger.Stop();
                    Assert.True(++tries <= 10);
                }
                while (!pins.ReadSda());
                Assert.True(((I2cBus)lcd.Bus).Engine.IsIdle);
                pins.WriteCsb(false);
            }
            Assert.True(isRecorded || new I2cMaster(lcd).Write(pins.Address, []));
            IsWellWorded(lcd);
        });

    [SeededProperty]
    public Property Noise_on_the_parallel_pins_never_throws() => Prop.ForAll(
        LcdArb.Modules(BusKind.Parallel),
        Any.All(Any.Of(Enum.GetValues<StartState>()), Any.Of(Enum.GetValues<OnBusy>())),
        Any.All(Any.Number(0, 9), AnyLines, AnyLines, Any.Wait).UpTo(1500),
        (module, corner, steps) =>
        {
            var lcd = LcdModule.Create(module, new() { Start = corner.Item1, OnBusy = corner.Item2 });
            ParallelPins pins = lcd.Parallel();
            foreach (var (kind, lines, levels, wait) in steps)
            {
                if (kind == 9)
                    pins.Release(lines);
                else if (kind == 8)
                    pins.Read(lines);
                else
                    pins.Write(lines, levels);
                lcd.Wait(wait);
            }
            IsWellWorded(lcd);
        });

    [SeededProperty]
    public Property Noise_on_the_SPI_pins_never_throws() =>
        Prop.ForAll(Any.All(Any.Number(0, 99), Any.Number(0, 3), Any.Bool, Any.Wait).UpTo(1500), steps =>
        {
            LcdModule lcd = Lcd(Serial);
            SpiPins pins = lcd.Spi();
            foreach (var (oneInHundred, line, high, wait) in steps)
            {
                pins.WriteCsb(oneInHundred == 99);
                (line switch { 3 => pins.WriteRs, 2 => pins.WriteSid, _ => (Action<bool>)pins.WriteSclk })(high);
                lcd.Wait(wait);
            }
            IsWellWorded(lcd);
        });

    private static void AssertEveryBusAgrees((bool IsData, byte Value)[] stream, Queue<Framing> framings)
    {
        var direct = new Controller(Chip.Rw1063);
        Instant at = Instant.Zero + Ms(50);
        foreach (var (isData, value) in new byte[] { 0x38, 0x0C, 0x01, 0x06 }.Select(code => (false, code)).Concat(stream))
        {
            if (isData)
                direct.WriteData(at += Ms(2), value);
            else
                direct.WriteInstruction(at += Ms(2), value);
        }

        void Check(LcdModule lcd, Action<bool, byte> write, bool fourBit = false)
        {
            foreach (var (isData, value) in stream)
            {
                write(isData, (byte)(fourBit && !isData && value >> 4 == 3 ? value & ~0x10 : value));
                lcd.Wait(!isData && value < 4 ? Ms(1.1) : Duration.Zero);
            }
            Assert.Equal(Describe(direct.Save()), Describe(lcd.Inspect()));
            Assert.Equal(!fourBit, lcd.Inspect().EightBit);
            lcd.Report().ThrowIfFailed();
        }

        foreach (bool eightBit in new[] { false, true })
        {
            var (lcd, master) = Ready(Serial, eightBit);
            Check(lcd, (isData, value) => (isData ? master.WriteData : (Action<byte>)master.WriteInstruction)(value), !eightBit);
        }

        LcdModule onSpi = Lcd(Serial);
        var spi = new SpiMaster(onSpi);
        onSpi.InitializeSerial(code => spi.Write(false, [code]));
        Check(onSpi, (isData, value) => spi.Write(isData, [value]));

        LcdModule onI2c = Lcd(Serial);
        var banger = new I2cBanger(onI2c);
        onI2c.InitializeSerial(code => banger.Transfer(0x78, 0x00, code));
        Check(onI2c, Framed(banger, framings));

        LcdModule behindPort = Lcd(Serial, new() { Backpack = Backpack.Mjkdz });
        BackpackDriver driver = BackpackDriver.Mjkdz(behindPort).Initialize();
        Check(behindPort, (isData, value) => driver.Write(isData, value), fourBit: true);
    }

    private static void IsWellWorded(LcdModule lcd)
    {
        Report report = lcd.Report();
        Assert.All(report.Findings, finding => Assert.True(finding.Message.EndsWith('.') && finding.Fix.EndsWith('.'), finding.ToString()));
        report.ToString().Mentions(report.Passed ? "PASS" : "FAIL");
    }

    /// <summary>Single bytes with Co=1 and runs with Co=0, parted by a STOP or a repeated START.</summary>
    private static Action<bool, byte> Framed(I2cBanger banger, Queue<Framing> framings)
    {
        bool isOpen = false;
        bool? runIsData = null;
        return (isData, value) =>
        {
            Framing framing = framings.Dequeue();
            if (!isOpen || runIsData == !isData || framing.HasFlag(Framing.StartsAgain))
            {
                if (isOpen && framing.HasFlag(Framing.StopsFirst))
                    banger.Stop();
                banger.Start();
                banger.Byte(0x78);
                (isOpen, runIsData) = (true, null);
            }
            if (runIsData is null)
            {
                runIsData = framing.HasFlag(Framing.OpensRun) ? isData : null;
                banger.Byte((runIsData is null ? 0x80 : 0) | (isData ? 0x40 : 0));
            }
            Assert.True(banger.Byte(value));
        };
    }

    private static string Describe(LcdModule lcd) => lcd.Report() + Describe(lcd.Inspect());

    private static string Describe(ControllerState s) =>
        $"{(s.AddressCounter, s.InCgram, s.DataRegister, s.Increments, s.ShiftsOnWrite, s.DisplayShift)} "
        + $"{(s.DisplayOn, s.Cursor, s.Blink, s.TwoLines, s.TallFont)} {string.Join(",", s.Ddram)} {string.Join(",", s.Cgram)}";
}
