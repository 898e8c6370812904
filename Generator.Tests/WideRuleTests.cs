using System.Reflection;

namespace BnGen.Tests;

/// <summary>Rules of thirty regulators, whose truth tables are too long to list.</summary>
public class WideRuleTests
{
    private const string Helpers = """
        static int Count(params bool[] xs) { int n = 0; foreach (bool x in xs) if (x) n++; return n; }
        static int Dot(int[] weights, params bool[] xs)
        {
            int sum = 0;
            for (int i = 0; i < xs.Length; i++) sum += xs[i] ? weights[i] : 0;
            return sum;
        }
        static bool AtLeast(int least, params bool[] xs)
        {
            foreach (bool x in xs) { if (x) least--; if (least == 0) return true; }
            return false;
        }
        static bool Quadratic(bool a, bool b, bool c, bool d, bool e, bool f, bool g, bool h)
        {
            int n = Dot([1, 2, 4, 8, 16, 32, 64, 128], a, b, c, d, e, f, g, h);
            return n * n + 1000 * n + n / 3 * 77 > 160_000;
        }
        """;

    private static readonly string[] Names = [.. Enumerable.Range(0, 30).Select(i => $"x{i}")];
    private static readonly string All = string.Join(", ", Names);

    [Fact]
    public void Counts_and_weighted_sums_equal_their_methods()
    {
        string first = string.Join(", ", Names[..15]), second = string.Join(", ", Names[15..]);
        string[] bodies =
        [
            $"=> Count({All}) >= 15;",
            $"=> AtLeast(15, {All});",
            $"=> Count({All}) % 3 == 1;",
            $"=> System.Math.Abs(Count({first}) - Count({second})) > 2;",
            $"=> System.Math.Max(Count({first}), Count({second})) is 8 or 9;",
            $"{{ int n = 0; foreach (bool x in new[] {{ {All} }}) n = int.Clamp(x ? n + 1 : n - 1, 0, 4); return n > 2; }}",
            $"=> Dot({Weights(1, 9)}, {All}) > 0;",
            $"=> Quadratic({string.Join(", ", Names[..8])});",
            $"{{ if (Count({first}) > 9) return false; return Dot({Weights(2, 3)}, {All}) / 4 >= 0; }}",
            $"=> {string.Join(" + ", Names.Select((name, i) => $"({name} ? 1 << {i} : 0)"))} > 555_555_555;",
        ];
        Assembly assembly = Project(bodies).Build().Load();
        var network = Generated.In(assembly, "Net");
        var random = new Random(1);
        var seen = new HashSet<(int, bool)>();
        for (int trial = 0; trial < 1000; trial++)
        {
            bool[] state = Array.ConvertAll(Names, _ => random.Next(2) == 0);
            bool[] expected = [.. bodies.Select((_, i) =>
                (bool)assembly.GetType("Net")!.GetMethod($"R{i}")!.Invoke(null, [.. state.Cast<object>()])!)];
            string stepped = network.Step(new string('0', bodies.Length) + LoweredRules.Digits(state));
            Assert.Equal(LoweredRules.Digits(expected), stepped[..bodies.Length]);
            seen.UnionWith(expected.Index());
        }

        Assert.Equal(2 * bodies.Length, seen.Count);
    }

    [Fact]
    public void A_count_compiles_to_the_network_that_a_file_gives()
    {
        string file = $"R0, sumgt({All}, 14)\n" + string.Concat(Names.Select(name => $"{name}, {name}\n"));
        TestProject project = Project($"=> Count({All}) >= 15;") with { Files = [new ModelText("read.bnet", file)] };
        Assembly assembly = project.Build().Load();
        Model.NetworkModel written = Generated.In(assembly, "Net").Network.Compiled.Model;
        Model.NetworkModel read = Generated.In(assembly, "App.Read").Network.Compiled.Model;
        Assert.Equal(read.Signatures, written.Signatures);
        Assert.InRange(written.Circuit.Count, 0, read.Circuit.Count);
    }

    [Fact]
    public void Weights_with_too_many_sums_meet_a_limit()
    {
        Diagnostic error = Assert.Single(Project($"=> Dot({Weights(3, 50_000_000)}, {All}) % 7 > 2;").Build().Diagnostics);
        Assert.Equal("BNG0010", error.Id);
        Assert.Contains("Use smaller weights", error.GetMessage(null));
    }

    // The signs alternate, so that sums lie around zero.
    private static string Weights(int seed, int most)
    {
        var random = new Random(seed);
        return $"[{string.Join(", ", Names.Select((_, i) => (i % 2 == 0 ? 1 : -1) * random.Next(1, most + 1)))}]";
    }

    private static TestProject Project(params string[] bodies)
    {
        string parameters = string.Join(", ", Names.Select(name => $"bool {name}"));
        return new TestProject($$"""
            [BooleanNetwork, Input({{string.Join(", ", Names.Select(name => $"\"{name}\""))}})]
            public static partial class Net
            {
                {{string.Concat(bodies.Select((body, i) => $"[Rule] public static bool R{i}({parameters}) {body}\n"))}}
                {{Helpers}}
            }
            """);
    }
}
