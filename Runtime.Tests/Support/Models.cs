namespace BnGen.Testing;

internal static class Models
{
    public const string Switch = "p, !q\nq, !p";

    public const string WorkedExample = "x1, !x2 | (x1 & x2)\nx2, x1 & x2\nx3, x4 | (!x2 & x3)\nx4, !x3 & x4";

    public static string Myeloid { get; } = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "myeloid.bnet"));

    /// <summary>The same without its declared fixed points, so that variables can be added.</summary>
    public static string MyeloidRules => Myeloid.Split("# bngen")[0];

    public static string Lines(int count, Func<int, string> line) =>
        string.Join('\n', Enumerable.Range(0, count).Select(line)) + "\n";

    /// <summary>Each variable's rule as a truth table, in the order of the states' numbers.</summary>
    public static string[] Tables(Network<NetworkState> network)
    {
        int count = network.Variables.Count;
        string[] steps = [.. Enumerable.Range(0, 1 << count)
            .Select(state => network.Step(network.CreateState(network.Variables.Where((_, v) => (state >> v & 1) != 0)))
                .ToString())];
        return [.. Enumerable.Range(0, count).Select(v => string.Concat(steps.Select(step => step[v])))];
    }

    /// <summary>Takes the marks « and » out of a text, and returns the stretches that they enclosed.</summary>
    public static string Unmark(string marked, out List<Range> spans)
    {
        spans = [];
        var text = new System.Text.StringBuilder();
        int start = 0;
        foreach (char c in marked)
        {
            if (c == '«')
                start = text.Length;
            else if (c == '»')
                spans.Add(start..text.Length);
            else
                text.Append(c);
        }

        return text.ToString();
    }
}
