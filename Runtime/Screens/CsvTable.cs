using Microsoft.VisualBasic.FileIO;

namespace BnGen.Screens;

/// <summary>A row under a table's header.</summary>
/// <param name="Place">Where it starts.</param>
/// <param name="Cells">Its cells by their columns' titles, in lower case. A column that the table lacks is empty.</param>
internal sealed record CsvRow(Place Place, Dictionary<string, string> Cells)
{
    public string this[string title] => Cells.GetValueOrDefault(title, "");
}

/// <summary>
/// Reads a table as spreadsheets save it: with commas, semicolons, tabs or bars, notes above the header, empty rows, and further
/// columns. The header is the first row that has the required titles, which also tells the delimiter.
/// </summary>
internal static class CsvTable
{
    private const int MostRowsAboveHeader = 50;

    private static readonly string[] Delimiters = [",", ";", "\t", "|"];

    /// <summary>The rows that are not empty.</summary>
    /// <param name="path">The file's name, for the faults.</param>
    /// <param name="text">Its text.</param>
    /// <param name="required">The titles that it must have, in lower case.</param>
    /// <param name="optional">The others that are read.</param>
    /// <param name="faults">Receives what is wrong.</param>
    public static List<CsvRow> Read(string path, string text, string[] required, string[] optional, List<Fault> faults)
    {
        if (text.Length > ModelLimits.Characters)
        {
            faults.Add(Fault.Limit(Place.StartOf(path), "The table's length", ModelLimits.Characters, "Split it."));
            return [];
        }

        string[] lines = text.ReplaceLineEndings("\n").Split('\n');
        for (int line = 0; line < Math.Min(lines.Length, MostRowsAboveHeader); line++)
        {
            foreach (string delimiter in Delimiters)
            {
                string[] titles = Array.ConvertAll(Records([lines[line]], 0, delimiter).FirstOrDefault()?.Cells ?? [], TitleOf);
                if (required.Except(titles).Any())
                    continue;
                var body = new Body(path, titles, [.. required, .. optional], faults);
                return body.Read(Records(lines, line + 1, delimiter), header: line);
            }
        }

        faults.Add(new Fault(FaultKind.Syntax, Place.StartOf(path), "The table has no header with the columns "
            + $"{Wording.List(required)}. Add one, and save a spreadsheet as CSV."));
        return [];
    }

    private static string TitleOf(string cell) => cell.ToLowerInvariant().TrimEnd(':');

    private static IEnumerable<Record> Records(string[] lines, int first, string delimiter)
    {
        using var parser = new TextFieldParser(new StringReader(string.Join('\n', lines[first..])));
        parser.SetDelimiters(delimiter);

        // Trimming would take a tab for a blank, and lose the empty cells of a table with tabs.
        parser.TrimWhiteSpace = false;
        while (!parser.EndOfData)
        {
            int line = first + (int)parser.LineNumber - 1;
            while (string.IsNullOrWhiteSpace(lines[line]))
                line++;
            yield return new Record(line, CellsOf(parser));
        }
    }

    private static string[]? CellsOf(TextFieldParser parser)
    {
        try
        {
            return Array.ConvertAll(parser.ReadFields()!, cell => cell.Replace("\uFEFF", "").Replace("\u200B", "").Trim());
        }
        catch (MalformedLineException)
        {
            return null;
        }
    }

    /// <summary>A row's first line, and its cells unless its quotes are wrong.</summary>
    private sealed record Record(int Line, string[]? Cells);

    private sealed class Body(string path, string[] titles, string[] known, List<Fault> faults)
    {
        public List<CsvRow> Read(IEnumerable<Record> records, int header)
        {
            int faultsBefore = faults.Count;
            CheckTitles(header);
            var rows = new List<CsvRow>();
            foreach (var (line, cells) in records.TakeWhile(_ => faults.Count < ModelLimits.Errors))
            {
                if (cells is null)
                    Refuse(line, "The quotes in this row do not match. Quote a cell whole, and double any quote in it.");
                else if (IsLong(cells))
                    Refuse(line, "This row has a cell under no title. Put a cell that has a comma in quotes.");
                else if (IsUndecodable(cells))
                    Refuse(line, "This row has bytes that are not UTF-8. Save the table as CSV UTF-8.");
                else if (!IsBlank(cells))
                    rows.Add(new CsvRow(PlaceOf(line), titles.Zip(cells).DistinctBy(cell => cell.First).ToDictionary()));
            }

            if (rows.Count == 0 && faults.Count == faultsBefore)
                Refuse(header, "The table has no row under its header.");
            return rows;
        }

        // A table that is pasted from Markdown ends with a fence.
        private static bool IsBlank(string[] cells) => cells is ["```"] || cells.All(cell => cell.Length == 0);

        // The file does not say which code page it has, and a guess would change a name.
        private bool IsUndecodable(string[] cells) =>
            titles.Zip(cells).Any(cell => known.Contains(cell.First) && cell.Second.Contains('\uFFFD'));

        private bool IsLong(string[] cells) => cells.Skip(titles.Length).Any(cell => cell.Length > 0);

        // A column that is not read is the user's own, unless it looks like a slip for one that would have been.
        private void CheckTitles(int header)
        {
            foreach (string twice in known.Where(title => titles.Count(other => other == title) > 1))
                Refuse(header, $"There are two columns {Wording.Quote(twice)}. Keep one.");
            foreach (string title in titles.Except(known))
            {
                if (Wording.Nearest(title, known.Except(titles).Where(missing => missing.Length > 4)) is { } meant)
                    Refuse(header, $"The column {Wording.Quote(title)} would be ignored. Did you mean {Wording.Quote(meant)}?");
            }
        }

        private Place PlaceOf(int line) => Place.StartOf(path) with { Line = line, EndLine = line };

        private void Refuse(int line, string message) => faults.Add(new Fault(FaultKind.Syntax, PlaceOf(line), message));
    }
}
