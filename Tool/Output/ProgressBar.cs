using Spectre.Console;

namespace BnGen.Tool;

/// <summary>Shows progress in a terminal once work has lasted a moment, and leaves nothing behind.</summary>
internal sealed class ProgressBar : IProgress<AnalysisProgress>, IDisposable
{
    private const int QuietMilliseconds = 400;

    private readonly ManualResetEventSlim _finished = new();
    private readonly Thread _painter;
    private volatile AnalysisProgress? _latest;

    public ProgressBar(TextWriter terminal)
    {
        _painter = new Thread(() =>
        {
            if (!_finished.Wait(QuietMilliseconds))
                Paint(terminal);
        })
        { IsBackground = true };
        _painter.Start();
    }

    public void Report(AnalysisProgress value) => _latest = value;

    public void Dispose()
    {
        _finished.Set();
        _painter.Join();
        _finished.Dispose();
    }

    private void Paint(TextWriter terminal)
    {
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(terminal),
            Interactive = InteractionSupport.Yes,
            Ansi = Environment.GetEnvironmentVariable("TERM") == "dumb" ? AnsiSupport.No : AnsiSupport.Yes,
        });
        console.Progress().AutoClear(true).Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new ElapsedTimeColumn())
            .Start(context =>
        {
            ProgressTask task = context.AddTask("Preparing");
            do
            {
                if (_latest is not { } progress)
                    continue;
                task.Description = $"{progress.Stage}: {progress.Done}{(progress.Total is long total ? $" of {total}" : "")}, "
                    + $"{progress.Memory >> 20} MB";
                task.IsIndeterminate = progress.Total is null;
                task.Value = progress.Total is > 0 ? Math.Min(99, 100.0 * progress.Done / progress.Total.Value) : 0;
            }
            while (!_finished.Wait(100));
        });
    }
}
