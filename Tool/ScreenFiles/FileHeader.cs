using System.Text.RegularExpressions;

namespace BnGen.Tool;

/// <summary>
/// The first line of a screen's file, and the layout that follows from it. The rows come next, each ending a line, and then in
/// JSON a last line. Files that users have stored must stay readable, so a change to the layout needs a new version.
/// </summary>
/// <param name="Form">CSV or JSON.</param>
/// <param name="Whole">The line as it would be without shards.</param>
/// <param name="Rows">The rows of the whole screen.</param>
/// <param name="Shard">The part of them that is in this file.</param>
/// <param name="HasLinePerOutcome">Whether a row takes several lines, as one with estimates does in CSV.</param>
internal sealed partial record FileHeader(ScreenForm Form, string Whole, long Rows, Shard Shard, bool HasLinePerOutcome)
{
    public const string Format = "bngen-screen";
    public const int Version = 1;

    public long First => Shard.FirstOf(Rows);

    public long End => First + Shard.CountOf(Rows);

    public string Footer => Form == ScreenForm.Json ? "]}\n" : "";

    /// <summary>Reads a first line, or gives null if it is not a screen's.</summary>
    /// <exception cref="IOException">The file has a later version.</exception>
    public static FileHeader? Parse(string line, string path)
    {
        ScreenForm form = line.StartsWith('{') ? ScreenForm.Json : ScreenForm.Csv;
        Match stamp = (form == ScreenForm.Json ? JsonStamp() : CsvStamp()).Match(line);
        if (stamp.Success && stamp.Groups["version"].Value != Words.Exact(Version))
            throw new IOException($"'{path}' has version {stamp.Groups["version"]} of the format. Use a later bngen.");
        if (!long.TryParse(stamp.Groups["rows"].Value, CultureInfo.InvariantCulture, out long rows))
            return null;
        Group mention = stamp.Groups["mention"];
        Shard shard = mention.Success ? Shard.Parse(stamp.Groups["shard"].Value) : Shard.Whole;
        return new FileHeader(form, line.Remove(mention.Index, mention.Length), rows, shard, stamp.Groups["estimates"].Success);
    }

    /// <summary>What follows the row with this index.</summary>
    public string EndingOf(long row) => Form == ScreenForm.Json && row + 1 < End ? ",\n" : "\n";

    [GeneratedRegex("""
        ^\{"format":"bngen-screen","version":(?<version>\d+)
        (,"id":"\w+","rowCount":"(?<rows>\d+)"(?<mention>,"shard":"(?<shard>\d+/\d+)")?)?
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex JsonStamp();

    [GeneratedRegex("""
        ^\uFEFF?row,[a-z_,]*?(?<estimates>upper,)?"?bngen-screen\ version=(?<version>\d+)
        (\ id=\w+\ rows=(?<rows>\d+)(?<mention>\ shard=(?<shard>\d+/\d+))?)?
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex CsvStamp();
}
