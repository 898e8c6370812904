using System.Globalization;
using System.Text;

namespace BnGen.Model;

/// <summary>Makes users' text safe to write into C#: as an identifier, a string or a comment.</summary>
internal static class CSharpText
{
    private static readonly HashSet<string> Keywords =
        [.. ("abstract as base bool break byte case catch char checked class const continue decimal "
        + "default delegate do double else enum event explicit extern false finally fixed float for foreach goto if implicit "
            + "in int "
        + "interface internal is lock long namespace new null object operator out override params private protected public "
            + "readonly "
        + "ref return sbyte sealed short sizeof stackalloc static string struct switch this throw true try typeof uint ulong "
            + "unchecked "
        + "unsafe ushort using virtual void volatile while __arglist __makeref __reftype __refvalue").Split(' ')];

    /// <summary>Whether C# takes a name as it is. Formatting characters are left out, as the compiler would drop them.</summary>
    public static bool IsIdentifier(string name) =>
        name.Length > 0 && CanStartIdentifier(name[0]) && name.All(CanContinueIdentifier);

    /// <summary>An identifier as it is written: a keyword has an @ before it.</summary>
    public static string Escape(string identifier) => Keywords.Contains(identifier) ? "@" + identifier : identifier;

    /// <summary>
    /// The name with an underscore for each character that is neither a letter nor a digit, and before a leading digit.
    /// </summary>
    public static string Plain(string name)
    {
        var text = new StringBuilder();
        foreach (char c in name)
            text.Append(char.IsLetterOrDigit(c) ? c : '_');
        return text.Length == 0 || char.IsDigit(text[0]) ? "_" + text : text.ToString();
    }

    /// <summary>
    /// A distinct identifier for each name, not yet escaped. A name that is free and plain stands as it is. Any other
    /// is made plain and, where that would clash, gets a hash of the name, so that reordering the names changes nothing.
    /// </summary>
    public static string[] Identifiers(
        IReadOnlyList<string> names, Func<string, bool> isReserved, Func<string, string>? makePlain = null)
    {
        string[] wanted = [.. names.Select(makePlain ?? Plain).Select(plain => isReserved(plain) ? plain + "_" : plain)];
        ILookup<string, string> claims = wanted.ToLookup(identifier => identifier, StringComparer.Ordinal);
        var taken = new HashSet<string>(wanted, StringComparer.Ordinal);
        var identifiers = new string[wanted.Length];
        foreach (int i in Enumerable.Range(0, wanted.Length).OrderBy(i => names[i], StringComparer.Ordinal))
        {
            string identifier = wanted[i];
            if (isReserved(identifier) || (identifier != names[i] && claims[identifier].Skip(1).Any()))
            {
                identifier = (isReserved(identifier) ? "_" : "") + identifier + "_" + Hash(names[i]).Substring(0, 4);
                while (!taken.Add(identifier))
                    identifier += "_";
            }

            identifiers[i] = identifier;
        }

        return identifiers;
    }

    /// <summary>Eight hexadecimal digits that depend only on the text (FNV-1a).</summary>
    public static string Hash(string text) =>
        text.Aggregate(2166136261, (hash, c) => (hash ^ c) * 16777619).ToString("X8", CultureInfo.InvariantCulture);

    public static string Literal(string text) =>
        "\"" + Wording.Printable(text.Replace("\\", "\\\\").Replace("\"", "\\\"")) + "\"";

    /// <summary>Text for a documentation comment.</summary>
    public static string Xml(string text) =>
        Wording.Printable(text).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    private static bool CanStartIdentifier(char c) =>
        c == '_' || char.IsLetter(c) || char.GetUnicodeCategory(c) == UnicodeCategory.LetterNumber;

    private static bool CanContinueIdentifier(char c) => CanStartIdentifier(c) || char.GetUnicodeCategory(c)
        is UnicodeCategory.DecimalDigitNumber or UnicodeCategory.ConnectorPunctuation
        or UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
}
