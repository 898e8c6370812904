namespace BnGen.Tool;

/// <summary>Writes a command so that a POSIX shell reads each of its words back as it is.</summary>
internal static class Shell
{
    public static string Line(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));

    private static string Quote(string word)
    {
        if (word.Length > 0 && word[0] != '=' && word.All(c => char.IsAsciiLetterOrDigit(c) || "_-.,/=:+".Contains(c)))
            return word;
        if (Wording.Printable(word) == word)
            return "'" + word.Replace("'", @"'\''", StringComparison.Ordinal) + "'";

        // A character that would steer the terminal is written as an escape, which only this form of quoting reads.
        string escaped = word.Replace(@"\", @"\\", StringComparison.Ordinal).Replace("'", @"\x27", StringComparison.Ordinal);
        return "$'" + Wording.Printable(escaped) + "'";
    }
}
