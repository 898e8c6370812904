using System.Text;

namespace BnGen.Testing;

/// <summary>Seeded mutations of good and bad model files. BNGEN_FUZZ multiplies the number of rounds.</summary>
internal static class Fuzzer
{
    private static readonly string[] Pieces =
    [
        .. "( ) ! & | ^ , ; # \" \"\" => <=> [ ] * = : $ -> -| -? < > / */ /* \\ { } @ 0 1 2 0.5 p q State class not and xor maj( sumgt( sumis( targets factors".Split(' '),
        " ", "\t", "\n", "\r", "\0", "\u0085", "\u2028", "\uFEFF", "\uFFFD", "\uD800", "κ", "😀", "99999999999", "<apply>",
        "</apply>", "<ci>", "<and/>",
        "\n# bngen:fixed-point A: p\n", "# bngen:disable", "# bngen:fixed-point",
    ];

    public static IEnumerable<(string Path, string Text)> Files(int rounds)
    {
        (string Path, string Text)[] seeds =
        [
            .. Forms.OfTheSwitch.Select(form => (form.Key, Encoding.UTF8.GetString(form.Value))),
            .. FaultyFiles.All.Select(row => ((string)row[0], Models.Unmark((string)row[2], out _))),
            ("myeloid.bnet", Models.Myeloid),
            .. Enumerable.Range(0, 4).Select(seed => ("levels.sbml", new LevelModel(seed).Sbml())),
            .. Enumerable.Range(0, 4).Select(seed => ("levels.ginml", new LevelModel(seed).Ginml())),
        ];
        var random = new Random(1);
        for (long round = 0,
            total = rounds * long.Parse(Environment.GetEnvironmentVariable("BNGEN_FUZZ") ?? "1", null); round < total; round++)
        {
            var (path, text) = seeds[random.Next(seeds.Length)];
            for (int edits = random.Next(1, 5); edits > 0; edits--)
            {
                int at = random.Next(text.Length + 1), length = random.Next(Math.Min(12, text.Length - at) + 1);
                string piece = Pieces[random.Next(Pieces.Length)];
                text = random.Next(5) switch
                {
                    0 => text.Remove(at, length),
                    1 => text.Insert(random.Next(text.Length + 1), text.Substring(at, length)),
                    2 => text.Replace("p", "p" + piece, StringComparison.Ordinal),
                    _ => text.Insert(at, piece),
                };
            }

            yield return (path, text);
        }
    }
}
