using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LcdEmu.Runs;
using LcdEmu.Traces;
using static LcdEmu.Native.Boundary;
using static LcdEmu.Native.CallerMemory;

namespace LcdEmu.Native;

/// <summary>lcdemu_run_text_kind, which lcdemu_run.h describes.</summary>
internal enum RunText { Option = 1, Operand, Board, PinName, Corners, Caller, DeviceSource }

/// <summary>lcdemu_run_value_kind.</summary>
internal enum RunValue { PinTime = 2, CallTime, CpuHertz, Horizon, PinUse, I2cIsStuck, I2cRefusedPlace, NeedsOtherBoard }

/// <summary>The functions of lcdemu_run.h, in its order. One named managed_ stands behind its namesake in front.c.</summary>
internal static unsafe class RunExports
{
    [UnmanagedCallersOnly(EntryPoint = "lcdemu_run_open")]
    public static int Open(ulong* run, RunSetup* setup)
    {
        try
        {
            if (run is null || setup is null)
                throw Null(run is null ? "run" : "setup");
            *run = 0;
            var line = new CommandLine(Texts(setup->Arguments), OwnOptions(OptionalText(setup->Options) ?? ""), setup->Operands);
            if (line.AsksForHelp)
            {
                new Descriptor(setup->Output).Write((OptionalText(setup->Usage) ?? "") + "\n" + line.Help(RunnerSetup.ShortRun));
                return (int)WaitResult.RunEnded;
            }
            *run = Add(new RunSession(line, *setup));
            return (int)Status.Ok;
        }
        catch (Exception error)
        {
            return (int)Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_run_start")]
    public static int Start(ulong run, byte* board) => On(run, OptionalText(board), static (run, board) => (long)run.Start(board ?? "uno"));

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_run_finish")]
    public static int Finish(ulong run) => On(run, 0, static (run, _) => (long)(run.Finish() ? Status.Ok : Status.Failed));

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_run_text")]
    public static int TextOf(ulong run, RunText what, byte* key, int index, byte* buffer, nuint size, nuint* needed) =>
        On(run, OptionalText(key) ?? "", (run, key) =>
        {
            string? text = what switch
            {
                RunText.Option => run.Line.Text(key),
                RunText.Operand => run.Line.Operands.ElementAtOrDefault(index),
                RunText.DeviceSource => run.Line.Given.All(DeviceList.Option).Where(OwnDevice.IsSource).ElementAtOrDefault(index),
                RunText.Board => run.Plan.Host.Name,
                RunText.PinName => run.Plan.Pins.NameOf(Pin(index)),
                RunText.Corners => string.Concat(RunSweep.Corners(run.Plan, run.Module.Report().Bus)
                    .Select(corner => string.Join(' ', RunSweep.ArgumentsOf(corner, run.Plan)) + "\n")),
                RunText.Caller => string.Concat(run.Callers.FramesOf(new(index)).Select(frame => frame + "\n")),
                _ => throw new ArgumentException($"{what} is not an lcdemu_run_text_kind."),
            };
            if (text is null)
                return (long)Status.NoValue;
            Fill(text, buffer, size, needed);
            return (long)Status.Ok;
        });

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_run_value")]
    public static long ValueOf(ulong run, RunValue what, int index) =>
        Call(run, (what, index), static (RunSession run, (RunValue What, int Index) asked) => asked.What switch
        {
            RunValue.PinTime => run.Plan.PinTime.Picoseconds,
            RunValue.CallTime => run.Plan.Host.CallTime.Picoseconds,
            RunValue.CpuHertz => run.Plan.Host.Clock.Hertz,
            RunValue.Horizon => run.Run.Horizon.Picoseconds,
            RunValue.PinUse => UseOf(asked.Index, run.Plan),
            RunValue.I2cIsStuck => run.Run.Board.I2c.IsStuck ? 1 : 0,
            RunValue.I2cRefusedPlace => run.Run.Board.I2c.RefusedPlace,
            RunValue.NeedsOtherBoard => run.Run.NeedsOtherBoard() ? 1 : 0,
            _ => throw new ArgumentException($"{asked.What} is not an lcdemu_run_value_kind."),
        });

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_run_infer")]
    public static int Infer(ulong run, byte* setting, byte* source) =>
        On(run, new Inference(OptionalText(setting) ?? "", OptionalText(source) ?? ""), static (run, inference) =>
        {
            if (!run.Inferred.Contains(inference))
                run.Inferred.Add(inference);
            return (long)Status.Ok;
        });

    [UnmanagedCallersOnly(EntryPoint = "managed_run_wait_until")]
    public static int WaitUntil(ulong run, long time) => On(run, time, static (run, time) => (long)run.Run.WaitUntil(new(time)));

    [UnmanagedCallersOnly(EntryPoint = "managed_run_note_delay")]
    public static int NoteDelay(ulong run, long length) =>
        Do(run, length, static (board, length) => board.NoteDelay(Duration.FromPicoseconds(Math.Max(length, 0))));

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_run_pin")]
    public static int PinNamed(ulong run, byte* name) => On(run, OptionalText(name), static (run, name) => run.Plan.Pins.Parse(name ?? ""));

    [UnmanagedCallersOnly(EntryPoint = "managed_run_set_pin")]
    public static int SetPin(ulong run, int pin, Drive drive) => On(run, (pin, drive), static (run, set) =>
        !Enum.IsDefined(set.drive) ? throw new ArgumentException("That is no lcdemu_run_drive.")
        : (long)(run.SetPin(Pin(set.pin), set.drive) ? WaitResult.Input : WaitResult.Reached));

    [UnmanagedCallersOnly(EntryPoint = "managed_run_drive_of")]
    public static int DriveOf(ulong run, int pin) => Ask(run, pin, static (board, pin) => (long)board[Pin(pin)].Host);

    [UnmanagedCallersOnly(EntryPoint = "managed_run_read_pin")]
    public static int ReadPin(ulong run, int pin) => On(run, pin, static (run, pin) => run.ReadPin(Pin(pin)));

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_run_read_pins")]
    public static int ReadPins(ulong run, byte* pins, int count) => On(run, (Pins: (nint)pins, count), static (run, port) =>
        port.count is >= 0 and <= 30
            ? run.ReadPort(Bytes((byte*)port.Pins, (nuint)port.count))
            : throw new ArgumentException("One read takes from 0 to 30 pins."));

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_run_read_analog")]
    public static int ReadAnalog(ulong run, int pin, int unset) => On(run, (pin, unset), static (run, read) =>
    {
        run.Run.Looks?.NoteAnalog(Pin(read.pin));
        return run.Run.Board.Analog(Pin(read.pin)) ?? read.unset;
    });

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_run_get_view")]
    public static int GetView(ulong run, void** view) => On(run, (nint)view, static (run, view) =>
    {
        *(view == 0 ? throw Null("view") : (void**)view) = Unsafe.AsPointer(ref run.Front.Now);
        return (long)Status.Ok;
    });

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_run_note_interrupt")]
    public static int NoteInterrupt(ulong run, int pin) => On(run, pin, static (run, pin) =>
    {
        run.Run.Looks?.AddInterrupt(Pin(pin), static () => true);
        return 0;
    });

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_run_hold")]
    public static int Hold(ulong run, int pin, int isHigh) =>
        Do(run, (pin, isHigh), static (board, set) => board.Hold(Pin(set.pin), set.isHigh != 0));

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_run_set_analog")]
    public static int SetAnalog(ulong run, int pin, int counts) =>
        Do(run, (pin, counts), static (board, set) => board.SetAnalog(Pin(set.pin), Math.Max(set.counts, 0)));

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_run_next_input")]
    public static int NextInput(ulong run, HostInput* input) => On(run, (nint)input, static (run, input) =>
        (long)(run.Run.Inputs.TryDequeue(out *(input == 0 ? throw Null("input") : (HostInput*)input)) ? Status.Ok : Status.NoValue));

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_run_send_serial")]
    public static int SendSerial(ulong run, byte* bytes, nuint count) => On(run, (Start: (nint)bytes, count), static (run, text) =>
    {
        run.Run.HearSerial(Bytes((byte*)text.Start, text.count));
        return (long)Status.Ok;
    });

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_run_route_i2c")]
    public static int RouteI2c(ulong run, int scl, int sda) => Do(run, (scl, sda), static (board, pins) => board.I2c.Route(Route(pins)));

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_run_route_spi")]
    public static int RouteSpi(ulong run, int clock, int data) =>
        Do(run, (clock, data), static (board, pins) => board.Spi.Route(Route(pins)));

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_run_use_i2c")]
    public static int UseI2c(ulong run, uint hertz, int hasPins) =>
        Do(run, (hertz, hasPins), static (board, use) => board.I2c.Use(int.CreateSaturating(use.hertz), use.hasPins != 0));

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_run_i2c_write")]
    public static int I2cWrite(ulong run, int address, byte* bytes, nuint count, int stop) =>
        Ask(run, new I2cCall(address, bytes, count, stop), static (board, call) =>
            Acknowledged(board.I2c.Write(call.Address, call.Bytes, call.Stop)));

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_run_i2c_read")]
    public static int I2cRead(ulong run, int address, byte* bytes, nuint count, int stop) =>
        Ask(run, new I2cCall(address, bytes, count, stop), static (board, call) =>
            Acknowledged(board.I2c.Read(call.Address, call.Bytes, call.Stop)));

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_run_i2c_start")]
    public static int I2cStart(ulong run) => Do(run, 0, static (board, _) => board.I2c.Start());

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_run_i2c_send")]
    public static int I2cSend(ulong run, byte value) => Ask(run, value, static (board, value) => Acknowledged(board.I2c.Send(value)));

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_run_i2c_receive")]
    public static int I2cReceive(ulong run, int acknowledge) =>
        Ask(run, acknowledge != 0, static (board, acknowledge) => board.I2c.Receive(acknowledge));

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_run_i2c_stop")]
    public static int I2cStop(ulong run) => Do(run, 0, static (board, _) => board.I2c.Stop());

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_run_use_spi")]
    public static int UseSpi(ulong run, uint hertz, SpiMode mode) =>
        Do(run, (hertz, mode), static (board, use) => board.Spi.Use(int.CreateSaturating(use.hertz), use.mode));

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_run_spi_transfer")]
    public static int SpiTransfer(ulong run, byte* bytes, nuint count) =>
        Do(run, (Start: (nint)bytes, count), static (board, data) => board.Spi.Transfer(Bytes((byte*)data.Start, data.count)));

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_run_lose_transfer")]
    public static int LoseTransfer(ulong run, int address, byte* bytes, nuint count, byte* message, byte* fix) =>
        Do(run, 0, (board, _) => board.Lost.Add(new(address, Bytes(bytes, count).ToArray(), Text(message, "message"), Text(fix, "fix"))));

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_run_hang")]
    public static int Hang(ulong run, byte* message, byte* fix) => Blame(run, HangRule.Rule, message, fix, WaitResult.RunEnded);

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_run_take_pin")]
    public static int TakePin(ulong run, byte* message, byte* fix) => Blame(run, PinTakenRule.Rule, message, fix, WaitResult.Reached);

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_run_leave_unproven")]
    public static int LeaveUnproven(ulong run, byte* words, byte* sentence) => On(run, 0, (run, _) =>
    {
        run.Run.Unproven.Add((Text(words, "words"), Text(sentence, "sentence")));
        return (long)Status.Ok;
    });

    [UnmanagedCallersOnly(EntryPoint = "managed_run_set_caller")]
    public static int SetCaller(ulong run, int caller) => On(run, caller, static (run, caller) =>
    {
        run.Front.Caller = new Caller(caller).By(new Caller(run.Front.Caller).Writer).Token;
        return (long)Status.Ok;
    });

    [UnmanagedCallersOnly(EntryPoint = "managed_run_set_writer")]
    public static int SetWriter(ulong run, int writer) => On(run, writer, static (run, writer) =>
    {
        run.Front.Caller = writer is >= 0 and <= Caller.Handler
            ? new Caller(run.Front.Caller).By(writer).Token
            : throw new ArgumentException($"There is no writer {writer}: they go from 0 to {Caller.Handler}.");
        return (long)Status.Ok;
    });

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_run_reach")]
    public static int Reach(ulong run, int caller) =>
        On(run, caller, static (run, caller) => (long)(run.Reach(caller) ? Status.Failed : Status.Ok));

    private static int Blame(ulong run, Rule rule, byte* message, byte* fix, WaitResult result) => On(run, 0, (run, _) =>
    {
        run.Run.Faults.Add(rule, Text(message, "message"), Text(fix, "fix"));
        return (long)result;
    });

    /// <summary>lcdemu_run_pin_use.</summary>
    private static int UseOf(int pin, RunPlan plan) => (plan.Script?.Uses(pin) == true ? 2 : 0) | (plan.Wiring?.Pins ?? [])
        .Where(wire => wire.Value == pin)
        .Sum(wire => 1 | wire.Key switch
        {
            Role.Scl or Role.Sclk or Role.Clk => 4,
            Role.Sda or Role.Sid or Role.Dat => 8,
            Role.E or Role.E2 => 16,
            _ => 0,
        });

    private static (int, int)? Route((int Clock, int Data) pins) =>
        pins is ( < 0, _) or (_, < 0) ? null : (Pin(pins.Clock), Pin(pins.Data));

    private static Setting[] OwnOptions(string lines) =>
    [
        .. lines.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split('\t') is [var name, var value, var help]
            ? new Setting(name, value.Length == 0 ? null : value, help)
            : throw new ArgumentException($"The runner's option '{line}' is not a name, a value and help with tabs between them.")),
    ];

    private static int On<T>(ulong run, T arguments, Func<RunSession, T, long> call) => (int)Call(run, arguments, call);

    private static int Ask<T>(ulong run, T arguments, Func<Board, T, long> question) =>
        On(run, (arguments, question), static (run, call) => call.question(run.Run.Board, call.arguments));

    private static int Do<T>(ulong run, T arguments, Action<Board, T> action) => On(run, (arguments, action), static (run, call) =>
    {
        call.action(run.Run.Board, call.arguments);
        return (long)Status.Ok;
    });

    private static int Pin(int pin) =>
        pin is >= 0 and < PinNames.Count
            ? pin
            : throw new ArgumentException($"There is no pin {pin}: they go from 0 to {PinNames.Count - 1}.");
}
