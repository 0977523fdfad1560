using System.Runtime.InteropServices;
using static LcdEmu.Native.Boundary;
using static LcdEmu.Native.CallerMemory;

namespace LcdEmu.Native;

/// <summary>The functions of lcdemu.h, in its order.</summary>
internal static unsafe class Exports
{
    [UnmanagedCallersOnly(EntryPoint = "lcdemu_last_error")]
    public static byte* GetLastError() => LastError;

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_create")]
    public static Status Create(ulong* lcd, byte* module, Bus bus, byte* options)
    {
        try
        {
            if (lcd is null)
                throw Null("lcd");
            *lcd = 0;
            *lcd = Add(new(OptionalText(module), bus, OptionalText(options) ?? ""));
            return Status.Ok;
        }
        catch (Exception error)
        {
            return Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_destroy")]
    public static Status Destroy(ulong lcd) => Do(lcd, session =>
    {
        Remove(lcd);
        session.Record(null);
    });

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_record")]
    public static Status Record(ulong lcd, byte* path) => Do(lcd, session => session.Record(OptionalText(path)));

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_wait")]
    public static Status Wait(ulong lcd, long picoseconds) =>
        Do(lcd, picoseconds, static (session, time) => session.Module.Wait(Duration.FromPicoseconds(time)));

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_now")]
    public static long Now(ulong lcd) => Call(lcd, 0, static (session, _) => session.Module.Now.Picoseconds);

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_write")]
    public static Status Write(ulong lcd, Line lines, Line high) =>
        Do(lcd, (lines, high), static (session, port) => session.Port.Write(port.lines, port.high));

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_release")]
    public static Status Release(ulong lcd, Line lines) => Do(lcd, lines, static (session, lines) => session.Port.Release(lines));

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_read")]
    public static int Read(ulong lcd, Line lines) => (int)Call(lcd, lines, static (session, lines) => (long)session.Port.Read(lines));

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_set_clock")]
    public static Status SetClock(ulong lcd, uint hertz) =>
        Do(lcd, hertz, static (session, hertz) => session.Port.SetClock(Frequency.FromHertz(hertz)));

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_i2c_write")]
    public static Status I2cWrite(ulong lcd, int address, byte* bytes, nuint count, int stop) =>
        Ask(lcd, session => Acknowledged(session.Port.I2c.Write(address, Bytes(bytes, count), stop != 0)));

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_i2c_read")]
    public static Status I2cRead(ulong lcd, int address, byte* bytes, nuint count, int stop) =>
        Ask(lcd, session => Acknowledged(session.Port.I2c.Read(address, Bytes(bytes, count), stop != 0)));

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_i2c_start")]
    public static Status I2cStart(ulong lcd) => Do(lcd, static session => session.Port.I2c.Start());

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_i2c_send")]
    public static Status I2cSend(ulong lcd, byte value) =>
        (Status)Call(lcd, value, static (session, value) => (long)Acknowledged(session.Port.OpenI2c.Send(value)));

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_i2c_receive")]
    public static int I2cReceive(ulong lcd, int acknowledge) =>
        (int)Call(lcd, acknowledge != 0, static (session, acknowledge) => session.Port.OpenI2c.Receive(acknowledge));

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_i2c_stop")]
    public static Status I2cStop(ulong lcd) => Do(lcd, static session => session.Port.StopI2c());

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_spi_write")]
    public static Status SpiWrite(ulong lcd, int isData, byte* bytes, nuint count) =>
        Do(lcd, session => session.Port.Spi.Write(isData != 0, Bytes(bytes, count)));

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_screen")]
    public static Status Screen(ulong lcd, byte* buffer, nuint size, nuint* needed) =>
        Do(lcd, session => Fill(session.Module.Screen.ToString(), buffer, size, needed));

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_dots")]
    public static Status Dots(ulong lcd, byte* buffer, nuint size, nuint* needed) =>
        Do(lcd, session => Fill(session.Module.Screen.Dots, buffer, size, needed));

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_get")]
    public static Status Get(ulong lcd, Property property, long* value) => Ask(lcd, session => Store(session.Get(property), value));

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_expect")]
    public static Status Expect(ulong lcd, byte* text) => Ask(lcd, session => Passed(session.Expect(Text(text, "text"))));

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_allow")]
    public static Status Allow(ulong lcd, byte* rule) => Do(lcd, session => session.Allow(Text(rule, "rule")));

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_fail_on")]
    public static Status FailOn(ulong lcd, Severity severity) => Do(lcd, session => session.FailOn(severity));

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_verdict")]
    public static Status Verdict(ulong lcd) => Ask(lcd, static session => Passed(session.Report().Passed));

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_report")]
    public static Status Report(ulong lcd, Format format, byte* buffer, nuint size, nuint* needed) =>
        Do(lcd, session => Fill(session.Report(format), buffer, size, needed));

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_finding_text")]
    public static Status FindingText(ulong lcd, nuint index, Field field, byte* buffer, nuint size, nuint* needed) =>
        Do(lcd, session => Fill(session.FindingText(index, field), buffer, size, needed));

    [UnmanagedCallersOnly(EntryPoint = "lcdemu_finding_value")]
    public static Status FindingValue(ulong lcd, nuint index, Field field, long* value) =>
        Ask(lcd, session => Store(session.FindingValue(index, field), value));

    private static Status Acknowledged(bool acknowledged) => acknowledged ? Status.Ok : Status.Nack;

    private static Status Passed(bool passed) => passed ? Status.Ok : Status.Failed;
}
