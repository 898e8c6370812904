using System.Text;

namespace BnGen.Tool;

/// <summary>A plain text table that reads the same in a terminal and a pipe. A title that starts with '>' aligns right.</summary>
internal sealed class Table(params string[] titles)
{
    private const int Narrowest = 24;
    private const int Gap = 2;

    private readonly List<string[]> _rows = [Array.ConvertAll(titles, title => title.TrimStart('>'))];

    public bool IsEmpty => _rows.Count == 1;

    public void Add(params string[] cells) => _rows.Add(cells);

    public void Write(TextWriter output)
    {
        int[] widths = Widths();
        var line = new StringBuilder();
        foreach (string[] row in _rows)
        {
            var cells = new List<string>[row.Length];
            int height = 1;
            for (int column = 0; column < row.Length; column++)
                height = Math.Max(height, (cells[column] = Words.Wrap(row[column], widths[column])).Count);
            for (int part = 0; part < height; part++, line.Clear())
            {
                for (int column = 0; column < row.Length; column++)
                {
                    string text = part < cells[column].Count ? cells[column][part] : "";
                    line.Append(' ', Gap)
                        .Append(titles[column].StartsWith('>') ? text.PadLeft(widths[column]) : text.PadRight(widths[column]));
                }

                output.WriteLine(line.ToString().TrimEnd());
            }
        }
    }

    // The widest columns give way until the table fits a line.
    private int[] Widths()
    {
        var widths = new int[titles.Length];
        foreach (string[] row in _rows)
        {
            for (int column = 0; column < row.Length; column++)
                widths[column] = Math.Min(Words.LineWidth, Math.Max(widths[column], row[column].Length));
        }

        while (true)
        {
            int total = 0, widest = 0;
            for (int column = 0; column < widths.Length; column++)
                (total, widest) = (total + widths[column] + Gap, widths[column] > widths[widest] ? column : widest);
            if (total <= Words.LineWidth || widths[widest] <= Narrowest)
                return widths;
            widths[widest]--;
        }
    }
}
