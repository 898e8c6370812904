using System.Text;

namespace BnGen.Model;

/// <summary>The text of a model file, with its lines.</summary>
internal sealed class SourceFile
{
    private const int SampleLines = 16;

    private readonly List<int> _lineStarts = [0];

    public SourceFile(string path, string text)
    {
        Path = path;
        Text = WithoutEncodingMarks(text);
        for (int i = 0; i < Text.Length; i++)
        {
            if (Text[i] == '\n' || (Text[i] == '\r' && (i + 1 == Text.Length || Text[i + 1] != '\n')))
                _lineStarts.Add(i + 1);
        }
    }

    public string Path { get; }

    public string Text { get; }

    public int LineCount => _lineStarts.Count;

    /// <summary>A line without its line end.</summary>
    public Cell Line(int line)
    {
        int start = _lineStarts[line];
        int end = line + 1 < LineCount ? _lineStarts[line + 1] : Text.Length;
        while (end > start && Text[end - 1] is '\n' or '\r')
            end--;
        return new Cell(this, Text.Substring(start, end - start), start, []);
    }

    /// <summary>Enough lines to tell a format by: the first that say something, without their comments.</summary>
    public List<Cell> FirstLines()
    {
        var lines = new List<Cell>();
        for (int line = 0; line < LineCount && lines.Count < SampleLines; line++)
        {
            if (Line(line).WithoutComment() is { IsEmpty: false } text)
                lines.Add(text);
        }

        return lines;
    }

    public Place Place(int start, int length)
    {
        int line = LineOf(start), endLine = LineOf(start + length);
        return new Place(Path, start, length, line, start - _lineStarts[line], endLine, start + length - _lineStarts[endLine]);
    }

    /// <summary>The place at a line and column, kept inside the text.</summary>
    public Place Place(int line, int column, int length)
    {
        int lineStart = _lineStarts[Math.Max(0, Math.Min(line, LineCount - 1))];
        int start = Math.Min(Text.Length, lineStart + Math.Max(0, column));
        return Place(start, Math.Min(length, Text.Length - start));
    }

    private int LineOf(int offset)
    {
        int found = _lineStarts.BinarySearch(offset);
        return found >= 0 ? found : ~found - 1;
    }

    // UTF-16 without a mark arrives with a zero beside each ASCII character, and DOS ends a file with Ctrl-Z.
    private static string WithoutEncodingMarks(string text)
    {
        if (text.Length >= 4 && text.Length % 2 == 0)
        {
            int zero = text[0] == '\0' ? 0 : 1;
            if (text[zero] == '\0' && text[zero + 2] == '\0' && text.IndexOf('\uFFFD') < 0 && text.All(c => c < 128))
                text = (zero == 0 ? Encoding.BigEndianUnicode : Encoding.Unicode).GetString(Encoding.ASCII.GetBytes(text));
        }

        return text.TrimStart('\uFEFF').TrimEnd('\u001A');
    }
}
