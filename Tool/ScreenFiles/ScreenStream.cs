namespace BnGen.Tool;

/// <summary>Computes a shard's rows and writes each as it comes.</summary>
internal sealed class ScreenStream
{
    // Rows that wait in a buffer are lost to a kill, and a call to the system for each would slow a quick screen.
    private const int RowsPerFlush = 32;

    private readonly Screen<NetworkState> _screen;
    private readonly IRowFormat _format;

    public ScreenStream(Screen<NetworkState> screen, Shard shard, IRowFormat format, CancellationToken cancellation)
    {
        _screen = screen;
        _format = format;
        Cancellation = cancellation;
        FirstLine = format.Header(shard) + "\n";
        Header = FileHeader.Parse(FirstLine[..^1], path: "")!;
    }

    public string FirstLine { get; }

    public FileHeader Header { get; }

    public CancellationToken Cancellation { get; }

    /// <summary>Writes the whole shard, and counts its unanswered rows.</summary>
    public long WriteAll(TextWriter output)
    {
        output.Write(FirstLine);
        output.Flush();
        return WriteFrom(Header.First, output);
    }

    /// <summary>Writes the rest of the shard, and counts the unanswered rows in that.</summary>
    public long WriteFrom(long first, TextWriter output)
    {
        long unanswered = 0;
        foreach (ScreenRow row in _screen.Rows(first, Header.End - first, Cancellation))
        {
            output.Write(_format.Row(row));
            output.Write(Header.EndingOf(row.Index));
            unanswered += row.Unanswered is null ? 0 : 1;
            if (row.Index % RowsPerFlush == 0)
                output.Flush();
        }

        output.Write(Header.Footer);
        output.Flush();
        return unanswered;
    }

    /// <summary>Computes a stored row again. Only two answers can disagree, since the limits may have changed.</summary>
    public bool Contradicts(StoredRow stored)
    {
        if (stored.IsUnanswered)
            return false;
        ScreenRow fresh = _screen.Rows(stored.Index, 1, Cancellation).Single();
        return fresh.Unanswered is null && _format.Row(fresh) != stored.Text;
    }
}
