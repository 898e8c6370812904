using Microsoft.CodeAnalysis.CSharp;

namespace BnGen.Tests;

/// <summary>A generated tree that an edit leaves alone is the very same object afterwards.</summary>
public class CachingTests
{
    private const string Source = """
        [BooleanNetwork] partial class First { [Rule] static bool A(bool a) => !a; }
        [BooleanNetwork] partial class Second { [Rule] static bool B(bool b) => b; }
        [BooleanNetwork("bound.bnet"), Inhibits("p", "q")] partial class Bound;
        """;

    private readonly TestProject _project = new(
        Source, new("bound.bnet", Models.Switch), new("bare.bnet", "p, p"), new("other.bnet", "q, q"), new("notes.txt", "a"));
    private readonly CSharpCompilation _compilation;
    private readonly GeneratorDriver _driver;

    public CachingTests() => _driver = _project.Driver().RunGenerators(_compilation = _project.Compilation());

    [Fact]
    public void An_unrelated_edit_runs_no_step_again()
    {
        GeneratorDriver after = _driver.ReplaceAdditionalText(_project.Files[3], new ModelText("notes.txt", "b"))
            .RunGenerators(_compilation.AddSyntaxTrees(CSharpSyntaxTree.ParseText("class Unrelated;", TestProject.Parsing)));
        Assert.Empty(Regenerated(after));
        Assert.All(["ClassPlans", "FilePlans", "Specs"],
            step => Assert.All(Reasons(after, step), reason => Assert.Equal(IncrementalStepRunReason.Cached, reason)));
        Assert.Equal(3, Reasons(after, "Files").Count(reason => reason == IncrementalStepRunReason.Cached));
    }

    [Theory]
    [InlineData("=> !a;", "=> true & a;", "First")]
    [InlineData("=> !a;", "=>\n\n !a /* moves the others */;", "")]
    [InlineData("\"q\")]", "\"q\"), FixedPoint(\"P\", \"p\")]", "Bound")]
    public void Editing_a_class_regenerates_only_what_changed_and_reads_no_file_again(string old, string edit, string expected)
    {
        SyntaxTree tree = CSharpSyntaxTree.ParseText(
            Source.Replace(old, edit, StringComparison.Ordinal), TestProject.Parsing, "Program.cs");
        GeneratorDriver after = _driver.RunGenerators(_compilation.ReplaceSyntaxTree(_compilation.SyntaxTrees[0], tree));
        Assert.Equal(expected, string.Join(' ', Regenerated(after)));
        Assert.All(Reasons(after, "Files"), reason => Assert.Equal(IncrementalStepRunReason.Cached, reason));
    }

    [Theory]
    [InlineData(0, "p, q\nq, !p", "Bound")]
    [InlineData(1, "p, !p", "Bare")]
    [InlineData(1, "# a comment\np, p", "")]
    public void Editing_a_file_regenerates_only_its_network(int file, string text, string expected) =>
        Assert.Equal(expected, string.Join(' ',
        Regenerated(_driver.ReplaceAdditionalText(_project.Files[file], new ModelText(_project.Files[file].Path, text))
            .RunGenerators(_compilation))));

    private static List<IncrementalStepRunReason> Reasons(GeneratorDriver driver, string step) =>
        [.. driver.GetRunResult().Results[0].TrackedSteps[step].SelectMany(run => run.Outputs).Select(output => output.Reason)];

    private IEnumerable<string> Regenerated(GeneratorDriver after) => after.GetRunResult().Results[0].GeneratedSources
        .Where(source =>
            !_driver.GetRunResult().Results[0].GeneratedSources.Any(old => ReferenceEquals(old.SourceText, source.SourceText)))
        .Select(source => source.HintName.Split('.')[0]).Distinct();
}
