using BnGen.Tool;

namespace BnGen.Tests;

public class ToolPipeTests
{
    [Theory]
    [InlineData("screen --markers GATA1,PU1 --size 3 --csv")]
    [InlineData("screen --markers GATA1,PU1 --size 3 --json")]
    [InlineData("simulate --cells 64 --steps 5000")]
    [InlineData("simulate --cells 64 --steps 5000 --max-time 1000")]
    public void Rows_stop_quietly_once_nobody_reads_them(string line)
    {
        ToolRun whole = ToolRun.Of(Models.Myeloid, line), cut = RunIntoHead(line, lines: 3);
        Assert.Equal((0, ""), (cut.Status, cut.Error));
        Assert.StartsWith(cut.Output, whole.Output, StringComparison.Ordinal);
        Assert.InRange(cut.Output.Length, 1, whole.Output.Length / 2);
    }

    [Fact]
    public void A_status_that_is_an_answer_survives_a_closed_pipe() =>
        Assert.Equal(1, RunIntoHead("control --check GATA1", lines: 0).Status);

    [Fact]
    public void A_file_is_finished_though_the_pipe_is_closed()
    {
        using var folder = new TempFolder();
        const string Line = "screen --markers GATA1,PU1 --csv";
        Assert.Equal(0, RunIntoHead(Line, lines: 0, "-o", folder.PathOf("rows.csv")).Status);
        Assert.Equal(ToolRun.Of(Models.Myeloid, Line).Output, File.ReadAllText(folder.PathOf("rows.csv")));
    }

    [Fact]
    public void Only_slow_rows_are_passed_on_at_once()
    {
        var clock = new Clock();
        using var pipe = new MemoryStream();
        using var buffer = new StreamWriter(pipe);
        using var writer = new PromptWriter(buffer, clock);
        writer.Write("quick\n");
        Assert.Equal(0, pipe.Length);
        clock.Now += clock.TimestampFrequency;
        writer.Write("slow\n");
        writer.Write("quick\n");
        Assert.Equal("quick\nslow\n"u8.ToArray(), pipe.ToArray());
    }

    private static ToolRun RunIntoHead(string line, int lines, params string[] more)
    {
        using var folder = new TempFolder();
        using var head = new Head(lines);
        using var error = new StringWriter();
        string[] words = line.Split(' ');
        var terminal = new Terminal(head, error, IsInteractive: false, default) { WatchOutput = head.Watch };
        int status = Cli.Run([words[0], folder.Write("model.bnet", Models.Myeloid), .. words[1..], .. more], terminal);
        return new ToolRun(status, head.ToString(), error.ToString());
    }

    private sealed class Clock : TimeProvider
    {
        public long Now { get; set; }

        public override long GetTimestamp() => Now;
    }

    /// <summary>A reader that leaves after some lines. It keeps what is written after that too.</summary>
    private sealed class Head(int lines) : StringWriter
    {
        private readonly CancellationTokenSource _gone = new();
        private int _read;

        public CancellationToken Watch() => lines == 0 ? new CancellationToken(canceled: true) : _gone.Token;

        public override void Write(string? value)
        {
            base.Write(value);
            _read += value.AsSpan().Count('\n');
            if (_read >= lines)
                _gone.Cancel();
        }

        protected override void Dispose(bool disposing)
        {
            _gone.Dispose();
            base.Dispose(disposing);
        }
    }
}
