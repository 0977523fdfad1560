using BenchmarkDotNet.Attributes;
using static LcdEmu.Bench.Workloads;

namespace LcdEmu.Bench;

/// <summary>Whole modules behind their pins, with every check on.</summary>
public class BusPaths
{
    public const int Refreshes = 100;

    /// <summary>Two transfers of an address, a control byte and an instruction, and two of an address, a control byte and a row.</summary>
    public const int I2cBitsPerRefresh = 9 * ((2 * 3) + (2 * 18));

    private const Pins Port = Pins.RS | Pins.HighNibble;

    private static readonly Duration Step = Duration.FromNanoseconds(250);

    private readonly ushort[] _refresh = Refresh();
    private readonly LcdModule _parallel = ParallelModule().Module;
    private readonly LcdModule _serial = LcdModule.Create("rw1063-16x2", new() { Oscillator = Frequency.FromKilohertz(700) });
    private readonly I2cMaster _i2c;
    private readonly byte[][] _transfers = [[0x00, 0x80], [0x40, .. UpperRow], [0x00, 0xC0], [0x40, .. LowerRow]];
    private readonly byte[] _dots = new byte[16 * 2 * 55];

    public BusPaths()
    {
        _i2c = new(_serial, Frequency.FromKilohertz(400));
        foreach (byte code in new byte[] { 0x38, 0x0C, 0x01, 0x06 })
        {
            _serial.Wait(Duration.FromMilliseconds(50));
            _i2c.Write(0x3C, [0x00, code]);
        }
        _serial.Wait(Duration.FromMilliseconds(1));
    }

    /// <summary>For one instruction: two nibbles of three pin changes each.</summary>
    [Benchmark(OperationsPerInvoke = Refreshes * RefreshLength)]
    public void FourBitPins()
    {
        var (lcd, pins, step, wait) = (_parallel, _parallel.Parallel(), Step, Wait);
        for (int i = 0; i < Refreshes; i++)
        {
            foreach (ushort code in _refresh)
            {
                for (int shift = 0; shift <= 4; shift += 4)
                {
                    pins.Write(Port, (Pins)((code & Rs) | ((code << shift) & 0xF0)));
                    lcd.Wait(step);
                    pins.Write(Pins.E, true);
                    lcd.Wait(step);
                    pins.Write(Pins.E, false);
                    lcd.Wait(step);
                }
                lcd.Wait(wait);
            }
        }
    }

    /// <summary>For one bit at 400 kHz, which takes 2,500 ns on a real bus. The master's own work is included.</summary>
    [Benchmark(OperationsPerInvoke = Refreshes * I2cBitsPerRefresh)]
    public void I2cBits()
    {
        for (int i = 0; i < Refreshes; i++)
        {
            foreach (byte[] transfer in _transfers)
                _i2c.Write(0x3C, transfer);
        }
    }

    /// <summary>For one 16x2 screen, a byte for each dot.</summary>
    [Benchmark(OperationsPerInvoke = Refreshes)]
    public void Dots()
    {
        for (int i = 0; i < Refreshes; i++)
            _parallel.DrawDots(_dots);
    }

    /// <summary>A benchmark of a run that has gone wrong would measure something else.</summary>
    [GlobalCleanup]
    public void RequireLegalRuns()
    {
        _parallel.Report().FailOn(Severity.Warning).Expect("Fuel").ThrowIfFailed();
        _serial.Report().ThrowIfFailed();
    }
}
