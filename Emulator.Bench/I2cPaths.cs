using BenchmarkDotNet.Attributes;
using static LcdEmu.Bench.Workloads;

namespace LcdEmu.Bench;

/// <summary>
/// Refreshes of an RW1063 over I²C at 400 kHz, in four transfers with no pause, with every rule on. Times are for one clock of SCL,
/// which takes 2,500 ns on a real bus, and include the master's own work.
/// </summary>
public class I2cPaths
{
    public const int Refreshes = 20;

    /// <summary>Four addresses, and a control byte before each instruction and each character.</summary>
    public const int PacedClocks = 9 * (4 + (2 * RefreshLength));

    /// <summary>Four addresses, and a control byte after each of them.</summary>
    public const int HurriedClocks = 9 * (4 + 4 + RefreshLength);

    private const int Address = 0x3C;

    /// <summary>Control bytes: one instruction, one character and more to come, and characters to the end of the transfer.</summary>
    private const byte Instruction = 0x00, Character = 0xC0, Text = 0x40;

    private static readonly Duration Hold = Duration.FromNanoseconds(300), Setup = Duration.FromMicroseconds(1);
    private static readonly Duration High = Duration.FromMicroseconds(1.2);

    private readonly LcdModule _lcd = LcdModule.Create("rw1063-16x2", new() { Oscillator = Frequency.FromKilohertz(700) });
    private readonly I2cMaster _master;
    private readonly byte[][] _paced = Transfers(row => row.SelectMany(code => new[] { Character, code }));
    private readonly byte[][] _hurried = Transfers(row => row.Prepend(Text));
    private string? _warning;

    public I2cPaths()
    {
        _master = new(_lcd, Frequency.FromKilohertz(400));
        foreach (byte code in new byte[] { 0x38, 0x38, 0x38, 0x38, 0x0C, 0x01, 0x06 })
        {
            _lcd.Wait(Duration.FromMilliseconds(50));
            _master.Write(Address, [Instruction, code]);
        }
        _lcd.Wait(Duration.FromMilliseconds(1));
    }

    /// <summary>The master hands the bus whole transfers, as nothing watches the edges.</summary>
    [Benchmark(OperationsPerInvoke = Refreshes * PacedClocks)]
    public void I2cTransfers() => Send(_paced);

    /// <summary>With no control bytes between them, characters come too soon for the slowest part, and each one is a warning.</summary>
    [Benchmark(OperationsPerInvoke = Refreshes * HurriedClocks)]
    public void I2cWarnings()
    {
        _warning = "slow-oscillator";
        Send(_hurried);
    }

    /// <summary>The bytes of <see cref="I2cTransfers"/> from a driver that makes every edge itself.</summary>
    [Benchmark(OperationsPerInvoke = Refreshes * PacedClocks)]
    public void I2cEdges()
    {
        I2cPins pins = _lcd.I2c();
        for (int i = 0; i < Refreshes; i++)
        {
            foreach (byte[] transfer in _paced)
                Bang(pins, transfer);
        }
    }

    [GlobalCleanup]
    public void RequireLegalRun() => RequireRefreshed(_lcd, _warning);

    private static byte[][] Transfers(Func<byte[], IEnumerable<byte>> frame) =>
        [[Instruction, 0x80], [.. frame(UpperRow.ToArray())], [Instruction, 0xC0], [.. frame(LowerRow.ToArray())]];

    private void Send(byte[][] transfers)
    {
        for (int i = 0; i < Refreshes; i++)
        {
            foreach (byte[] transfer in transfers)
                _master.Write(Address, transfer);
        }
    }

    private void Bang(I2cPins pins, byte[] transfer)
    {
        _lcd.Wait(Hold + Setup);
        pins.WriteSda(false);
        _lcd.Wait(High);
        BangByte(pins, Address << 1);
        foreach (byte value in transfer)
            BangByte(pins, value);
        Clock(pins, sda: false);
        pins.WriteSda(true);
    }

    private void BangByte(I2cPins pins, byte value)
    {
        for (int bit = 0x80; bit != 0; bit >>= 1)
            Clock(pins, (value & bit) != 0);
        Clock(pins, sda: true);
    }

    private void Clock(I2cPins pins, bool sda)
    {
        pins.WriteScl(false);
        _lcd.Wait(Hold);
        pins.WriteSda(sda);
        _lcd.Wait(Setup);
        pins.WriteScl(true);
        _lcd.Wait(High);
    }
}
