namespace LcdEmu.Traces;

/// <summary>Feeds a recording into one module.</summary>
internal sealed class Player
{
    private readonly ReplayPlan _plan;
    private readonly ModuleBus _bus;
    private bool _hasBegun;
    private bool _wasOff;

    /// <summary>The lanes that are not the bus's own, as they last were.</summary>
    private uint _extras = uint.MaxValue;

    public Player(ReplayPlan plan, LcdModule module)
    {
        (_plan, Module) = (plan, module);
        module.Host.Now = plan.Survey.FirstTime;
        try
        {
            _bus = module.Connect(plan.Bus);
        }
        catch (InvalidOperationException refusal)
        {
            throw new TraceException(refusal.Message, refusal);
        }

        if (module.Board.Options.Start != StartState.Running)
            return;
        for (int i = 0; i < _bus.Parallel?.Ports.Length; i++)
            _bus.Parallel.AssumeRunning(fourBit: !plan.Survey.HasEightWires, i, plan.Survey.StartsMidByte(i));
        (_bus as SpiBus)?.SkipBits(plan.Survey.SpiBitsToSkip);
    }

    public LcdModule Module { get; }

    public void Play(ReadOnlySpan<Sample> samples)
    {
        Lanes lanes = _plan.Lanes!;
        foreach (ref readonly Sample sample in samples)
        {
            if ((sample.High & (Lanes.Vdd | Lanes.HostReadToggle)) == _extras)
                _bus.Apply(sample.Time, lanes.LinesOf(sample));
            else
                PlayWithExtras(sample, lanes);
        }
    }

    public void Play(I2cRow row)
    {
        Module.Host.Now = row.Time;
        ((I2cBus)_bus).Transfers.Play(row);
    }

    public Report Report()
    {
        StartState start = Module.Board.Options.Start;
        Instant first = _plan.Survey.FirstTime;
        var notes = new List<Finding>();

        // With the wrong pin map, an initialisation cannot be recognised.
        Report report = Module.Report();
        if (start == StartState.Running && report.Findings is not [{ First.Rule: RuleId.PinMap }, ..])
            notes.Add(new(RuleId.AssumedStart, first, AssumedStart()));
        if (_plan.Lanes is null)
        {
            notes.Add(new(RuleId.Resolution, first, new(
                "The file is a table of decoded bytes with no edges, so no I²C timing limit was checked. The waits between bytes were.",
                "To check the bus timing too, export SCL and SDA as raw data.",
                "")));
        }
        if (_plan.Capture.CutOffAt is { } place)
        {
            notes.Add(new(RuleId.Truncated, Module.Now, new(
                $"The file stops in the middle of {place}. It was checked as far as it goes.", Rule.Of(RuleId.Truncated).Fix, "")));
        }
        return report.With(notes, _plan.OriginOf(start));
    }

    /// <summary>The first sample, any while the supply is off or changes, and any in which a recorded live host read the bus.</summary>
    private void PlayWithExtras(in Sample sample, Lanes lanes)
    {
        if (!lanes.IsPowered(sample))
        {
            (_wasOff, _extras) = (true, uint.MaxValue);
            return;
        }

        bool readsBus = ((sample.High ^ (_hasBegun ? _extras : 0)) & Lanes.HostReadToggle) != 0;
        if (_wasOff)
            Module.Board.PowerOn(sample.Time, _bus);
        if (_wasOff || !(_hasBegun || _plan.StartsIdle))
            _bus.Begin(lanes.LinesOf(sample));
        else
            _bus.Apply(sample.Time, lanes.LinesOf(sample));
        if (readsBus && !_wasOff)
            _bus.Parallel!.Sample(sample.Time, (byte)(sample.High >> Lanes.HostReadsLane));
        (_hasBegun, _wasOff, _extras) = (true, false, sample.High & (Lanes.Vdd | Lanes.HostReadToggle));
    }

    private Explanation AssumedStart()
    {
        string width = _bus.Parallel is null ? "" : _plan.Survey.HasEightWires ? ", 8-bit" : ", 4-bit";
        bool isMidByte = _plan.Survey.SpiBitsToSkip > 0
            || (_bus.Parallel is not null && (_plan.Survey.StartsMidByte(0) || _plan.Survey.StartsMidByte(1)));
        return new(
            (_plan.Stated.Start is null ? "The recording does not open with an initialisation, so the" : "The")
                + $" module was taken to be running: display on, 2 lines, incrementing, not shifted{width}."
                + (isMidByte ? " It starts in the middle of a byte, which was skipped." : "")
                + " Cells are unknown until they are written.",
            "Record from before the initialisation to check that too. If the module really had just been powered on, say --start reset.",
            "");
    }
}
