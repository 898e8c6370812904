using System.Text;
using static BnGen.Tool.Html;

namespace BnGen.Tool;

/// <summary>Draws square cells, with labels on the left and upright labels above.</summary>
internal sealed class GridFigure
{
    private const int Gap = 6;

    private readonly StringBuilder _svg = new();
    private readonly int _size;
    private readonly double _left;
    private readonly double _top;

    public GridFigure(string title, IReadOnlyList<string> rows, IReadOnlyList<string> columns, int size)
    {
        _size = size;
        _left = rows.Max(label => WidthOf(Shortened(label))) + (2 * Gap);
        _top = columns.Max(label => WidthOf(Shortened(label))) + (2 * Gap);
        string width = Number(_left + (size * columns.Count));
        string height = Number(_top + (size * rows.Count));
        Add($"""<svg class="grid" role="img" aria-label="{title}" width="{width}" viewBox="0 0 {width} {height}">""");
        double baseline = (size / 2.0) + 3;
        foreach (var (x, label) in columns.Index())
            AddLabel($"transform=\"translate({Number(_left + (size * x) + baseline)} {Number(_top - Gap)}) rotate(-90)\"", label);
        foreach (var (y, label) in rows.Index())
            AddLabel($"x=\"{Number(_left - Gap)}\" y=\"{Number(_top + (size * y) + baseline)}\" text-anchor=\"end\"", label);
    }

    /// <param name="column">Its column.</param>
    /// <param name="row">Its row.</param>
    /// <param name="kind">Its class in the stylesheet.</param>
    /// <param name="tip">What shows under the pointer.</param>
    /// <param name="opacity">How strong its colour is.</param>
    public void Cell(int column, int row, string kind, string tip, double opacity = 1)
    {
        string shade = opacity < 1 ? $" fill-opacity=\"{Number(100 * opacity)}%\"" : "";
        Add($"<rect class=\"{kind}\" x=\"{Number(_left + (_size * column))}\" y=\"{Number(_top + (_size * row))}\" "
            + $"width=\"{_size - 1}\" height=\"{_size - 1}\"{shade}><title>{Text(tip)}</title></rect>");
    }

    public void Dot(int column, int row)
    {
        double middle = (_size - 1) / 2.0;
        double x = _left + (_size * column) + middle;
        double y = _top + (_size * row) + middle;
        Add($"<circle cx=\"{Number(x)}\" cy=\"{Number(y)}\" r=\"3\"/>");
    }

    public override string ToString() => $"{_svg}</svg>\n";

    private static string Shortened(string label)
    {
        const int Longest = 32;
        const int EachEnd = 15;
        Rune[] letters = [.. label.EnumerateRunes()];
        return letters.Length <= Longest ? label : $"{string.Concat(letters[..EachEnd])}…{string.Concat(letters[^EachEnd..])}";
    }

    private void AddLabel(string position, string label) =>
        Add($"<text {position}>{Text(Shortened(label))}<title>{Text(label)}</title></text>");

    private void Add(string line) => _svg.Append(line).Append('\n');
}
