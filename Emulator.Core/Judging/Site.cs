using System.Text.RegularExpressions;

namespace LcdEmu;

/// <summary>One path through a program on which a rule was broken. Each chain has its innermost call first.</summary>
/// <param name="Callers">The call that broke it.</param>
/// <param name="Earlier">The call that began the interval, if the rule measures one.</param>
/// <param name="Wait">For a wait that is too short, where the program waited, from the line that asked for it.</param>
internal sealed record Site(IReadOnlyList<CallFrame> Callers, IReadOnlyList<CallFrame> Earlier, IReadOnlyList<CallFrame> Wait)
{
    /// <summary>Longer than any instruction but Clear Display and Return Home takes.</summary>
    private static readonly Duration LongInstruction = Duration.FromMilliseconds(1);

    private static readonly Regex ClearsOrHomes = new("clear|home|cls|clr", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    private static readonly Regex Delays = new("delay|dly|wait|sleep|pause|^0x", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    /// <summary>What drivers call their functions, and applications seldom do.</summary>
    private static readonly Regex OfDriver = new(
        "lcd|hd44780|print|write|put|send|cursor|pulse|strobe|nibble|enable|data|cmd|command|str|char|pin|gpio|dio|i2c|twi|spi|wire|^0x"
            + "|::(clear|home)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    /// <summary>The line to change. Null if it cannot be told from any other site's.</summary>
    public CallFrame? Line { get; init; }

    /// <summary>
    /// The innermost call in the file of <see cref="Line"/>, if the driver is in another. It tells apart two texts in a function of the
    /// application that is named like a driver's, such as updateLcd.
    /// </summary>
    public CallFrame? InnerLine { get; init; }

    /// <summary>
    /// The wait is the innermost line outside a delay routine, which has many callers. If it is only the pause that follows every byte,
    /// a long instruction has no wait of its own, and the line is the one that sent it.
    /// </summary>
    public Site OfWait(in Incident incident)
    {
        if (incident.FollowsPoll)
            return this with { Wait = [] };
        int outer = Math.Max(SharedOuterCalls(Wait, Earlier), SharedOuterCalls(Wait, Callers));

        // Time in the call that makes the strobes, such as an I²C transfer, is no wait. But a wait may share its line with another call.
        bool isInTransfer = Wait.Take(1).Intersect(Earlier.Take(1).Concat(Callers.Take(1))).Any();
        CallFrame[] own = isInTransfer ? [] : [.. Wait.Take(Math.Max(Wait.Count - outer, 1))];
        bool isLong = incident.Limit > LongInstruction;
        if (own is [.., var turning]
            && (!isLong || incident.Measured * 4 > incident.Limit || Earlier.Count == 0 || !IsAfterEveryByte(turning)))
        {
            CallFrame line = Array.Find(own, frame => !Delays.IsMatch(frame.Function)) ?? turning;
            return this with { Wait = [.. Wait.SkipWhile(frame => frame != line)], Line = line };
        }
        CallFrame? sender = Earlier.FirstOrDefault(frame => ClearsOrHomes.IsMatch(frame.Function)) ?? TurningOf(Earlier, Callers);
        return this with { Wait = [], Line = isLong ? sender : Earlier is [var strobe, ..] ? strobe : null };
    }

    /// <summary>Two edges that are too close: the line that makes the second, in the function that makes both.</summary>
    public Site OfInterval() => this with { Line = TurningOf(Callers, Earlier) };

    /// <summary>Text that is wrong: the line that hands it to the driver.</summary>
    public Site OfText()
    {
        CallFrame? line = Callers.FirstOrDefault(frame => !OfDriver.IsMatch(frame.Function));
        bool isDriverApart = line?.File is not null && Callers[0].File != line.File;
        return this with { Line = line, InnerLine = isDriverApart ? Callers.First(frame => frame.File == line!.File) : null };
    }

    /// <param name="place">A function, or FILE:LINE with as much of the file's path as is wanted.</param>
    public bool Passes(string place) => Callers.Concat(Earlier).Concat(Wait).Any(frame =>
        EndsIn(frame.Function, place, ":.") || IsAt(frame, place.Replace('\\', '/')));

    public static int SharedOuterCalls(IReadOnlyList<CallFrame> one, IReadOnlyList<CallFrame> other) =>
        one.Reverse().Zip(other.Reverse(), (left, right) => left == right).TakeWhile(isSame => isSame).Count();

    /// <summary>The outermost call of a chain that is not in the other, or else its innermost.</summary>
    private static CallFrame? TurningOf(IReadOnlyList<CallFrame> chain, IReadOnlyList<CallFrame> other) =>
        chain.Count == 0 ? null : chain[Math.Max(chain.Count - 1 - SharedOuterCalls(chain, other), 0)];

    /// <summary>In a path from Windows the case of letters does not count.</summary>
    private static bool IsAt(CallFrame frame, string place) => EndsIn(
        FormattableString.Invariant($"{frame.File}:{frame.Line}").Replace('\\', '/'), place is ['.', '/', ..] ? place.Substring(2) : place,
        "/", frame.File is [_, ':', ..] ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal);

    private static bool EndsIn(string whole, string end, string separators, StringComparison comparison = StringComparison.Ordinal) =>
        whole.EndsWith(end, comparison) && (whole.Length == end.Length || separators.Contains(whole[whole.Length - end.Length - 1]));

    /// <summary>
    /// Whether a wait lies in a routine for any instruction: not in one for Clear or Home, nor in the caller that sends it.
    /// </summary>
    private bool IsAfterEveryByte(CallFrame wait) =>
        !ClearsOrHomes.IsMatch(wait.Function) && TurningOf(Earlier, Callers)?.Function != wait.Function;
}
