using System.Runtime.CompilerServices;
using Levels = LcdEmu.Traces.VcdWriter.Levels;

namespace LcdEmu.Traces;

/// <summary>Turns a live bus into one sample of its <see cref="WireView"/> for each instant. A module's listeners share one tap.</summary>
internal sealed class WireTap : IProbe
{
    private static readonly Duration Moment = Duration.FromPicoseconds(1);

    private readonly LcdModule _module;
    private WireView? _view;

    // An instant is told only once the next has come, since more may happen in it.
    private Instant _at;
    private Levels _levels;

    /// <summary>The signals that were high in the instant before.</summary>
    private ulong _earlier;
    private string? _label;
    private bool _hasRead;

    private WireTap(LcdModule module) => (_module, _at, module.Host.Probe, HasRecorder) = (module, module.Now, this, false);

    public delegate void SettledListener(Instant at, in Levels levels, string? label);

    /// <summary>The bus is known, and its lines are about to change for the first time.</summary>
    public event Action? Opened;

    /// <summary>An instant is over: its time, the signals and its label.</summary>
    public event SettledListener? Settled;

    /// <summary>While there is no recorder: I²C bytes have gone by, of whose edges only the last will be <see cref="Settled"/>.</summary>
    public event WholeWriteListener? WentWhole;

    /// <summary>The module has taken in a change of the lines, or whole bytes.</summary>
    public event Action? Applied;

    /// <summary>The module's supply has gone down or come up.</summary>
    public event Action<Instant, bool>? Supplied;

    /// <summary>Known from <see cref="Opened"/> on.</summary>
    public WireView View => _view!;

    /// <summary>Only a recorder needs every edge, and the signals that are no wires.</summary>
    public bool HasRecorder
    {
        get;
        set => (field, _module.Host.OnWholeWrite) = (value, value ? null : TakeWhole);
    }

    /// <summary>The label for the instant of the change that is under way.</summary>
    public string? NextLabel { get; set; }

    /// <exception cref="InvalidOperationException">A sweep is watching the module.</exception>
    public static WireTap On(LcdModule module) => module.Host.Probe switch
    {
        null => new(module),
        WireTap tap => tap,
        _ => throw new InvalidOperationException("The module is being swept."),
    };

    /// <summary>The last listener to leave takes the tap off the module.</summary>
    public void Leave(SettledListener listener)
    {
        Settled -= listener;
        if (Settled is null)
            (_module.Host.Probe, _module.Host.OnWholeWrite) = (null, null);
    }

    /// <summary>Tells the present instant as it stands. The host's pending changes are in it, and stay pending.</summary>
    public Instant Flush()
    {
        _module.Host.LatchEarly();
        CatchUp(_module.Now);
        Take(_module.Now, _module.Host.Heard);
        Settled?.Invoke(_at, _levels, _label);
        _label = null;
        return _at;
    }

    /// <summary>Tells what the chip has done by itself since the host last acted.</summary>
    public void CatchUp(Instant at)
    {
        if (_view is null || HasRecorder || _view.AnswersAfter(_at))
            FollowChip(at);
    }

    public void Changed(Instant at)
    {
        uint lines = _module.Host.Applied;

        // Nearly every change that a page sees is this simple.
        if (at > _at && !HasRecorder && !View.AnswersAfter(at))
        {
            MoveTo(at);
            _levels = View.WithoutAnswers(lines);
        }
        else
        {
            Take(at, lines);
        }
        Applied?.Invoke();
    }

    public void Waited() { }

    /// <summary>The cut takes no time. It gets a picosecond, and so does each side of it, so that it hides no edge.</summary>
    public void PowerCycled(Instant at)
    {
        Levels before = _levels;
        MoveTo(Instant.Max(at, _at + Moment));
        _levels = before with { High = before.High & ~View.Supply };
        MoveTo(_at + Moment);
        _levels = LevelsAt(at, _module.Host.Applied);
        MoveTo(_at + Moment);
        Supplied?.Invoke(at, false);
        Supplied?.Invoke(at, true);
    }

    /// <summary>The label names the fault, and any byte that it has made the chip execute.</summary>
    public void Mark(Instant at, string fault)
    {
        CatchUp(at);
        Take(at, _module.Host.Applied);
        _label = _label is null ? fault : $"{fault} {_label}";
    }

    public void Sampled(Instant at, uint lines)
    {
        if (lines == 0)
            return;
        CatchUp(at);
        MoveTo(at);
        View.NoteRead(lines, isFirstOfInstant: !_hasRead);
        _hasRead = true;
        Look(at);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void FollowChip(Instant until)
    {
        if (_view is null)
        {
            _view = new(_module);
            _levels = LevelsAt(_at, _module.Host.Applied);
            _earlier = _levels.High;
            Opened?.Invoke();
        }
        while (_view.NextEventAfter(_at) is { } next && next < until)
            Look(next);
    }

    private Levels LevelsAt(Instant at, uint lines) => HasRecorder ? View.At(at, lines) : View.WiresAt(at, lines);

    /// <summary>A transfer ends with the rise of SCL before its STOP, and a byte with the fall after its acknowledge.</summary>
    private void TakeWhole(in WholeWrite write)
    {
        Instant lastEdge = _module.Now - (write.Address is null ? write.Pace.Hold : write.Pace.High);
        MoveTo(lastEdge);
        WentWhole?.Invoke(write);
        _levels = View.WithoutAnswers(_module.Host.Applied);
        Applied?.Invoke();
    }

    private void Take(Instant at, uint lines)
    {
        // Samples cannot hold a pulse of no length, so it gets one picosecond.
        Levels levels = LevelsAt(at, lines);
        if (at <= _at && ((levels.High ^ _levels.High) & (_levels.High ^ _earlier) & View.Clocks) != 0)
            MoveTo(_at + Moment);
        MoveTo(at);
        (_levels, _label, NextLabel) = (levels, NextLabel ?? _label, null);
    }

    private void Look(Instant at)
    {
        MoveTo(at);
        _levels = LevelsAt(at, _module.Host.Applied);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MoveTo(Instant at)
    {
        if (at <= _at)
            return;
        Settled?.Invoke(_at, _levels, _label);
        (_at, _earlier, _label, _hasRead) = (at, _levels.High, null, false);
    }
}
