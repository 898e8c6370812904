using System.Globalization;

namespace BnGen.Api;

/// <summary>Counts as people read them.</summary>
internal static class Amounts
{
    /// <summary>Exact up to twelve digits, and past that rounded and marked so.</summary>
    public static string Short(BigInteger number) =>
        number < 1_000_000_000_000 ? Wording.Number((long)number) : "~" + number.ToString("0.00e0", CultureInfo.InvariantCulture);

    public static string Counted(BigInteger count, string noun) => $"{Short(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>The first few of some things, and how many more there are.</summary>
    public static string Sample(IEnumerable<string> items, BigInteger count)
    {
        const int Most = 3;
        return string.Join("; ", items.Take(Most)) + (count > Most ? $"; and {Short(count - Most)} more" : "");
    }
}
