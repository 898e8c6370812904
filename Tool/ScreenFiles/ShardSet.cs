namespace BnGen.Tool;

/// <summary>The files of one screen: each of its shards, once.</summary>
internal sealed class ShardSet
{
    private const int MostNamed = 10;

    private readonly SortedDictionary<int, string> _paths = [];
    private readonly FileHeader _whole;

    /// <exception cref="IOException">A shard is missing, repeated or of another screen.</exception>
    public ShardSet(string[] paths)
    {
        FileHeader first = HeaderOf(paths[0]);
        int total = first.Shard.Total;
        _whole = first with { Shard = Shard.Whole };
        foreach (string path in paths)
        {
            FileHeader header = HeaderOf(path);
            if (header.Whole != first.Whole)
                throw new IOException($"'{path}' and '{paths[0]}' were made for different models or options.");
            if (header.Shard.Total != total)
                throw new IOException($"'{path}' is one of {header.Shard.Total} shards, and '{paths[0]}' is one of {total}.");
            if (!_paths.TryAdd(header.Shard.Number, path))
                throw new IOException($"Shard {header.Shard} is given twice: as '{_paths[header.Shard.Number]}' and '{path}'.");
        }

        int missing = total - _paths.Count;
        if (missing > 0)
        {
            IEnumerable<int> numbers = Enumerable.Range(1, total).Where(number => !_paths.ContainsKey(number)).Take(MostNamed);
            string named = ScreenWords.Some(numbers.Select(number => $"{number}/{total}"), missing, ", ");
            throw new IOException($"{Words.Counted(missing, "shard")} missing: {named}.");
        }
    }

    public ScreenForm Form => _whole.Form;

    /// <summary>Writes what a run without shards would, and counts the unanswered rows.</summary>
    /// <exception cref="IOException">A shard is unfinished or damaged.</exception>
    public long Join(TextWriter output, CancellationToken cancellation)
    {
        long unanswered = 0;
        output.Write(_whole.Whole + "\n");
        foreach (string path in _paths.Values)
        {
            using FileStream file = File.OpenRead(path);
            var stored = new StoredRows(file, path);
            foreach (StoredRow row in stored.Read(cancellation))
            {
                output.Write(row.Text);
                output.Write(_whole.EndingOf(row.Index));
            }

            if (!stored.IsFinished)
            {
                FileHeader header = stored.Header;
                throw new IOException($"'{path}' is unfinished, with {Words.Short(stored.NextIndex - header.First)} of "
                    + $"{Words.Counted(header.End - header.First, "row")}. Run shard {header.Shard} again to resume it.");
            }

            unanswered += stored.Unanswered;
        }

        output.Write(_whole.Footer);
        return unanswered;
    }

    private static FileHeader HeaderOf(string path)
    {
        using FileStream file = File.OpenRead(path);
        return file.CanSeek
            ? new StoredRows(file, path).Header
            : throw new IOException($"'{path}' is a pipe, and a shard is read twice. Name a file.");
    }
}
