using Levels = LcdEmu.Traces.VcdWriter.Levels;

namespace LcdEmu.Traces;

/// <summary>
/// Records a live run as VCD, for GTKWave or PulseView: the wires, with BF, AC and the decoded instruction beside them. Checking the
/// file gives the same screen and findings as the run.
/// </summary>
public sealed class VcdRecorder : IDisposable, IProbe
{
    internal const string HostDrives = "host_drives";
    internal const string HostReads = "host_reads";
    internal const string HostReadToggle = "host_read_toggle";

    private readonly LcdModule _module;
    private readonly StreamWriter _output;
    private readonly VcdWriter _vcd;
    private readonly bool _isWhole;
    private WireView? _view;

    // An instant is written only once the next has come, since more may happen in it.
    private Instant _at;
    private Levels _levels;
    private Levels _earlier;
    private string? _instruction;
    private string? _nextInstruction;
    private bool _hasRead;
    private bool _isDisposed;

    private VcdRecorder(LcdModule module, StreamWriter output)
    {
        (_module, _output, _vcd, _at) = (module, output, new(output), module.Now);
        _isWhole = module.Bus is null || (module.Host.Applied == module.Bus.IdleLines && module.Report().Instructions == 0);
        module.Host.Probe = this;
        module.Board.Journal += Note;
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
                if (_module.Bus is not null)
                    _module.Host.Commit();
                CatchUp(_module.Now);
                Take(_module.Now);
                _vcd.Write(_at, _levels, _instruction, always: true);
            }
            finally
            {
                _module.Host.Probe = null;
                _module.Board.Journal -= Note;
            }
        }
    }

    void IProbe.CatchUp(Instant at) => CatchUp(at);

    void IProbe.Changed(Instant at)
    {
        // VCD cannot hold a pulse of no length, so it gets one picosecond.
        ulong clocks = _module.Bus!.ClockLines;
        bool undoesAnEdge =
            at <= _at && ((_view!.At(at).High ^ _levels.High) & (_levels.High ^ _earlier.High) & _view.SignalsOf(clocks)) != 0;
        if (undoesAnEdge)
            MoveTo(_at + Duration.FromPicoseconds(1));
        Take(at);
        (_instruction, _nextInstruction) = (_nextInstruction ?? _instruction, null);
    }

    void IProbe.Sampled(Instant at, uint lines)
    {
        CatchUp(at);
        MoveTo(at);
        _view!.NoteRead(lines, isFirstOfInstant: !_hasRead);
        _hasRead = true;
        Take(at);
    }

    private static LcdModule Unwatched(LcdModule module)
    {
        ArgumentNullException.ThrowIfNull(module);
        return module.Host.Probe is null ? module : throw new InvalidOperationException("The module is being recorded or swept already.");
    }

    /// <summary>Writes what the chip has done by itself since the host last acted.</summary>
    private void CatchUp(Instant at)
    {
        if (_view is null)
        {
            _view = new(_module);
            _vcd.Open(RecordingHeader.Describe(_module, _isWhole));
            _view.Declare(_vcd);
            _earlier = _levels = _view.At(_at);
        }
        while (_view.NextEventAfter(_at) is { } next && next < at)
            Take(next);
    }

    private void Take(Instant at)
    {
        MoveTo(at);
        _levels = _view!.At(at);
    }

    private void MoveTo(Instant at)
    {
        if (at <= _at)
            return;
        _vcd.Write(_at, _levels, _instruction);
        (_at, _earlier, _instruction, _hasRead) = (at, _levels, null, false);
    }

    private void Note(BusEvent what) =>
        _nextInstruction = (what.Outcome == Outcome.Lost ? "LOST " : "") + new DecodedInstruction(what, _module.Board);
}
