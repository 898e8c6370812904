namespace BnGen.Testing;

/// <summary>Writes random rule bodies. No integer expression is a constant, so overflow is left to run time.</summary>
internal sealed class RandomCSharp(int seed)
{
    public const string Helpers = """
        static int Count(params bool[] xs) { int n = 0; foreach (bool x in xs) if (x) n++; return n; }
        static int Find(int from = 1, params ReadOnlySpan<int> xs)
        {
            for (int i = 0; i < xs.Length; i++) { if (xs[i] > from) return i; }
            return -1;
        }
        static bool Partial(bool x, bool y) => (x, y) switch { (true, _) => y, (false, true) => false };
        static (int, bool) Pair(int n, bool x) { if (x) return (n, n > 1); return (-n, true); }
        """;

    private readonly Random _random = new(seed);

    public string Body() => $$"""
        {
            int m = a ? 2 : -1, n = Convert.ToInt32(b); bool p = c; byte s = d ? (byte)250 : (byte)3;
            bool Bump(bool x) { if (!x) return false; n += 2; return n > m; }
            {{Pick("checked", "unchecked", "unchecked")}} { {{Statement(2)}} {{Statement(2)}} return {{Comparison(2)}} ^ p; }
        }
        """;

    private string Pick(params string[] choices) => choices[_random.Next(choices.Length)];

    private string Small() => Pick("-3", "-1", "1", "1", "2", "2", "3", "5");

    private string Constant() => _random.Next(12) > 0 ? Small() : Pick("int.MaxValue", "int.MinValue", "1 << 30", "255", "33");

    private string Relation() => Pick("<", "<=", ">", ">=", "==", "!=");

    private string Comparison(int depth) => $"({Int(depth)} {Relation()} {Operand(depth - 1)})";

    private string Operand(int depth) => _random.Next(2) == 0 ? $"({Constant()})" : Int(depth);

    private string Bool(int depth) => (depth <= 0 ? 0 : _random.Next(16)) switch
    {
        < 4 => Pick("a", "b", "c", "d", "e", "e", "p", "!a", "!e"),
        < 7 => $"({Bool(depth - 1)} {Pick("&&", "||", "&", "|", "^", "==")} {Bool(depth - 1)})",
        < 10 => Comparison(depth - 1),
        10 => $"({Int(depth - 1)} is {Pick("> 0 and < 3", "not (1 or 2)", "<= -1 or 2", "0")})",
        11 => $"(({Bool(depth - 1)}, {Int(depth - 1)}) is (true, > 0) or (false, not 1))",
        12 => $"(({Bool(depth - 1)}, {Int(depth - 1)}) {Pick("==", "!=")} ({Bool(0)}, {Operand(0)}))",
        13 => $"Bump({Bool(depth - 1)})",
        14 => $"(a || Partial({Pick("!a", "!a", "b")}, {Bool(depth - 1)}))",
        _ => $"Pair({Int(depth - 1)}, {Bool(0)}).Item2",
    };

    private string Int(int depth) => (depth <= 0 ? _random.Next(3) : _random.Next(20)) switch
    {
        0 => Pick("m", "n", "(int)s"),
        < 3 => $"({Bool(depth - 1)} ? {Constant()} : {Pick("0", "0", Small())})",
        < 7 => $"({Int(depth - 1)} {Pick("+", "+", "-", "*")} {Operand(depth - 1)})",
        7 => $"({Int(depth - 1)} {Pick("/", "%")} {Operand(depth - 1)})",
        8 => $"({Int(depth - 1)} {Pick("&", "|", "^", "<<", ">>", ">>>")} {Operand(depth - 1)})",
        9 => $"({Pick("-", "~", "+")}{Int(depth - 1)})",
        10 => $"Math.{Pick("Min", "Max")}({Int(depth - 1)}, {Operand(depth - 1)})",
        11 => $"Math.{Pick("Abs", "Sign")}({Int(depth - 1)})",
        12 => $"Math.Clamp({Int(depth - 1)}, {Pick("-1", "-1", "m")}, {Pick("2", "2", "n + 1")})",
        13 => $"((int)(({Pick("sbyte", "ushort", "uint", "long", "ulong")}){Int(depth - 1)} "
            + $"{Pick("* 100", "/ 2", "- 1", ">>> 1")}))",
        14 => $"({Bool(depth - 1)} ? {Int(depth - 1)} : {Int(depth - 1)})",
        15 => $"({Int(depth - 1)} switch {{ 1 or 2 => {Int(0)}, < 0 when {Bool(depth - 1)} => 4, "
            + $"{Pick("_", "_", "< 6")} => m }})",
        16 => $"Count({Bool(depth - 1)}, {Bool(0)}, {Bool(0)})",
        17 => $"Find({Small()}, {Int(depth - 1)}, {Int(0)}, {Int(0)})",
        18 => $"Find(xs: [{Int(depth - 1)}, {Int(depth - 1)}])",
        _ => $"(new[] {{ 4, {Int(0)}, -2, {Int(0)} }})[{Int(depth - 1)} & {Pick("3", "3", "3", "7")}]",
    };

    private string Statement(int depth, bool isInLoop = false)
    {
        return (depth <= 0 ? _random.Next(7) : _random.Next(4, 14)) switch
        {
            0 => $"{Pick("m", "n", "s")}{Pick("++", "--")};",
            1 => $"p {Pick("=", "^=", "|=")} {Bool(2)};",
            2 => $"s {Pick("+=", "-=", "*=", "<<=", "^=")} (byte)({Int(1)} & 7);",
            3 => $"if ({Bool(1)}) {(isInLoop ? Pick("break;", "continue;") : $"return {Bool(1)};")}",
            4 or 5 => $"{Pick("m", "n")} {Pick("=", "+=", "+=", "-=", "*=")} {Int(2)};",
            6 => Pick("(m, n) = (n, m);", $"(n, p) = Pair({Int(1)}, {Bool(1)});"),
            7 or 8 => $"if ({Bool(2)}) {{ {Inner()} {Inner()} }}",
            9 => $"if ({Bool(2)}) {{ {Inner()} }} else {{ {Inner()} }}",
            10 => $"switch ({Int(1)}) {{ case 1: case > 3 when {Bool(1)}: {Inner()} break; "
                + $"{Pick("default:", "case 0: default:", "case 0:")} {Inner()} {Inner()} break; case -1: return {Bool(1)}; }}",
            11 => $"switch ({Bool(0)}, {Bool(1)}) {{ case (true, true): {Inner()} break; case (_, false): {Inner()} break; }}",
            12 => $"for (int i{depth} = 0; i{depth} < 3 && {Bool(1)}; i{depth}++) {{ {Turn()} m += i{depth}; {Turn()} }}",
            _ => $"foreach (int x{depth} in new[] {{ {Int(1)}, {Int(0)} }}) {{ {Turn()} n -= x{depth}; {Turn()} }}",
        };

        string Inner() => Statement(depth - 1, isInLoop);

        string Turn() => Statement(_random.Next(depth), isInLoop: true);
    }
}
