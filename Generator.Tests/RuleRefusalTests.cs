namespace BnGen.Tests;

/// <summary>The marks « and » enclose the one error's span.</summary>
public class RuleRefusalTests
{
    [Theory]
    [InlineData("", "return «(a ? 0.5 : 0) + (b ? 0.7 : 0) > 1»;", "Scale the weights to integers")]
    [InlineData("", "string «s = \"\"»; return a;", "'string', which a rule cannot use")]
    [InlineData("", "return «System.Random.Shared.Next(2)» == 0;", "has no source in this project")]
    [InlineData("", "return «System.Linq.Enumerable.Count([a, b], x => x)» > 1;", "has no source in this project")]
    [InlineData("", "return «Missing(a)»;", "does not compile")]
    [InlineData("static readonly int[] W = [1];", "return «W»[0] > 0;", "Return it from a static method")]
    [InlineData("static int N;", "«N++»; return a;", "is not an assignment to a local")]
    [InlineData("", "int n = 0; return «n++» > 0;", "assigns inside an expression")]
    [InlineData("", "int[] w = [1]; «w[0] = 2»; return a;", "writes to an element")]
    [InlineData("", "var t = (a, b); «t.a = b»; return t.a;", "part of a tuple")]
    [InlineData("", "return («new bool[2]»)[0];", "does not list its elements")]
    [InlineData("", "int[] w = [1]; if (a) w = [1, 2]; return «w».Length > 1;", "length that depends on the state")]
    [InlineData("", "int[] v = [1], w = [1]; return «v == w»;", "computes with 'object'")]
    [InlineData("class G<T> { public static bool F(T x) => x is 1L; }", "return «G<int>.F(1)»;", "takes 'x' as 'T'")]
    [InlineData("", "return new[] { a, b } is «[true, ..]»;", "is not a pattern")]
    [InlineData("", "switch (a) { case true: «goto default;» default: return b; }", "is a goto")]
    [InlineData("", "«do { a = !a; } while (a);» return b;", "Use for or foreach")]
    [InlineData("", "int F(int n) => n > 0 ? «F(n - 1)» : 0; return F(2) > 0;", "without recursion")]
    [InlineData("static void F(out int n) => n = 1;", "«F(out _)»; return a;", "by reference")]
    [InlineData("static T F<T>(T x) => x;", "return «F(a)»;", "cannot be generic")]
    [InlineData("static int F([System.Runtime.CompilerServices.CallerLineNumber] int n = 0) => n;", "return «F()» > 1;",
        "line number")]
    [InlineData("[System.Diagnostics.Conditional(\"X\")] static void F() { }", "«F()»; return a;", "conditional")]
    [InlineData("static int On; static int F(int n) => n + «On»;", "return F(1) > F(2);", "can change")]
    [InlineData("", "return a && «4 / (b ? 0 : 1)» > 1;", "divides by zero in the rule 'A' when a=1, b=1.")]
    [InlineData("", "return «(a, b) switch { (true, _) => b, (_, true) => a }»;",
        "has no arm that matches in the rule 'A' when a=0, b=0.")]
    [InlineData("static bool F(bool x) => x ? x : «throw null!»;", "return F(true) & F(!b);",
        "throws in the rule 'A' when b=1.")]
    [InlineData("", "int n = int.MaxValue; «n++»; return 1 / (n - n) > 0;", "overflows in the rule 'A', whatever the state.")]
    public void What_cannot_be_lowered_has_one_error_with_its_reason(string members, string body, string reason) =>
        Check("BNG0007", $"{members} [Rule] static bool A(bool a, bool b) {{ {body} }}", reason);

    [Theory]
    [InlineData("A(bool a) { «for (; a;) { }» return a; }", "turns")]
    [InlineData("«A»(bool a) { int[] w = [1]; for (int i = 0; i < 40; i++) w = [.. w, .. w]; return a; }", "work of reading")]
    [InlineData("«A»(bool a) { for (int i = 0; i < 9999; i++) for (int j = 0; j < i; j++) a = !a; return a; }",
        "work of reading")]
    public void A_rule_that_would_run_for_ever_meets_a_limit(string rule, string reason) =>
        Check("BNG0010", $"[Rule] static bool {rule}", reason);

    [Fact]
    public void Tuples_of_arrays_are_not_compared_by_their_elements() => Assert.Equal("BNG0007 BNG0007", new TestProject("""
        [BooleanNetwork] partial class Net
        {
            [Rule] static bool A(bool a) { (int[], bool) v = ([1], a), w = ([1], true); return v == w; }
        }
        """).Build().Ids);

    [Fact]
    public void A_long_chain_of_helpers_meets_the_limit_on_nesting()
    {
        string helpers = Models.Lines(1000, i => $"static int H{i}(int n) => n switch {{ 0 => 0, _ => H{i + 1}(n) }};");
        Build build = new TestProject($$"""
            [BooleanNetwork] partial class Net
            {
                [Rule] static bool A(bool a) => H0(a ? 1 : 0) > 0;
                {{helpers}}
                static int H1000(int n) => n;
            }
            """).Build();
        Assert.Contains("nesting", Assert.Single(build.Diagnostics).GetMessage(null));
    }

    private static void Check(string id, string members, string reason)
    {
        string marked = $"[BooleanNetwork, Input(\"b\")] partial class Net {{ {members} }}";
        string source = Models.Unmark(marked, out List<Range> spans);
        Diagnostic error = Assert.Single(new TestProject(source).Build().Diagnostics);
        Assert.Contains(reason, error.GetMessage(null));
        Assert.Equal((id, spans[0]), (error.Id, error.Location.SourceSpan.Start..error.Location.SourceSpan.End));
    }
}
