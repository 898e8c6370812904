namespace BnGen.Model;

/// <summary>Names the formats that are not read. It is asked only about a failed file, so it can refuse no model.</summary>
internal static class ForeignFormats
{
    private const int SampleLength = 4096;

    private const string Spreadsheet =
        "This is a spreadsheet. Save the sheet as CSV, with the rules in the columns 'targets' and 'factors'.";

    /// <summary>One error that says what the file is and how to get a model out of it, or null.</summary>
    public static Fault? Identify(SourceFile file)
    {
        string start = file.Text.Substring(0, Math.Min(SampleLength, file.Text.Length));
        string? message = OfBinary(file.Path, start) ?? OfText(file);
        return message is null ? null : new Fault(FaultKind.Unsupported, Place.StartOf(file.Path), message);
    }

    /// <summary>The same for a file that cannot be had as text.</summary>
    public static Fault? IdentifyByName(string path) =>
        IsSpreadsheet(path) ? new Fault(FaultKind.Unsupported, Place.StartOf(path), Spreadsheet) : null;

    private static bool IsSpreadsheet(string path) =>
        Array.Exists([".xlsx", ".xlsm", ".xls", ".ods"], ending => ModelReader.HasEnding(path, ending));

    private static string? OfBinary(string path, string start)
    {
        if (start.StartsWith("%PDF", StringComparison.Ordinal))
            return "This is a PDF document. Copy its rules into a text file, one 'target, rule' a line.";
        bool isZip = start.StartsWith("PK\u0003\u0004", StringComparison.Ordinal);
        int unprintable = start.Count(c => c < ' ' && !char.IsWhiteSpace(c));
        if (!isZip && unprintable < 2 + (start.Length / 50))
            return null;
        if (IsSpreadsheet(path) || start.Contains("xl/") || start.Contains("opendocument.spreadsheet"))
            return Spreadsheet;
        if (isZip || start.StartsWith("\u001F\uFFFD", StringComparison.Ordinal))
            return "This is a compressed archive. Unpack it, and name the model file inside.";
        return "This is a binary file, or text in an unknown encoding. Export the model as SBML-qual or .bnet, in UTF-8.";
    }

    private static string? OfText(SourceFile file)
    {
        List<string> lines = file.FirstLines().ConvertAll(line => line.Text);
        if (lines.Count == 0)
            return null;
        bool isJson = lines[0][0] == '{', isXml = lines[0][0] == '<';
        if ((isJson && Has("\"Relationships\"")) || (isXml && (Has("BioCheckVersion") || Has("<AnalysisInput"))))
            return "This is a BioModelAnalyzer (BMA) model, which is not read. Convert it to SBML-qual, or write it as .bnet.";
        if (isJson)
            return "This is a JSON file, which is not read. Export the model as SBML-qual or .bnet.";
        if (isXml)
        {
            bool isPage = Starts(lines[0], "<!DOCTYPE html") || Starts(lines[0], "<html");
            return isPage ? "This is a web page. Download the raw model file that it shows or links to." : null;
        }

        if (Has("{") && lines.Exists(line => Starts(line, "node ") && line.IndexOf(',') < 0))
            return "This is a MaBoSS model, which is not read. Write each node's logic as a line 'node, logic' of a .bnet file.";
        if (Has(".istate"))
            return "This is a MaBoSS configuration, which has no rules. Write the logic in its .bnd file as a .bnet file.";
        if (Starts(lines[0], ".v ") || Starts(lines[0], ".v\t"))
            return "This is a CNET file of truth tables, which is not read. Write each table as a rule of a .bnet file.";
        if (ModelReader.HasEnding(file.Path, ".sif") || lines.TrueForAll(IsSignedEdge))
            return "This is a SIF file, which lists interactions and has no rules. Export SBML-qual, as CellNOptR's toSBML does.";
        if (lines.TrueForAll(line => line.Contains("<-")))
            return "This is a list of rules with '<-', as in bioLQM's mnet format, which is not read. Convert it to SBML-qual.";
        return null;

        bool Has(string mark) => file.Text.IndexOf(mark, StringComparison.OrdinalIgnoreCase) >= 0;
    }

    private static bool Starts(string line, string mark) => line.StartsWith(mark, StringComparison.OrdinalIgnoreCase);

    private static bool IsSignedEdge(string line) =>
        line.IndexOfAny([',', ';', ':', '=']) < 0
        && line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) is [_, "1" or "+1" or "-1", _];
}
