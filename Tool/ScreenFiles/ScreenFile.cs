using System.Text;

namespace BnGen.Tool;

/// <summary>Writes a screen to a file, going on from the last whole row that an earlier run left in it.</summary>
internal static class ScreenFile
{
    private const string Advice = "It is left as it was. Name another file, or give --overwrite.";

    public static StreamWriter WriterOn(Stream stream) =>
        new(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), bufferSize: 1 << 14, leaveOpen: true);

    /// <summary>Finishes the file, and counts the unanswered rows in all of it.</summary>
    /// <exception cref="IOException">The file holds anything but a start of this screen, or another run has it open.</exception>
    public static long Complete(string path, ScreenStream rows, bool overwrite)
    {
        using var file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
        using StreamWriter writer = WriterOn(file);
        if (!file.CanSeek)
            return rows.WriteAll(writer);

        long unanswered;
        if (overwrite || IsCutInFirstLine(file, rows))
        {
            CutTo(file, 0);
            unanswered = rows.WriteAll(writer);
        }
        else
        {
            StoredRows stored = ReadThrough(file, path, rows);
            if (stored.IsFinished)
                return stored.Unanswered;
            CutTo(file, stored.WholeBytes);
            unanswered = stored.Unanswered + rows.WriteFrom(stored.NextIndex, writer);
        }

        file.Flush(flushToDisk: true);
        return unanswered;
    }

    private static bool IsCutInFirstLine(FileStream file, ScreenStream rows)
    {
        byte[] expected = Encoding.UTF8.GetBytes(rows.FirstLine);
        if (file.Length >= expected.Length)
            return false;
        var found = new byte[file.Length];
        file.ReadExactly(found);
        return expected.StartsWith(found);
    }

    private static StoredRows ReadThrough(FileStream file, string path, ScreenStream rows)
    {
        try
        {
            file.Position = 0;
            var stored = new StoredRows(file, path);
            if (stored.Header.Whole != rows.Header.Whole)
                throw new IOException($"'{path}' was made for another model or other options.");
            if (stored.Header.Shard != rows.Header.Shard)
                throw new IOException($"'{path}' holds shard {stored.Header.Shard}, and not {rows.Header.Shard}.");

            // Rows in JSON have no numbers, so only this shows that none has gone missing.
            StoredRow? last = stored.Read(rows.Cancellation).LastOrDefault();
            if (!stored.IsFinished && last is not null && rows.Contradicts(last))
                throw stored.Damaged(last.Index);
            return stored;
        }
        catch (IOException refusal)
        {
            throw new IOException($"{refusal.Message} {Advice}", refusal);
        }
    }

    private static void CutTo(FileStream file, long length)
    {
        if (file.Length > length)
            file.SetLength(length);
        file.Position = length;
    }
}
