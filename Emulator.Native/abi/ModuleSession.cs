using LcdEmu.Runs;
using LcdEmu.Traces;

namespace LcdEmu.Native;

/// <summary>What lcdemu_create makes: a module on one bus, whose lines the caller drives.</summary>
internal sealed class ModuleSession : Session
{
    private readonly LibraryOptions _options;
    private readonly Duration _pinTime;
    private readonly CallerWaits? _waits;
    private VcdRecorder? _recorder;
    private TestBoard? _board;
    private bool _usesPins;

    public ModuleSession(string? module, Bus bus, string options)
    {
        _options = new(options);
        _pinTime = _options.Module.PinTime;
        if (_pinTime < Duration.Zero)
            throw new ArgumentException("The time of a pin access cannot be negative.");
        ModuleSpec spec = module is null ? ModuleSpec.Default : ModuleFile.Resolve(module);
        Module = LcdModule.Create(spec, _options.Module with { PinTime = Duration.Zero });
        Port = new(Module, bus);
        Module.Host.Callers = _options.NamesCallers ? NewCallers() : null;
        Module.Hardware.Events.Waits = _waits = _options.NamesCallers ? new(Module.Host) : null;
        Log = _options.KeepsLog ? new(Module) : null;
        (Front.PinTime, Front.Writable) = (_pinTime.Picoseconds, Port.Lines);
        Leave();
    }

    public override LcdModule Module { get; }

    public override InstructionLog? Log { get; }

    public Port Port { get; }

    public TestBoard Board => _board ??= new(Module, Port);

    public bool HasBoard => _board is not null;

    public bool IsRecording => _recorder is not null;

    public CallMistakes Mistakes { get; } = new();

    /// <summary>Hears of each call that enters .NET, before it acts.</summary>
    public Action? OnCall { get; set; }

    public override unsafe void Enter()
    {
        OnCall?.Invoke();
        Front.Change* first = Front.Take(out Front.Change* end);
        _usesPins |= first < end;
        Port.Write(first, end);
        Module.Wait(new Instant(Front.Now) - Module.Now);
        _board?.CatchUp();
    }

    /// <summary>A recorder's file may fail at any write, and a caller must be stamped while it is still on the stack.</summary>
    public override void Leave()
    {
        Front.Now = Instant.Max(Module.Now, _board?.Now ?? default).Picoseconds;
        Front.WaitLimit = _recorder is null && !_options.NamesCallers ? Instant.End.Picoseconds : 0;
        Front.TimelessRoom = Front.WaitLimit > 0 && Front.PinTime == 0 ? Front.Capacity : 0;
    }

    public override void Attach(DeviceKind own) => Board.Add(own);

    public override void Close() => Record(null);

    public void Record(string? path)
    {
        VcdRecorder? earlier = _recorder;
        _recorder = null;
        earlier?.Dispose();
        if (path is null)
            return;
        _recorder = VcdRecorder.Start(Module, path);
        Boundary.CloseRecordingsAtExit();
    }

    public void Wait(Duration time)
    {
        Instant from = Module.Now;
        Module.Wait(time);
        _waits?.Note(from);
    }

    public void Write(Line lines, Line high)
    {
        Port.Require(lines);
        BeginPinCall();
        Mistakes.NoteWrite(lines, high);
        Port.Write(lines, high);
    }

    public void Release(Line lines)
    {
        Port.RequireInputs(lines);
        BeginPinCall();
        Port.Release(lines);
    }

    public Line Read(Line lines)
    {
        Port.RequireInputs(lines);
        BeginPinCall();
        return Port.Read(lines);
    }

    protected override Report Assess()
    {
        _recorder?.Flush();
        return Mistakes.Judge(Module.Report().WithAdvice(finding => _options.Advise(finding, _usesPins)));
    }

    private static unsafe CallerNames NewCallers() => new(null, null);

    private void BeginPinCall()
    {
        _usesPins = true;
        Module.Wait(_pinTime);
        Port.StampCall();
    }
}
