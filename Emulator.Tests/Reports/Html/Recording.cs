using System.Text;
using LcdEmu.Reports;
using LcdEmu.Traces;

namespace LcdEmu.Tests.Reports.Html;

/// <summary>Makes the traces that the pages are written from.</summary>
internal static class Recording
{
    public const string Midas = "MC21605AB6W-GPTLY";

    public static string Of(string name, Action<LcdModule> run)
    {
        var module = LcdModule.Create(name);
        using var vcd = new MemoryStream();
        using (VcdRecorder.Start(module, vcd))
            run(module);
        return Encoding.UTF8.GetString(vcd.ToArray());
    }

    public static string AfterInitialising(Action<ParallelMaster, LcdModule> run, string name = Midas) => Of(name, module =>
    {
        var lcd = new ParallelMaster(module);
        lcd.Initialize();
        run(lcd, module);
    });

    public static TraceFile Open(string text, string name = "run.vcd", TraceOptions options = null) =>
        TraceFile.Open(new MemoryStream(Encoding.UTF8.GetBytes(text)), name, options);

    public static string ToHtml(string text, TraceOptions options = null)
    {
        using TraceFile trace = Open(text, options: options);
        return trace.ToHtml(trace.Check());
    }

    /// <summary>Many an a, then a thousand of b with one short wait in their middle, then many a c.</summary>
    public static string Long(int count, int hurried) => AfterInitialising((lcd, _) =>
    {
        for (int i = 0; i < count; i++)
        {
            lcd.InstructionWait = Duration.FromMicroseconds(i == hurried ? 40 : 60);
            lcd.WriteData((byte)(i < hurried - 500 ? 'a' : i < hurried + 500 ? 'b' : 'c'));
        }
    });
}
