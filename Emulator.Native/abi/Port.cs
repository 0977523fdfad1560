using System.Runtime.CompilerServices;

namespace LcdEmu.Native;

/// <summary>The host's end of whichever bus a module was created on, with the lines of all buses in one mask.</summary>
/// <remarks>Pin calls take no time here, and their lines are not checked: see <see cref="Require"/>.</remarks>
internal sealed class Port
{
    private static readonly (Line Line, uint OnBus)[] I2cLines = [(Line.Scl, I2cBus.Scl), (Line.Sda, I2cBus.Sda), (Line.Csb, I2cBus.Csb)];

    private static readonly (Line Line, uint OnBus)[] SpiLines =
        [(Line.Csb, SpiBus.Csb), (Line.Sclk, SpiBus.Sclk), (Line.Sid, SpiBus.Sid), (Line.Rs, SpiBus.Rs)];

    private readonly LcdModule _module;
    private readonly ParallelPins? _parallel;
    private readonly I2cMaster? _i2c;
    private readonly SpiMaster? _spi;

    public Port(LcdModule module, Bus bus)
    {
        _module = module;
        try
        {
            switch (bus)
            {
                case Bus.Parallel:
                    (_parallel, Lines) = (module.Parallel(), (Line)ParallelLines.All);
                    break;
                case Bus.I2c:
                    (_i2c, Lines) = (new(module), Line.Scl | Line.Sda | Line.Csb);
                    break;
                case Bus.Spi:
                    (_spi, Lines) = (new(module), Line.Csb | Line.Sclk | Line.Sid | Line.Rs);
                    break;
                default:
                    throw new ArgumentException($"{bus} is not an lcdemu_bus.");
            }
        }
        catch (InvalidOperationException noSuchBus)
        {
            throw new CallException(Status.WrongBus, noSuchBus.Message);
        }
    }

    public Line Lines { get; }

    /// <summary>The master of the devices' bus, beside a module that is not on I²C.</summary>
    public I2cMaster? OtherI2c { get; set; }

    public I2cMaster I2c => _i2c ?? OtherI2c ?? throw NoI2c();

    /// <summary>The master, for a step that belongs inside a transfer.</summary>
    public I2cMaster OpenI2c => I2c.IsOpen ? I2c : throw new ArgumentException("No I²C transfer is open. Call lcdemu_i2c_start first.");

    public SpiMaster Spi => _spi ?? throw WrongBus("has no SPI transfers");

    /// <summary>The pin changes and reads that follow are the doing of the call that is under way.</summary>
    public void StampCall() => _module.Host.StampCall();

    /// <summary>Makes each write at its time.</summary>
    public unsafe void Write(Front.Change* write, Front.Change* end)
    {
        if (_module.Bus is ParallelBus bus)
        {
            for (Host host = _module.Host; write < end; write++)
            {
                if (host.TryMoveOn(new(write->Time), bus))
                    host.SetAfterMovingOn(ParallelPins.Driving(host.Lines, (Pins)write->What, (Pins)write->Detail));
                else
                    Write(write);
            }
        }
        for (; write < end; write++)
            Write(write);
    }

    public void Write(Line lines, Line high)
    {
        if (_parallel is not null)
        {
            _parallel.Drive((Pins)lines, (Pins)high);
            return;
        }

        foreach (var (line, onBus) in _i2c is null ? SpiLines : I2cLines)
        {
            if ((lines & line) != 0)
                _module.Host.Set(onBus, (high & line) != 0);
        }
    }

    /// <summary>An SPI line has no floating state, and keeps its level.</summary>
    public void Release(Line lines)
    {
        if (_parallel is not null)
            _parallel.Float((Pins)lines);
        else if (_i2c is not null)
            Write(lines, high: lines);
    }

    public Line Read(Line lines)
    {
        if (_parallel is not null)
            return (Line)_parallel.Sample((Pins)lines);

        Line high = _module.I2c().SampleSda() ? Line.Sda : 0;
        foreach (var (line, onBus) in I2cLines)
        {
            if (line != Line.Sda && (_module.Host.Lines & onBus) != 0)
                high |= line;
        }
        return high & lines;
    }

    public void SetClock(Frequency clock)
    {
        if (_i2c is not null)
            _i2c.Clock = clock;
        else
            (_spi ?? throw WrongBus("has no clock")).Clock = clock;
    }

    /// <summary>A driver may send a STOP on a free bus, and a hardware master then does nothing.</summary>
    public void StopI2c()
    {
        if (I2c.IsOpen)
            I2c.Stop();
    }

    public void Require(Line lines)
    {
        if ((lines & ~Lines) != 0)
            throw WrongBus($"lacks the lines 0x{(uint)(lines & ~Lines):X}");
    }

    public void RequireInputs(Line lines)
    {
        if (_spi is not null)
            throw WrongBus("can only be written");
        Require(lines);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private unsafe void Write(Front.Change* write)
    {
        _module.Host.WaitUntil(new(write->Time), _module.Bus!);
        Write((Line)write->What, (Line)write->Detail);
    }

    private CallException NoI2c() => WrongBus("has no I²C transfers");

    private CallException WrongBus(string lack) =>
        new(Status.WrongBus, $"The module is on its {_module.Connection!.Kind.Title()} bus, which {lack}.");
}
