using System.Diagnostics.CodeAnalysis;
using System.Text;
using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace BnGen.Tool;

/// <summary>
/// Lines of CSV. Quotes do not stop a reader from taking <c>01</c> for a number, <c>SEPT2</c> for a date or <c>=A1</c> for a
/// formula, so names and patterns stand in square brackets.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "Its writers hold nothing but memory.")]
internal sealed partial class CsvLines
{
    private readonly StringWriter _lines = new() { NewLine = "\n" };
    private readonly SepWriter _csv;

    public CsvLines() => _csv = Sep.New(',').Writer(options => options with { WriteHeader = false, Escape = true }).To(_lines);

    public static string Bracketed(string text) => $"[{text}]";

    /// <summary>Users' text, as a cell that stays text.</summary>
    public static string Text(string text) => Bracketed(SemicolonBeforeFormula().Replace(Wording.Printable(text), @"\u003B"));

    /// <summary>What a file with these words must start with: Excel reads UTF-8 only after a byte-order mark.</summary>
    public static string MarkFor(IEnumerable<string> words) => words.All(word => Ascii.IsValid(word)) ? "" : "\uFEFF";

    public void Add(ReadOnlySpan<string> cells)
    {
        using SepWriter.Row line = _csv.NewRow();
        for (int column = 0; column < cells.Length; column++)
            line[column].Set(cells[column]);
    }

    /// <summary>The lines since the last call, without the last line break.</summary>
    public string Take()
    {
        StringBuilder lines = _lines.GetStringBuilder();
        string text = lines.ToString(0, lines.Length - 1);
        lines.Clear();
        return text;
    }

    // In many countries a spreadsheet starts a cell at each semicolon.
    [GeneratedRegex(""";(?=[\s"]*[=+@-])""")]
    private static partial Regex SemicolonBeforeFormula();
}
