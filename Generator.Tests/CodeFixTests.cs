using BnGen.CodeFixes;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace BnGen.Tests;

public class CodeFixTests
{
    private static readonly CodeFixProvider[] Providers = [new AddPartialFix(), new UnknownRegulatorFix(),
        new RemoveRegulatorFix()];

    [Theory]
    [InlineData("[BooleanNetwork]\nstatic class Net", "[BooleanNetwork]\nstatic partial class Net")]
    [InlineData("[BooleanNetwork]\n  record Net", "[BooleanNetwork]\n  partial record Net")]
    public Task Partial_is_added(string before, string after) =>
        Check("Add 'partial'", "{0} {{ [Rule] static bool A() => true; }}", before, after);

    [Theory]
    [InlineData("Change to 'Gata1'", "(bool gatta1) => !gatta1;", "(bool Gata1) => !Gata1;")]
    [InlineData("Change to 'gata1'", "(bool gata1) => !gata;", "(bool gata1) => !gata1;")]
    [InlineData("Remove 'i'", "(bool gata1, bool i) => gata1 | (gata1 & i);", "(bool gata1) => gata1;")]
    [InlineData("Remove 'i'", "(bool i, bool gata1) => i ? !gata1 : (!i ^ gata1);", "(bool gata1) => !gata1;")]
    [InlineData("Remove 'i'", "(bool i, bool gata1) { if (!i) return gata1; return gata1 == i; }",
        "(bool gata1) { return gata1; }")]
    public Task A_rule_is_mended(string title, string before, string after) =>
        Check(title, "[BooleanNetwork, Input(\"i\")] partial class Net {{ [Rule] static bool Gata1{0} }}", before, after);

    [Fact]
    public Task A_name_in_an_assertion_is_corrected() =>
        Check("Change to 'Gata1'", "[BooleanNetwork, FixedPoint(\"On\", \"{0}\")] partial class Net {{ [Rule] static bool "
            + "Gata1() => true; }}", "Gata", "Gata1");

    [Fact]
    public Task A_regulator_is_declared_as_an_input() => Check(
        "Declare 'egf' as an input", "using BnGen;\n[BooleanNetwork]\n{0}partial class Net {{ [Rule] static bool A(bool egf) "
            + "=> egf; }}", "", "[Input(\"egf\")]\n");

    [Fact]
    public async Task A_regulator_is_not_removed_from_a_rule_that_others_call() => Assert.Empty(await Fixes(
        "[BooleanNetwork] partial class Net { [Rule] static bool A(bool a, bool b) => a; [Rule] static bool B(bool b) => "
            + "A(b, b); }"));

    [Theory]
    [InlineData("", "class User { bool _ = Net.A(true, false); }")]
    [InlineData("", "class User { System.Func<bool, bool, bool> _ = Net.A; }")]
    [InlineData("", "interface IRule { static abstract bool A(bool a, bool b); } partial class Net : IRule;")]
    [InlineData("", "partial class Net { static bool A(bool other) => !other; }")]
    [InlineData("/// <summary>A.</summary><param name='a'/><param name='b'/>", "")]
    public async Task A_regulator_is_not_removed_if_other_code_needs_the_signature(string comment, string other) =>
        Assert.Empty(await Fixes($$"""
            [BooleanNetwork, Input("b")] partial class Net
            {
                {{comment}}
                [Rule] public static bool A(bool a, bool b) => a;
            }
            """, other));

    [Theory]
    [InlineData("b", "")]
    [InlineData("gatta1", "Declare 'gatta1' as an input")]
    public async Task One_half_of_a_partial_rule_is_not_changed(string parameter, string offered)
    {
        Dictionary<string, string> fixes = await Fixes($$"""
            [BooleanNetwork, Input("b", "gata1")] partial class Net
            {
                [Rule] private static partial bool A(bool a, bool {{parameter}});
                private static partial bool A(bool a, bool {{parameter}}) => a;
            }
            """);
        Assert.Equal(offered, string.Join(' ', fixes.Keys));
    }

    [Fact]
    public async Task A_nameof_does_not_stop_the_removal() => Assert.Single(await Fixes(
        "[BooleanNetwork, Input(\"b\")] partial class Net { [Rule] static bool A(bool a, bool b) => a; }",
        "partial class Net { public const string Name = nameof(Net.A); }"));

    private static async Task Check(string title, string frame, string before, string after)
    {
        string mended = (await Fixes(string.Format(null, frame, before)))[title];
        Assert.Equal(string.Format(null, frame, after), mended);
        Build build = new TestProject(mended).Build();
        Assert.Empty(build.Diagnostics);
        Assert.Empty(build.CompilerFaults);
    }

    // The text that each offered fix would give.
    private static async Task<Dictionary<string, string>> Fixes(string source, string otherFile = "")
    {
        Diagnostic diagnostic = new TestProject(source).Build().Diagnostics.Single();
        using var workspace = new AdhocWorkspace();
        Document document = workspace.AddProject("App", LanguageNames.CSharp).AddMetadataReferences(TestProject.References)
            .WithParseOptions(TestProject.Parsing).AddDocument("Other.cs", otherFile).Project.AddDocument("Program.cs", source);
        var actions = new List<CodeAction>();
        await Providers.Single(provider => provider.FixableDiagnosticIds.Contains(diagnostic.Id))
            .RegisterCodeFixesAsync(new CodeFixContext(document, diagnostic, (action, _) => actions.Add(action), default));
        var texts = new Dictionary<string, string>();
        foreach (CodeAction action in actions)
        {
            Solution changed = (await action.GetOperationsAsync(default)).OfType<ApplyChangesOperation>()
                .Single().ChangedSolution;
            texts[action.Title] = (await changed.GetDocument(document.Id)!.GetTextAsync()).ToString();
        }

        return texts;
    }
}
