namespace Samples;

internal static class Print
{
    public static void Heading(string text) => Console.WriteLine($"\n{text}\n{new string('=', text.Length)}");

    public static void Sets(IEnumerable<IReadOnlyList<string>> sets)
    {
        foreach (IReadOnlyList<string> set in sets)
            Console.WriteLine($"  {{{string.Join(", ", set)}}}");
    }

    public static string Ways(System.Numerics.BigInteger count) => count == 1 ? "1 way" : $"{count} ways";
}
