using System.Net;

namespace BnGen.Tool;

internal static class Html
{
    /// <summary>Users' text, safe between tags and inside quoted attributes.</summary>
    public static string Text(string text) => WebUtility.HtmlEncode(Wording.Printable(text));

    public static string Number(double value) => value.ToString("0.#", CultureInfo.InvariantCulture);

    /// <summary>About how wide a label is at 12 pixels, as no font can be measured here.</summary>
    public static double WidthOf(string label) =>
        label.Sum(c => c > 0x2E7F ? 12 : c is 'M' or 'W' or 'm' or 'w' ? 10.5 : char.IsUpper(c) ? 8.4 : 6.8);

    /// <summary>A count, as a power of ten if it is long.</summary>
    public static string Count(BigInteger count) => Words.Short(count).Split('e') is [var digits, var power]
        ? $"<span title=\"{Words.Exact(count)}\">{digits.Replace('~', '≈')} × 10<sup>{power}</sup></span>"
        : Words.Short(count);
}
