using System.Text;

namespace Samples;

/// <summary>Snapshots of a colony side by side, as SVG.</summary>
internal sealed class ColonyPicture
{
    private const int Dot = 4;
    private const int Panel = (Colony.Side * Dot) + 16;
    private const string Resting = "#b8c0cc", Active = "#c8452d", Differentiated = "#1f6fb2";

    private readonly StringBuilder _panels = new();
    private int _count;

    public void Add(Colony colony, string title)
    {
        int left = 16 + (Panel * _count++);
        _panels.AppendLine(null, $"""<text x="{left}" y="20">{title}</text>""");
        for (int site = 0; site < Colony.Side * Colony.Side; site++)
        {
            if (colony[site] is not { } cell)
                continue;
            string colour = cell.Differentiated ? Differentiated : cell.ERK ? Active : Resting;
            int x = left + (site % Colony.Side * Dot), y = 28 + (site / Colony.Side * Dot);
            _panels.AppendLine(null, $"""<rect x="{x}" y="{y}" width="{Dot}" height="{Dot}" fill="{colour}"/>""");
        }
    }

    public void Save(string path) => File.WriteAllText(path, $"""
        <svg xmlns="http://www.w3.org/2000/svg" width="{16 + (Panel * _count)}" height="{Panel + 44}"
          font-family="sans-serif" font-size="13">
        <rect width="100%" height="100%" fill="white"/>
        {_panels}<text x="16" y="{Panel + 34}"><tspan fill="{Resting}">■</tspan> resting
          <tspan fill="{Active}">■</tspan> active <tspan fill="{Differentiated}">■</tspan> differentiated</text>
        </svg>
        """);
}
