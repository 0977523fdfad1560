namespace LcdEmu.Runs;

/// <summary>A board's clock, and its queue of timed events. Events of one time run in the order in which they were scheduled.</summary>
internal sealed class Timeline
{
    private readonly List<TimedEvent> _events = [];

    public Instant Now { get; private set; }

    /// <summary>When the first event is due.</summary>
    public Instant Next { get; private set; } = Instant.End;

    /// <summary>For a device: the action runs at exactly that time, even in the middle of a transfer.</summary>
    public void Schedule(Instant at, Action action) => Add(new(at, action, IsBetweenCalls: false));

    /// <summary>For an action that looks at the whole board, as a script's does: a call of the program's is finished first.</summary>
    public void ScheduleBetweenCalls(Instant at, Action action) => Add(new(at, action, IsBetweenCalls: true));

    /// <summary>Moves the clock on, through the devices' events. A time that has passed moves nothing.</summary>
    public void AdvanceTo(Instant time)
    {
        while (Next <= time && Take(time, onlyOfDevices: true) is { } due)
        {
            Now = Instant.Max(Now, due.At);
            due.Action();
        }
        Now = Instant.Max(Now, time);
    }

    /// <summary><see cref="AdvanceTo"/>, for a time that is known to lie from <see cref="Now"/> to before <see cref="Next"/>.</summary>
    public void SkipTo(Instant time) => Now = time;

    /// <summary>Runs the first event that is due, and returns whether there was one. No call of the program's may be under way.</summary>
    public bool RunDueEvent()
    {
        TimedEvent? due = Next <= Now ? Take(Now, onlyOfDevices: false) : null;
        due?.Action();
        return due is not null;
    }

    /// <summary>Takes over the events of a board that this one replaces, except its devices'.</summary>
    public void TakeOver(Timeline replaced)
    {
        AdvanceTo(replaced.Now);
        replaced._events.FindAll(timed => timed.IsBetweenCalls).ForEach(Add);
    }

    private void Add(TimedEvent timed)
    {
        int place = _events.Count;
        while (place > 0 && _events[place - 1].At > timed.At)
            place--;
        _events.Insert(place, timed);
        Next = _events[0].At;
    }

    private TimedEvent? Take(Instant dueBy, bool onlyOfDevices)
    {
        for (int i = 0; i < _events.Count && _events[i].At <= dueBy; i++)
        {
            TimedEvent timed = _events[i];
            if (onlyOfDevices && timed.IsBetweenCalls)
                continue;
            _events.RemoveAt(i);
            Next = _events.Count == 0 ? Instant.End : _events[0].At;
            return timed;
        }
        return null;
    }

    private readonly record struct TimedEvent(Instant At, Action Action, bool IsBetweenCalls);
}
