using static LcdEmu.Tests.BusKit;

namespace LcdEmu.Tests;

/// <summary>Each case is a seed, from which the traffic is drawn.</summary>
public class BusProperties
{
    private static readonly Pins[] Lines = [.. Enumerable.Range(0, 12).Select(bit => (Pins)(1 << bit))];

    [SeededProperty(40)]
    public void Every_bus_leaves_the_controller_as_direct_writes_do(int seed)
    {
        var random = new Random(seed);
        (bool IsData, byte Value)[] stream = [.. Enumerable.Range(0, 60).Select(_ => AnyWrite(random))];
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
        Check(onI2c, AnyFraming(banger, random));

        LcdModule behindPort = Lcd(Serial, new() { Backpack = Backpack.Mjkdz });
        BackpackDriver driver = BackpackDriver.Mjkdz(behindPort).Initialize();
        Check(behindPort, (isData, value) => driver.Write(isData, value), fourBit: true);
    }

    [SeededProperty(60)]
    public void Pins_changed_one_at_a_time_in_any_order_equal_all_at_once(int seed)
    {
        var random = new Random(seed);
        LcdModule together = Lcd("hd44780-40x4", new() { PowerOn = null });
        LcdModule apart = Lcd("hd44780-40x4", new() { PowerOn = null });
        Pins[] order = [.. Lines];
        for (int step = 0; step < 200; step++)
        {
            var levels = (Pins)random.Next(1 << 12);
            together.Parallel().Write((Pins)0xFFF, levels);
            random.Shuffle(order);
            foreach (Pins line in order)
                apart.Parallel().Write(line, levels.HasFlag(line));
            Duration wait = AnyWait(random) + Tick;
            together.Wait(wait);
            apart.Wait(wait);
        }
        Assert.Equal(Describe(together), Describe(apart));
    }

    [SeededProperty(40)]
    public void Looking_at_the_module_changes_nothing(int seed)
    {
        string Run(bool looks)
        {
            var random = new Random(seed);
            var (lcd, master) = Ready("hd44780-20x4");
            for (int step = 0; step < 40; step++)
            {
                var (isData, value) = AnyWrite(random);
                master.InstructionWait = random.Next(20) == 0 ? AnyWait(random) : Us(60);
                (isData ? master.WriteData : (Action<byte>)master.WriteInstruction)(!isData && value >> 4 == 3 ? (byte)0x28 : value);
                if (looks)
                    _ = (lcd.Report(), lcd.Screen, lcd.Inspect());
            }
            return Describe(lcd);
        }
        Assert.Equal(Run(looks: false), Run(looks: true));
    }

    [SeededProperty]
    public void Noise_on_SCL_and_SDA_never_throws_and_a_STOP_always_idles_the_engine(int seed, bool hasBackpack, bool isRecorded)
    {
        var random = new Random(seed);
        LcdModule lcd = Lcd(hasBackpack ? TableA : Serial, new() { PowerOn = null, IsRecorded = isRecorded });
        var banger = new I2cBanger(lcd) { PlaysTarget = isRecorded };
        I2cPins pins = banger.Pins;
        for (int round = 0; round < 10; round++)
        {
            // Noise alone hardly ever spells the address.
            banger.Start();
            banger.Byte((pins.Address << 1) | random.Next(2));
            for (int i = random.Next(6); i > 0; i--)
                banger.Byte(random.Next(256));
            for (int i = random.Next(60); i > 0; i--)
            {
                (random.Next(21) switch { < 13 => pins.WriteScl, < 20 => pins.WriteSda, _ => (Action<bool>)pins.WriteCsb })(
                    random.Next(2) == 0);
                lcd.Wait(AnyWait(random));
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
    }

    [SeededProperty]
    public void Noise_on_the_parallel_pins_never_throws(int seed, StartState start, OnBusy onBusy)
    {
        var random = new Random(seed);
        string module = random.GetItems([TableA, TableC, "hd44780-40x4", "hd44780-16x1", "rw1063-20x4"], 1)[0];
        LcdModule lcd = Lcd(module, new() { Start = start, OnBusy = onBusy });
        ParallelPins pins = lcd.Parallel();
        for (int step = 0; step < 1000; step++)
        {
            var lines = (Pins)random.Next(1 << 12);
            if (random.Next(10) == 0)
                pins.Release(lines);
            else if (random.Next(10) == 0)
                pins.Read(lines);
            else
                pins.Write(lines, (Pins)random.Next(1 << 12));
            lcd.Wait(AnyWait(random));
        }
        IsWellWorded(lcd);
    }

    [SeededProperty]
    public void Noise_on_the_SPI_pins_never_throws(int seed)
    {
        var random = new Random(seed);
        LcdModule lcd = Lcd(Serial);
        SpiPins pins = lcd.Spi();
        for (int step = 0; step < 1000; step++)
        {
            pins.WriteCsb(random.Next(100) == 0);
            (random.Next(4) switch { 0 => pins.WriteRs, 1 => pins.WriteSid, _ => (Action<bool>)pins.WriteSclk })(random.Next(2) == 0);
            lcd.Wait(AnyWait(random));
        }
        IsWellWorded(lcd);
    }

    private static void IsWellWorded(LcdModule lcd)
    {
        Report report = lcd.Report();
        Assert.All(report.Findings, finding => Assert.True(finding.Message.EndsWith('.') && finding.Fix.EndsWith('.'), finding.ToString()));
        report.ToString().Mentions(report.Passed ? "PASS" : "FAIL");
    }

    /// <summary>Single bytes with Co=1 and runs with Co=0, parted by a STOP or a repeated START.</summary>
    private static Action<bool, byte> AnyFraming(I2cBanger banger, Random random)
    {
        bool isOpen = false;
        bool? runIsData = null;
        return (isData, value) =>
        {
            if (!isOpen || runIsData == !isData || random.Next(5) == 0)
            {
                if (isOpen && random.Next(2) == 0)
                    banger.Stop();
                banger.Start();
                banger.Byte(0x78);
                (isOpen, runIsData) = (true, null);
            }
            if (runIsData is null)
            {
                runIsData = random.Next(2) == 0 ? isData : null;
                banger.Byte((runIsData is null ? 0x80 : 0) | (isData ? 0x40 : 0));
            }
            Assert.True(banger.Byte(value));
        };
    }

    /// <summary>Each row of the instruction table is as likely as another. A Function Set has DL=1.</summary>
    private static (bool IsData, byte Value) AnyWrite(Random random)
    {
        if (random.Next(2) == 0)
            return (true, (byte)random.Next(256));
        int top = 1 << random.Next(8);
        return (false, (byte)(top | random.Next(top) | (top == 0x20 ? 0x10 : 0)));
    }

    private static Duration AnyWait(Random random) => random.Next(4) == 0 ? Duration.Zero : Ns(Math.Pow(10, random.NextDouble() * 6));

    private static string Describe(LcdModule lcd) => lcd.Report() + Describe(lcd.Inspect());

    private static string Describe(ControllerState s) =>
        $"{(s.AddressCounter, s.InCgram, s.DataRegister, s.Increments, s.ShiftsOnWrite, s.DisplayShift)} "
        + $"{(s.DisplayOn, s.Cursor, s.Blink, s.TwoLines, s.TallFont)} {string.Join(",", s.Ddram)} {string.Join(",", s.Cgram)}";
}
