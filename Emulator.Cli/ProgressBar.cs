using LcdEmu.Traces;
using Spectre.Console;

namespace LcdEmu.Cli;

/// <summary>Shows on standard error how far a long pass has come, and leaves no trace of itself.</summary>
internal sealed class ProgressBar : IProgress<double>
{
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan Refresh = TimeSpan.FromMilliseconds(100);

    private double _done;

    public static T Run<T>(TraceFile trace, string title, Func<T> pass)
    {
        var bar = new ProgressBar();
        using var finished = new ManualResetEventSlim();
        var painter = new Thread(() =>
        {
            if (!finished.Wait(Patience))
                bar.Paint(title, finished);
        });
        trace.Progress = bar;
        painter.Start();
        try
        {
            return pass();
        }
        finally
        {
            finished.Set();
            painter.Join();
        }
    }

    public void Report(double value) => Volatile.Write(ref _done, value);

    private void Paint(string title, ManualResetEventSlim finished) => AnsiConsole
        .Create(new() { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes })
        .Progress()
        .AutoClear(true)
        .Start(context =>
        {
            ProgressTask task = context.AddTask(title, maxValue: 1);
            do
                task.Value = Volatile.Read(ref _done);
            while (!finished.Wait(Refresh));
        });
}
