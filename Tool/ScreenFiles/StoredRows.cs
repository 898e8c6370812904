using System.Text;

namespace BnGen.Tool;

/// <summary>What the first line of a stored row tells.</summary>
internal sealed record RowFacts(int Lines, bool IsUnanswered);

/// <summary>A row as <see cref="IRowFormat"/> spelt it.</summary>
internal sealed record StoredRow(long Index, string Text, bool IsUnanswered);

/// <summary>Reads back the rows of a screen's file, which may have been cut off at any byte.</summary>
internal sealed class StoredRows
{
    private readonly string _path;
    private readonly Stream _stream;
    private readonly LineReader _lines;

    /// <exception cref="IOException">The file does not start as a screen does.</exception>
    public StoredRows(Stream stream, string path)
    {
        _path = path;
        _stream = stream;
        _lines = new LineReader(stream);
        Header = FileHeader.Parse(_lines.Next() ?? "", path)
            ?? throw new IOException($"'{path}' does not start as the CSV or JSON of 'bngen screen' does.");
        NextIndex = Header.First;
        WholeBytes = _lines.Position;
    }

    public FileHeader Header { get; }

    /// <summary>The index in the screen of the first row that has not been read.</summary>
    public long NextIndex { get; private set; }

    /// <summary>The length of the header and the rows that have been read.</summary>
    public long WholeBytes { get; private set; }

    public long Unanswered { get; private set; }

    /// <summary>Whether every row has been read, and the file is closed as it should be.</summary>
    public bool IsFinished { get; private set; }

    /// <summary>The rows that were written whole.</summary>
    /// <exception cref="IOException">The file has something that a run does not write.</exception>
    public IEnumerable<StoredRow> Read(CancellationToken cancellation)
    {
        while (NextIndex < Header.End)
        {
            cancellation.ThrowIfCancellationRequested();
            if (ReadRow() is not { } row)
                yield break;
            NextIndex++;
            WholeBytes = _lines.Position;
            Unanswered += row.IsUnanswered ? 1 : 0;
            yield return row;
        }

        ReadFooter();
    }

    public IOException Damaged(long row) => new($"'{_path}' has been changed since it was written, at or before row {row}.");

    private StoredRow? ReadRow()
    {
        if (_lines.Next() is not { } line)
            return null;
        string ending = Header.EndingOf(NextIndex).TrimEnd('\n');
        if (!line.EndsWith(ending, StringComparison.Ordinal))
            throw Damaged(NextIndex);
        string first = line[..^ending.Length];
        RowFacts facts = FactsOf(first);
        var text = new StringBuilder(first);
        for (int count = 1; count < facts.Lines; count++)
        {
            if (_lines.Next() is not { } further)
                return null;
            if (FactsOf(further) != facts)
                throw Damaged(NextIndex);
            text.Append('\n').Append(further);
        }

        return new StoredRow(NextIndex, text.ToString(), facts.IsUnanswered);
    }

    private RowFacts FactsOf(string line)
    {
        RowFacts? facts = Header.Form == ScreenForm.Json
            ? JsonRows.Read(line)
            : CsvRows.Read(line, NextIndex, Header.HasLinePerOutcome);
        return facts ?? throw Damaged(NextIndex);
    }

    private void ReadFooter()
    {
        byte[] footer = Encoding.UTF8.GetBytes(Header.Footer);
        var rest = new byte[footer.Length + 1];
        _stream.Position = WholeBytes;
        int length = _stream.ReadAtLeast(rest, rest.Length, throwOnEndOfStream: false);
        if (!footer.StartsWith(rest.AsSpan(0, length)))
            throw Damaged(NextIndex);
        IsFinished = length == footer.Length;
    }
}
