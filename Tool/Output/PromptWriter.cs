using System.Text;

namespace BnGen.Tool;

/// <summary>Passes on at once the rows that come slowly, and leaves those that come quickly to share a buffer.</summary>
internal sealed class PromptWriter : TextWriter
{
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(50);

    private readonly TextWriter _output;
    private readonly TimeProvider _clock;
    private long _flushed;

    public PromptWriter(TextWriter output, TimeProvider clock)
        : base(CultureInfo.InvariantCulture)
    {
        _output = output;
        _clock = clock;
        _flushed = clock.GetTimestamp();
        NewLine = output.NewLine;
    }

    public override Encoding Encoding => _output.Encoding;

    public override void Write(char value) => _output.Write(value);

    public override void Write(string? value)
    {
        _output.Write(value);
        if (value is [.., '\n'] && _clock.GetElapsedTime(_flushed) >= Patience)
            Flush();
    }

    public override void Flush()
    {
        _output.Flush();
        _flushed = _clock.GetTimestamp();
    }
}
