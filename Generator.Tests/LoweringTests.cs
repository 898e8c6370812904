namespace BnGen.Tests;

public class LoweringTests
{
    private static readonly string[] Bodies =
    [
        "=> a && !b || c;",
        "=> a == b != c;",
        "=> a ? b ^ c : (bool)(b & Yes);",
        "{ if (a) return b; else if (b) { return !c; } return c; }",
        "{ var x = a; bool y; if (b) { x ^= c; y = x; } else y = !x; x &= y; x |= c & b; return x != y; }",
        "{ const bool Never = 1 > 2; if (a) { if (c) return Never; b = !b; } return b; }",
        "=> Majority(c, !a, Both(b, Majority(a, b, c)));",
        "=> Both(second: a, first: !b) | Both(c);",
        "=> R0(c, a, b);",
        "{ bool x = !Yes && x || !b; bool y = Yes || y; return x & y; }",
        $"=> {string.Join(" ^ ", Enumerable.Range(0, 3001).Select(i => "abc"[i % 3]))};",
    ];

    [Fact]
    public void A_lowered_rule_is_the_function_that_its_method_computes()
    {
        var assembly = new TestProject($$"""
            [BooleanNetwork, Input("a", "b", "c")]
            public static partial class Net
            {
                const bool Yes = true;
                static bool Both(bool first, bool second = true) => first & second & !(first ^ second);
                static bool Majority(bool x, bool y, bool z) { if (x == y) return x; return z; }
                {{string.Concat(Bodies.Select((body, i) => $"[Rule] public static bool R{i}(bool a, bool b, bool c) {body}\n"))}}
            }
            """).Build().Load();
        for (int inputs = 0; inputs < 8; inputs++)
        {
            bool[] values = [(inputs & 1) != 0, (inputs & 2) != 0, (inputs & 4) != 0];
            string stepped = Generated.In(assembly, "Net")
                .Step(new string('0', Bodies.Length) + string.Concat(values.Select(on => on ? 1 : 0)));
            Assert.Equal(Bodies.Select((_, i) => (bool)assembly.GetType("Net")!.GetMethod($"R{i}")!.Invoke(
                null, [.. values.Cast<object>()])!), stepped[..^3].Select(digit => digit == '1'));
        }
    }

    [Theory]
    [InlineData("static readonly bool On = true;", "return a & On;", "is readonly")]
    [InlineData("static bool On = true;", "return a & On;", "can change")]
    [InlineData("static bool On => true;", "return a & On;", "is a property")]
    [InlineData("static bool Again(bool x) => A(x);", "return Again(a);", "leads back")]
    [InlineData("", "a = late; bool late = true; return a;", "Declare it first")]
    public void A_refusal_gives_its_true_reason(string members, string body, string reason)
    {
        string source = $"[BooleanNetwork] partial class Net {{ {members} [Rule] static bool A(bool a) {{ {body} }} }}";
        Diagnostic last = new TestProject(source).Build().Diagnostics[^1];
        Assert.Equal("BNG0007", last.Id);
        Assert.Contains(reason, last.GetMessage(null));
    }

    [Fact]
    public void A_parameter_matches_exactly_and_then_ignoring_case()
    {
        var network = Generated.In(new TestProject("""
            [BooleanNetwork, Input("IL-6")]
            public static partial class Net
            {
                [Rule] static bool Rb(bool RB) => RB;
                [Rule] static bool RB(bool Rb, bool nfkb) => Rb & nfkb;
                [Rule("NF-κB")] static bool NfKb(bool il_6) => il_6;
            }
            """).Build().Load(), "Net").Network;
        Assert.Equal(["Rb:RB", "RB:Rb,NF-κB", "NF-κB:IL-6", "IL-6:IL-6"],
            network.Variables.Select(name => $"{name}:{string.Join(',', network.RegulatorsOf(name).Select(u => u.Name))}"));
    }

    [Fact]
    public void Nested_and_split_classes_of_every_kind_work()
    {
        var assembly = new TestProject("""
            namespace Outer.@event
            {
                public partial record struct Holder { public partial interface IInner { [BooleanNetwork] internal partial record Net { [Rule] static bool A(bool b) => !b; } } }
                public partial record struct Holder { public partial interface IInner { partial record Net { [Rule] static bool B(bool a) => !a; } } }
            }
            """).Build().Load();
        Assert.Equal(["1100", "1010"], Generated.In(assembly, "Outer.event.Holder+IInner+Net").Tables());
    }

    [Fact]
    public void Nesting_just_inside_the_limit_is_lowered_on_a_stack_of_one_megabyte()
    {
        string chain = Models.Lines(60, i => $"static bool H{i}(bool a, bool b) => a && H{i + 1}(b, a);");
        string nested = string.Concat(Enumerable.Repeat("a || (b && (", 190)) + "a" + new string(')', 380);
        var project = new TestProject($$"""
            [BooleanNetwork, Input("b")] partial class Net
            {
                [Rule] static bool A(bool a, bool b) => {{nested}};
                [Rule] static bool C(bool a, bool b) => H0(a, b);
                {{chain}}
                static bool H60(bool a, bool b) => a;
            }
            """);
        Compilation compilation = project.Compilation();
        GeneratorDriver driver = project.Driver();
        var thread = new Thread(() => driver = driver.RunGenerators(compilation), 1 << 20);
        thread.Start();
        thread.Join();
        Assert.Empty(driver.GetRunResult().Diagnostics);
        Assert.Equal(2, driver.GetRunResult().GeneratedTrees.Length);
    }

    [Fact]
    public void Helpers_that_double_at_each_level_and_deep_nesting_are_refused()
    {
        string helpers = Models.Lines(40, i => $"static bool H{i}(bool a, bool b) => H{i + 1}(a ^ b, a) ^ H{i + 1}(b, a & "
            + "!b) | a;") + "static bool H40(bool a, bool b) => a ^ b;";
        Assert.Equal("BNG0010", Build($"[Rule] static bool A(bool a, bool i) => H0(a, i);\n{helpers}").Ids);
        Assert.Equal("BNG0010", Build($"[Rule] static bool A(bool a) => {string.Concat(Enumerable.Repeat("!", 500))}a;").Ids);

        static Build Build(string members) =>
            new TestProject($"[BooleanNetwork, Input(\"i\")] static partial class Net {{ {members} }}").Build();
    }
}
