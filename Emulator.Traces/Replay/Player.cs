namespace LcdEmu.Traces;

/// <summary>Feeds a recording into one module, or into a fresh one after each gap.</summary>
internal sealed class Player
{
    private readonly ReplayPlan _plan;
    private readonly StartState _start;
    private Wires _bus;
    private bool _hasBegun;
    private bool _wasOff;
    private Instant? _gapAt;
    private (long Count, Instant From, Instant? To) _gaps;

    /// <summary>The lanes that are not the bus's own, as they last were.</summary>
    private uint _extras = uint.MaxValue;

    public Player(ReplayPlan plan, LcdModule module)
    {
        (_plan, Module, _start) = (plan, module, module.Hardware.Options.Start);
        _bus = Connect(plan.Survey.FirstTime);
        if (_start == StartState.Running)
            plan.Survey.Opening.Running.ApplyTo(module);
    }

    /// <summary>Tells of the module that takes over after a gap.</summary>
    public event Action<LcdModule>? Resumed;

    /// <summary>Tells whether the module has power, at every sample that may have changed that.</summary>
    public event Action<Instant, bool>? Supplied;

    public LcdModule Module { get; private set; }

    public void Play(ReadOnlySpan<Sample> samples)
    {
        Lanes lanes = _plan.Lanes!;
        for (int i = 0; (i += PlayPlain(samples[i..], lanes)) < samples.Length; i++)
        {
            PlayWithExtras(samples[i], lanes);
            Supplied?.Invoke(samples[i].Time, lanes.IsPowered(samples[i]));
        }
    }

    public void Play(I2cRow row)
    {
        Module.Host.Now = row.Time;
        ((I2cBus)_bus).Transfers.Play(row);
    }

    /// <summary>Time stops where a gap starts, since nothing is known after that.</summary>
    public void End(Instant at) => Module.Host.Now = _gapAt ?? at;

    public Report Report()
    {
        Report report = Module.Report();
        return report.With(Notes(report), _plan.OriginOf(_start));
    }

    private IEnumerable<Finding> Notes(Report report)
    {
        var (survey, first) = (_plan.Survey, _plan.Survey.FirstTime);

        // With the wrong pin map, or R/W stuck high, an initialisation cannot be recognised.
        bool isReadable = !report.Findings.Any(finding => finding.Definition == PinMapRule.Rule || finding.Definition == NoWritesRule.Rule);
        if (_start == StartState.Running && isReadable)
        {
            int? width = Module.Connection!.Parallel is null ? null : survey.HasEightWires ? 8 : 4;
            yield return AssumedStartRule.Note(first, isStated: _plan.Stated.Start is not null, width, survey.Opening.Running.SkipsAByte);
        }
        if (_plan.Lanes is null)
            yield return ResolutionRule.OfTable(first);
        if (_plan.Capture.CutOffAt is { } place)
            yield return TruncatedRule.Note(Module.Now, place);
        if (_gaps.Count > 0)
            yield return RecordingGapRule.Note(_gaps.From, _gaps.To, _gaps.Count, endsInOne: _gapAt is not null);
        if (_plan.Lanes?.Spikes is { Count: > 0 } spikes && spikes.FirstAt <= Module.Now)
            yield return SpikeRule.Note(spikes.FirstAt, spikes.Count, Module.Connection!.I2c!.Timing.At(report.Times.Vdd).Spike);
        if (_plan.Map is { SecondEnable: { } enable } map && Module.Spec.Glass.Controllers == 1)
            yield return OtherDisplayRule.OnEnable(first, map.Spell(enable), map.WithEnable(enable));
        if (_plan.Map is { HighChannels: [_, ..] high } && report.Passed)
            yield return UnnamedChannelRule.Note(first, _plan.Bus == BusKind.Spi, high.ConvertAll(_plan.Map.Spell));
        if (survey.OtherDisplays.Count > 0)
            yield return OtherDisplayRule.AtAddresses(first, survey.OtherDisplays);
    }

    private Wires Connect(Instant now)
    {
        Module.Host.Now = now;
        try
        {
            Connection connection = Module.Connect(_plan.Bus);
            if (_plan.IsRwWired)
                connection.Parallel!.WireRw();
            return connection.Wires;
        }
        catch (InvalidOperationException refusal)
        {
            throw new TraceException(refusal.Message, refusal);
        }
    }

    /// <summary>Plays samples for as long as only the bus's own lines move, and returns how many.</summary>
    private int PlayPlain(ReadOnlySpan<Sample> samples, Lanes lanes)
    {
        int i = 0;
        if (_bus is ParallelBus parallel)
        {
            // Its own loop, into which the bus is compiled.
            for (; (uint)i < (uint)samples.Length && IsPlain(samples[i]); i++)
                parallel.Apply(samples[i].Time, lanes.ParallelLinesOf(samples[i]));
            return i;
        }
        for (; (uint)i < (uint)samples.Length && IsPlain(samples[i]); i++)
            _bus.Apply(samples[i].Time, lanes.LinesOf(samples[i]));
        return i;
    }

    private bool IsPlain(in Sample sample) => (sample.High & (Lanes.Vdd | Lanes.HostReadToggle)) == _extras && !sample.IsGap;

    /// <summary>The first sample, a gap, any while the supply is off or changes, and any in which a live host read the bus.</summary>
    private void PlayWithExtras(in Sample sample, Lanes lanes)
    {
        if (sample.IsGap)
        {
            _gaps = (_gaps.Count + 1, _gaps.Count == 0 ? sample.Time : _gaps.From, _gaps.To);
            (_gapAt, _hasBegun, _wasOff, _extras) = (sample.Time, false, false, uint.MaxValue);
            return;
        }
        if (_gapAt is { } gapAt)
            Resume(gapAt, sample.Time);
        if (!lanes.IsPowered(sample))
        {
            (_wasOff, _extras) = (true, uint.MaxValue);
            return;
        }

        bool readsBus = ((sample.High ^ (_hasBegun ? _extras : 0)) & Lanes.HostReadToggle) != 0;
        if (_wasOff)
            Module.Connection!.PowerOn(sample.Time);
        if (_wasOff || !(_hasBegun || (_plan.StartsIdle && _gaps.Count == 0)))
            _bus.Begin(lanes.LinesOf(sample));
        else
            _bus.Apply(sample.Time, lanes.LinesOf(sample));
        if (readsBus && !_wasOff)
            Module.Connection!.Parallel!.Sample(sample.Time, (byte)(sample.High >> Lanes.HostReadsLane));
        (_hasBegun, _wasOff, _extras) = (true, false, sample.High & (Lanes.Vdd | Lanes.HostReadToggle));
    }

    /// <summary>A fresh module has a fresh judge, so no rule can reason across the gap. Only what was found is handed on.</summary>
    private void Resume(Instant gapAt, Instant now)
    {
        (_gapAt, _gaps.To) = (null, _gaps.To ?? now);
        if (now <= _plan.Survey.Opening.Start)
            return;

        LcdModule earlier = Module;
        earlier.Host.Now = gapAt;
        RunningStart? start = _plan.Resumptions.GetValueOrDefault(now);
        Module = LcdModule.Create(
            earlier.Spec, earlier.Hardware.Options with { Start = start is null ? StartState.Reset : StartState.Running, PowerOn = null });
        _bus = Connect(now);
        start?.ApplyTo(Module);
        Assessment.HandOn(earlier, Module);
        Resumed?.Invoke(Module);
    }
}
