using System.Globalization;
using System.Text;

namespace BnGen.Model;

/// <summary>Pieces of messages.</summary>
internal static class Wording
{
    public static string Number(long value) => value.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>Users' text in quotes, on one line and of a readable length.</summary>
    public static string Quote(string text) => "'" + Printable(text.Length > 80 ? text.Substring(0, 77) + "..." : text) + "'";

    /// <summary>Replaces characters that would end a line, steer a terminal or reorder text with their escapes.</summary>
    public static string Printable(string text)
    {
        var result = new StringBuilder(text.Length);
        for (int i = 0; i < text.Length; i++)
        {
            if (char.IsSurrogatePair(text, i))
                result.Append(text[i]).Append(text[++i]);
            else if (IsInvisible(text[i]))
                result.Append("\\u").Append(((int)text[i]).ToString("X4", CultureInfo.InvariantCulture));
            else
                result.Append(text[i]);
        }

        return result.ToString();
    }

    /// <summary>Lists items, and counts those past the first <paramref name="most"/>.</summary>
    public static string List(IReadOnlyCollection<string> items, int most = 12) =>
        string.Join(", ", items.Take(most)) + (items.Count > most ? $" and {Number(items.Count - most)} more" : "");

    /// <summary>A sentence that suggests the nearest name, with a space before it, or nothing.</summary>
    public static string Suggest(string name, IEnumerable<string> known) =>
        Nearest(name, known) is { } near ? $" Did you mean {Quote(near)}?" : "";

    /// <summary>The name that is fewest slips of the keyboard away, if any is near.</summary>
    public static string? Nearest(string name, IEnumerable<string> known)
    {
        string upper = name.ToUpperInvariant();
        int best = name.Length <= 2 ? 1 : name.Length <= 7 ? 2 : 3;
        string? nearest = null;
        foreach (string other in known)
        {
            if (Math.Abs(other.Length - name.Length) >= best || other == name)
                continue;
            int slips = Slips(upper, 0, other.ToUpperInvariant(), 0, best);
            if (slips < best)
                (best, nearest) = (slips, other);
        }

        return nearest;
    }

    private static bool IsInvisible(char c) =>
        c is '\uFFFE' or '\uFFFF' || char.GetUnicodeCategory(c) is UnicodeCategory.Control or UnicodeCategory.Format
            or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator or UnicodeCategory.Surrogate;

    // Edit distance with swaps, capped: the cap also bounds the recursion.
    private static int Slips(string a, int i, string b, int j, int cap)
    {
        while (i < a.Length && j < b.Length && a[i] == b[j])
            (i, j) = (i + 1, j + 1);
        if (i == a.Length || j == b.Length)
            return Math.Min(cap, a.Length - i + b.Length - j);
        if (cap <= 1)
            return cap;
        int rest = Math.Min(Slips(a, i + 1, b, j, cap - 1), Slips(a, i, b, j + 1, cap - 1));
        rest = Math.Min(rest, Slips(a, i + 1, b, j + 1, cap - 1));
        if (i + 1 < a.Length && j + 1 < b.Length && a[i] == b[j + 1] && a[i + 1] == b[j])
            rest = Math.Min(rest, Slips(a, i + 2, b, j + 2, cap - 1));
        return rest + 1;
    }
}
