namespace BnGen.Tests;

/// <summary>Rules with integers, switches and helpers, each against its own method.</summary>
public class RichRuleTests
{
    private const string Members = """
        const int Needed = Limits.Base + 1;
        static int I(bool x) => x ? 1 : 0;
        static int[] Weights() => [3, -2, 1];
        static int Score(int bias = -1, Level level = Level.High, params int[] terms)
        {
            for (var i = terms.Length - 1; i >= 0; --i) bias += terms[i];
            return bias + (int)level;
        }
        static bool Either(bool x, bool y) => (x, y) switch { (true, _) => true, (_, true) => false };
        static void Require(bool x) { if (!x) throw new ArgumentException(); }
        static partial void Nothing(int n);
        static partial void Nothing(int m) { m++; }
        """;

    private const string Types = """
        enum Level : byte { Off, Low, High, Top = 255 }
        static class Limits { public const int Base = 1; }
        static class Rules
        {
            public static int Bit(this bool x) => Convert.ToInt32(x);
            public static bool AtLeast(int least, params ReadOnlySpan<bool> xs)
            {
                foreach (var x in xs) { if (!x) continue; least--; if (least == 0) return true; }
                return false;
            }
            public static int Dot(ReadOnlySpan<int> weights, params Span<bool> xs)
            {
                int sum = 0;
                for (int i = 0; i < xs.Length; i++) sum += weights[i] * xs[i].Bit();
                return sum;
            }
            public static int Weigh(params (bool On, int Weight)[] terms)
            {
                int sum = 0;
                foreach (var (on, weight) in terms) if (on) sum += weight;
                foreach (var term in terms) sum -= term.On ? 0 : term.Weight / 2;
                return sum;
            }
        }
        """;

    [Fact]
    public void Arithmetic_is_that_of_the_language() => AllVary(
        "=> (a ? 1 : 0) + (b ? 1 : 0) + (c ? 1 : 0) >= Needed;",
        "=> 2 * Convert.ToInt32(a) - 3 * I(b) + I(c) - I(!c) + 2 * I(a) > I(d) + I(e);",
        "{ int n = 0; if (a) n++; if (b) ++n; if (c) n += 2; if (d) n--; else n *= 3; return n is 2 or 3; }",
        "=> Math.Abs(I(a) - I(b) - I(c)) == Math.Max(I(d), int.Min(I(e), 1));",
        "=> (I(a) - 4 * I(b) - I(c)) / 2 == -1 ^ (I(d) - 4 * I(e)) % 3 == -1;",
        "=> unchecked(int.MaxValue + I(a) + I(b) < 0);",
        "=> unchecked((a ? ulong.MaxValue : 1UL) + (ulong)I(b) == 0 || (c ? long.MinValue : 0) - 1 > 0);",
        "=> (1 << 31 + I(a) + I(b)) == 1 || (1L << 31 + I(c)) > uint.MaxValue;",
        "{ sbyte s = a ? (sbyte)-8 : (sbyte)8; unchecked { s >>>= 1; } return s < 0; }",
        "{ Level l = a ? Level.High : b ? Level.Low : default; if (c) l++; return l >= Level.High && ~l != Level.Off; }",
        "=> unchecked((a ? Level.Top : Level.Low) + 1) == Level.Off;",
        "=> (char)('a' + I(a)) == 'b' ^ Convert.ToBoolean(I(b) - I(c));",
        "{ var t = (I(a) * 256, b); return unchecked(((byte, bool))t) == (0, true); }",
        "{ int n = I(a) - I(b); for (int i = 0; i < 12; i++) n = unchecked(n * n + 7 * n + I(c)); return n % 3 == 0; }",
        "{ int n = I(a) + I(b); return n != 0 && 6 / n == 3; }",
        "{ int n = I(a) + I(b) + I(c), k = n / 2; k += k; if (d) k += n / 2 + k; return k * n > 3; }");

    [Fact]
    public void Switches_and_patterns_take_the_first_case_that_matches() => AllVary(
        "=> (a, b, c) switch { (true, false, _) => d, (_, true, var x) when x != e => true, _ => false };",
        "=> (a, b) switch { (true, true) => c, (true, false) => d, (false, _) => e };",
        "=> (I(a) + I(b) + I(c)) switch { < 1 => d, >= 1 and < 3 => !d, int n => n == 3 && e };",
        "=> (I(a) + I(b)) switch { 0 => c, 1 => d, 2 => e, _ => throw new InvalidOperationException(\"no\") };",
        "=> ((a, b), c) is ((true, not true) or (false, true), bool) and { } whole && whole.Item1.Item2 != d;",
        "{ bool r; switch (a) { case true: r = b; break; case false: r = c; break; } return r; }",
        "{ switch (I(a) + I(b)) { default: return c; case 0: int x = 1; if (d) break; return x > 0; case 2: x = 2; break; } "
            + "return e; }",
        "=> (a ? Level.Low : Level.High) switch { Level.Low => b, Level.High => c };",
        "{ (a, b) = (b, a); var (x, (y, _)) = (a, (I(c), d)); _ = e; return x && y == 0; }",
        "=> (a, 2, 3, 4, 5, 6, 7, b, c).Item9 ^ (a, b).a;");

    [Fact]
    public void Helpers_run_on_their_arguments() => AllVary(
        "=> Rules.AtLeast(2, a, b, c, d) && !Rules.AtLeast(1);",
        "=> Rules.Dot(Weights(), a, b, c) > 0 ^ Rules.Dot([1, .. Weights()], [a, b, c, d]) > 1;",
        "=> Rules.Weigh((a, 3), (b, -2), (c, 4)) > 0;",
        "=> Score() + Score(level: Level.Off, terms: [I(a), I(b)]) > Score(I(c), Level.Low, I(d));",
        "{ int n = 0; void Add(bool x, int w = 1) { if (!x) return; n += w; } Add(a); Add(b, w: 2); Add(c); return n > 1; }",
        "{ int n = I(a); int Next() { n++; return n; } return n + Next() * Next() - n > 1 ^ (b && Next() > 0) ^ n == 4; }",
        "{ int n = I(a); int Next() { n *= 2; return n; } return Minus(y: Next(), x: Next()) > 0; "
            + "static int Minus(int x, int y) => x - y; }",
        "{ Set(); int x; return x > 0; void Set() => x = I(a); }",
        "{ int[] w = { 5, 1, 4 }; return w[I(a) + I(b)] > 3 + I(c); }",
        "{ int n = 0; for (int i = 0; i < I(a) + I(b); i++) n += 2; return n > 2; }",
        "{ for (int i = 0; ; i++) { if (i == 3) return false; if (new[] { a, b, c }[i]) return i != 1; } }",
        "{ Nothing(1); Require(a | !a); return a && Either(b, !b | c) == c; }");

    [Fact]
    public void Just_the_rules_that_throw_in_some_state_are_refused()
    {
        string[] bodies =
        [
            "=> 1 / I(a) > 0;",
            "=> 1 % (I(a) - I(b)) > 0;",
            "=> int.MaxValue + I(a) > 0;",
            "=> unchecked((a ? int.MinValue : 0) / (b ? -1 : 1) > 0);",
            "=> unchecked((a ? int.MinValue : 0) % (b ? -1 : 1) > 0);",
            "=> unchecked(Math.Abs(a ? int.MinValue : 0) > 0);",
            "=> unchecked(Convert.ToByte(-I(a)) > 0);",
            "=> (a ? Level.Top : Level.Low) + 1 == Level.Off;",
            "=> (Level)(256 * I(a)) == Level.Off;",
            "{ Level l = a ? Level.Top : Level.Low; l++; return l > 0; }",
            "{ var t = (I(a) * 256, b); return (((byte, bool))t).Item2; }",
            "{ foreach (byte x in new[] { -I(a) }) return x > 0; return b; }",
            "=> Weights()[I(a) + I(b) + I(c)] > 0;",
            "=> Rules.Dot(Weights(), a, b, c, d) > 0;",
            "=> Either(a, b);",
            "{ Require(a); return b; }",
        ];
        Assert.Equal(bodies.Length, Check(bodies).Throwing);
    }

    [Fact]
    public void Fuzzed_rules_equal_their_methods()
    {
        const int Rules = 60;
        int rounds = int.TryParse(Environment.GetEnvironmentVariable("BNGEN_FUZZ"), out int scale) ? scale : 1;
        var writer = new RandomCSharp(seed: 1);
        for (int round = 0; round < rounds; round++)
        {
            var (throwing, varying) = LoweredRules.Check([.. Enumerable.Range(0, Rules).Select(_ => writer.Body())],
                RandomCSharp.Helpers);
            Assert.InRange(throwing, 1, Rules / 2);
            Assert.InRange(varying, Rules / 3, Rules);
        }
    }

    private static void AllVary(params string[] bodies) => Assert.Equal((0, bodies.Length), Check(bodies));

    private static (int Throwing, int Varying) Check(string[] bodies) => LoweredRules.Check(bodies, Members, Types);
}
