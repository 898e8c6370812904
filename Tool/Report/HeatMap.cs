using System.Text;
using static BnGen.Tool.Html;

namespace BnGen.Tool;

/// <summary>Draws attractors or their groups against variables. Of many variables, those that agree share a column.</summary>
internal sealed class HeatMap
{
    public const string Legend = """
        <span class="swatch on"></span> on <span class="swatch off"></span> off <span class="swatch varies"></span> oscillating
        """;

    private const int MostUngrouped = 40;
    private const int ColumnsPerBand = 40;
    private const int Size = 22;

    private readonly List<string> _labels;
    private readonly List<Profile> _columns;
    private readonly List<Profile> _shared = [];

    public HeatMap(LandscapeSummary summary)
    {
        _labels = summary.Grouping?.Groups.ConvertAll(group => group.Label) ?? summary.Rows.ConvertAll(row => row.Label);
        List<Profile> profiles = summary.Profiles();
        bool isWide = profiles.Sum(profile => profile.Names.Count) > MostUngrouped;
        if (isWide && _labels.Count > 1)
        {
            (_columns, _shared) = (profiles.FindAll(profile => profile.TellsApart),
                profiles.FindAll(profile => !profile.TellsApart));
            return;
        }

        _columns = [.. profiles.SelectMany(profile => profile.Names.Select(name => profile with { Names = [name] }))
            .OrderBy(column => summary.Network.IndexOf(column.Names[0]))];
    }

    public string Draw() => string.Concat(_columns.Chunk(ColumnsPerBand).Select(DrawBand));

    /// <summary>The variables that have no column of their own.</summary>
    public string Key()
    {
        IEnumerable<string> groups = _columns.Where(column => column.Names.Count > 1)
            .Select(column => $"<dt>Like {Text(column.Names[0])}</dt><dd>{Text(Words.Names(column.Names.Skip(1)))}</dd>");
        IEnumerable<string> shared = _shared.Select(
            profile => $"<dt>{profile.Meaning} in all</dt><dd>{Text(Words.Names(profile.Names))}</dd>");
        return string.Join('\n', groups.Concat(shared)) is { Length: > 0 } items ? $"<dl>\n{items}\n</dl>" : "";
    }

    private static string Title(Profile column) =>
        column.Names[0] + (column.Names.Count > 1 ? $" +{column.Names.Count - 1}" : "");

    private string DrawBand(Profile[] columns)
    {
        double longest = columns.Max(column => WidthOf(Title(column)));
        double left = _labels.Max(WidthOf) + 12, top = (0.87 * longest) + 12;
        double width = left + (Size * columns.Length) + (longest / 2), height = top + (Size * _labels.Count);
        var svg = new StringBuilder($"<svg class=\"heat\" role=\"img\" aria-label=\"The attractors\" "
            + $"width=\"{Number(1.1 * width)}\" viewBox=\"0 0 {Number(width)} {Number(height)}\">\n");
        foreach (var (x, column) in columns.Index())
            Add($"<text transform=\"translate({Number(left + (Size * x) + 14)} {Number(top - 6)}) "
                + $"rotate(-60)\">{Text(Title(column))}</text>");
        foreach (var (y, label) in _labels.Index())
        {
            Add($"<text x=\"{Number(left - 8)}\" y=\"{Number(top + (Size * y) + 14.5)}\" "
                + $"text-anchor=\"end\">{Text(label)}</text>");
            foreach (var (x, column) in columns.Index())
            {
                string kind = column.Values[y] switch { '1' => "on", '0' => "off", _ => "varies" };
                Add($"<rect class=\"{kind}\" x=\"{Number(left + (Size * x))}\" y=\"{Number(top + (Size * y))}\" "
                    + $"width=\"{Size - 2}\" height=\"{Size - 2}\" rx=\"2\"/>");
            }
        }

        return svg.Append("</svg>\n").ToString();

        void Add(string line) => svg.Append(line).Append('\n');
    }
}
