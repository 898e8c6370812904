using System.Text;

namespace BnGen.Model;

/// <summary>A piece of a line that knows where its characters stand in the file.</summary>
/// <param name="File">The file that it is from.</param>
/// <param name="Text">Its characters.</param>
/// <param name="Start">The file offset of the first.</param>
/// <param name="Doubled">The ascending offsets of characters that take two places in the file: escaped quotes.</param>
internal sealed record Cell(SourceFile File, string Text, int Start, int[] Doubled)
{
    public bool IsEmpty => Text.Length == 0;

    public Place Place => PlaceOf(0, Text.Length);

    public NameAt AsName => new(Text, Place);

    public static bool IsBlank(char c) => char.IsWhiteSpace(c) || c is '\u200B' or '\uFEFF';

    public Place PlaceOf(int offset, int length)
    {
        int start = FileOffset(offset);
        return File.Place(start, FileOffset(offset + length) - start);
    }

    public Cell From(int offset) => Slice(offset, Text.Length);

    public Cell Slice(int from, int to)
    {
        int[] doubled = Doubled;
        if (doubled.Length > 0)
        {
            int first = DoubledBefore(from);
            doubled = new int[DoubledBefore(to) - first];
            for (int i = 0; i < doubled.Length; i++)
                doubled[i] = Doubled[first + i] - from;
        }

        return new Cell(File, Text.Substring(from, to - from), FileOffset(from), doubled);
    }

    public Cell Trim()
    {
        int from = 0, to = Text.Length;
        while (from < to && IsBlank(Text[from]))
            from++;
        while (to > from && IsBlank(Text[to - 1]))
            to--;
        return to - from == Text.Length ? this : Slice(from, to);
    }

    /// <summary>What stands before a <c>#</c>, trimmed.</summary>
    public Cell WithoutComment() => (Text.IndexOf('#') is >= 0 and var hash ? Slice(0, hash) : this).Trim();

    /// <summary>The text inside the quotes that a spreadsheet puts around a cell.</summary>
    public Cell Unquote()
    {
        if (Text.Length < 2 || Text[0] != '"' || ClosingQuote(0) != Text.Length - 1)
            return this;
        var text = new StringBuilder();
        var doubled = new List<int>();
        for (int i = 1; i < Text.Length - 1; i++)
        {
            if (Text[i] == '"')
            {
                doubled.Add(text.Length);
                i++;
            }

            text.Append(Text[i]);
        }

        return new Cell(File, text.ToString(), FileOffset(1), [.. doubled]).Trim();
    }

    /// <summary>Where the quote that opens at an offset closes, or -1.</summary>
    public int ClosingQuote(int open)
    {
        for (int i = open + 1; i < Text.Length; i++)
        {
            if (Text[i] == '"' && (++i == Text.Length || Text[i] != '"'))
                return i - 1;
        }

        return -1;
    }

    private int FileOffset(int offset) => Start + offset + DoubledBefore(offset);

    private int DoubledBefore(int offset)
    {
        int found = Array.BinarySearch(Doubled, offset);
        return found >= 0 ? found : ~found;
    }
}
