using Levels = LcdEmu.Traces.VcdWriter.Levels;

namespace LcdEmu.Traces;

/// <summary>
/// Records a live run as VCD, for GTKWave or PulseView: the wires, with BF, AC and the decoded instruction beside them. Checking the
/// file gives the same screen and findings as the run.
/// </summary>
public sealed class VcdRecorder : IDisposable
{
    internal const string HostDrives = "host_drives";
    internal const string HostReads = "host_reads";
    internal const string HostReadToggle = "host_read_toggle";
    internal const string HostSupplies = "host_supplies";

    private readonly LcdModule _module;
    private readonly StreamWriter _output;
    private readonly VcdWriter _vcd;
    private readonly WireTap _tap;
    private readonly bool _isWhole;
    private bool _hasHeader;
    private bool _isDisposed;

    private VcdRecorder(LcdModule module, StreamWriter output)
    {
        (_module, _output, _vcd) = (module, output, new(output));
        _isWhole = module.Bus is null || (module.Host.Applied == module.Bus.IdleLines && module.Report().Instructions == 0);
        _tap = WireTap.On(module);
        _tap.HasRecorder = true;
        _tap.Settled += Write;
        module.HearBytes(Note);
    }

    /// <summary>Starts recording into a new file. Start before the driver does, and dispose the recorder to complete the file.</summary>
    /// <exception cref="InvalidOperationException">The module is being recorded already.</exception>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public static VcdRecorder Start(LcdModule module, string path) => new(Unwatched(module), new StreamWriter(path));

    /// <summary>Starts recording into a stream, which is left open.</summary>
    /// <exception cref="InvalidOperationException">The module is being recorded already.</exception>
    public static VcdRecorder Start(LcdModule module, Stream output) => new(Unwatched(module), new StreamWriter(output, leaveOpen: true));

    /// <summary>Ends the recording at the module's present time.</summary>
    public void Dispose()
    {
        if (_isDisposed)
            return;
        _isDisposed = true;
        using (_output)
        {
            try
            {
                _vcd.End(_tap.Flush());
            }
            finally
            {
                _tap.HasRecorder = false;
                _tap.Leave(Write);
                _module.StopHearingBytes(Note);
            }
        }
    }

    /// <summary>Makes the file whole up to the module's present time, and goes on recording.</summary>
    internal void Flush()
    {
        _vcd.End(_tap.Flush());
        _output.Flush();
    }

    private static LcdModule Unwatched(LcdModule module)
    {
        ArgumentNullException.ThrowIfNull(module);
        return module.Host.Probe is null or WireTap { HasRecorder: false }
            ? module
            : throw new InvalidOperationException("The module is being recorded or swept already.");
    }

    private void Write(Instant at, in Levels levels, string? instruction)
    {
        if (!_hasHeader)
        {
            _hasHeader = true;
            _vcd.Open(RecordingHeader.Describe(_module, _isWhole));
            _tap.View.Declare(_vcd);
        }
        _vcd.Write(at, levels, instruction);
    }

    private void Note(in BusEvent what) =>
        _tap.NextLabel = (what.Outcome == Outcome.Lost ? "LOST " : "") + new DecodedInstruction(what, _module.Hardware);
}
