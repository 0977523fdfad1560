using System.Runtime.CompilerServices;

namespace LcdEmu;

/// <summary>The rows of the I²C timing table. All but the last are minima.</summary>
internal enum I2cInterval
{
    Cycle,
    Low,
    High,
    DataSetup,
    StartSetup,
    StartHold,
    StopSetup,
    BusFree,
    DataHold,
}

/// <summary>Checks the intervals of one target's transfers against its timing table.</summary>
internal sealed class I2cMeter
{
    private static readonly (RuleId Rule, string Interval, string Fix)[] Rows =
    [
        (RuleId.I2cClock, "SCL cycle", ""),
        (RuleId.I2cLow, "SCL low time", "Keep SCL low for {0}: lower the clock rate, or give the low phase more of the cycle."),
        (RuleId.I2cHigh, "SCL high time", "Keep SCL high for {0}."),
        (RuleId.I2cDataSetup, "data set-up time", "Change SDA {0} before releasing SCL."),
        (RuleId.I2cStartSetup, "repeated START set-up time", "Release SCL, wait {0}, then pull SDA low."),
        (RuleId.I2cStartHold, "START hold time", "Pull SDA low, wait {0}, then pull SCL low."),
        (RuleId.I2cStopSetup, "STOP set-up time", "Release SCL, wait {0}, then release SDA."),
        (RuleId.I2cBusFree, "bus free time", "Wait {0} from a STOP to the next START."),
    ];

    private readonly I2cTiming _table;
    private readonly FindingLog _log;
    private readonly Limit[] _limits;
    private readonly Duration _longestHold;

    public I2cMeter(I2cTiming table, Board board)
    {
        (_table, _log) = (table, board.Log);
        Duration resolution = board.Times.Resolution;
        _limits = Array.ConvertAll(
            [
                table.MaxClock.Period, table.Low, table.High, table.DataSetup,
                table.StartSetup, table.StartHold, table.StopSetup, table.BusFree,
            ],
            minimum => new Limit(minimum, resolution));
        _longestHold = table.MaxDataHold is { } maximum ? -Limit.ShortestPassing(-maximum, resolution) : Limit.Unmeasured;
    }

    public IEnumerable<Gauge> Gauges => Rows.Select((row, i) => new Gauge(row.Rule, row.Interval, _limits[i]));

    public static bool Explains(RuleId rule) => rule == RuleId.I2cDataHold || Array.Exists(Rows, row => row.Rule == rule);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Check(I2cInterval kind, Duration measured, Instant at)
    {
        if (kind != I2cInterval.DataHold)
        {
            if (measured < _limits[(int)kind].Watch)
                _log.Measure(ref _limits[(int)kind], measured, Rows[(int)kind].Rule, at);
        }
        else if (measured > _longestHold)
        {
            ReportLongHold(measured, at);
        }
    }

    public Explanation Explain(Incident first)
    {
        if (first.Rule == RuleId.I2cDataHold)
        {
            return new(
                $"SDA changed {first.Measured} after SCL fell, where the table's longest hold time is {first.Limit}.",
                "Nothing, if the master lengthens the low phase of SCL to match.",
                _table.Source);
        }

        var (_, interval, fix) = Array.Find(Rows, row => row.Rule == first.Rule);
        string message = $"The {interval} was {first.Measured}, and it must be at least {first.Limit}.";
        return first.Rule == RuleId.I2cClock
            ? new(
                $"{message} That is a clock of {Frequency.ToFit(new(1), first.Measured)}.",
                $"Set the I²C clock to {_table.MaxClock} or less.",
                _table.Source)
            : new(message, fix.Replace("{0}", first.Limit.ToString()), _table.Source);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ReportLongHold(Duration measured, Instant at) =>
        _log.Add(new(RuleId.I2cDataHold, at, measured, _table.MaxDataHold!.Value), cause: null);
}
