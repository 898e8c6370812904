using System.Reflection;
using BnGen.Generator;
using Microsoft.CodeAnalysis.CSharp;

namespace BnGen.Tests;

/// <summary>After an edit the generator gives what a fresh one would, and lowers only rules that may have changed.</summary>
public class RuleCacheTests
{
    private static readonly Dictionary<string, string> Sources = new()
    {
        ["Net.cs"] = """
            using Lib;
            namespace App;
            [BooleanNetwork, Input("b", "c")]
            partial class Net
            {
                [Rule] static bool A(bool a, bool b, bool c) => Votes.Pass(a.Bit() + b.Bit() + c.Bit() + Bias + (int)Level.Low);
                static int Other() => 1;
            }
            """,
        ["Votes.cs"] = """
            namespace Lib;
            class Votes : Middle
            {
                public static bool Pass(long n, int least = Needed) => n >= least;
                public static int Unused() => 1;
            }
            """,
        ["Middle.cs"] = "namespace Lib; class Middle : Strict;",
        ["Bases.cs"] = """
            namespace Lib;
            class Strict { public const int Needed = Far.Two; }
            class Lax { public const int Needed = 1; }
            """,
        ["Far.cs"] = "class Far { public const int Two = 2; } enum Level { Low, High }",
        ["Bits.cs"] = "static class Bits { public static int Bit(this bool x) => x ? 1 : 0; }",
        ["Global.cs"] = "global using static Fair;",
        ["Biases.cs"] = "class Fair { public const int Bias = 0; } class Unfair { public const int Bias = 1; }",
        ["Other.cs"] = "namespace App; class Unrelated { int Needed => 1; bool Pass(int n) => true; }",
    };

    private readonly TestProject _project = new("");
    private readonly CSharpCompilation _compilation;
    private readonly GeneratorDriver _driver;

    public RuleCacheTests()
    {
        _compilation = _project.Compilation().AddSyntaxTrees(Sources.Select(file => Parse(file.Key, file.Value)));
        _driver = _project.Driver().RunGenerators(_compilation);
    }

    [Theory]
    [InlineData("Other.cs", "=> true", "=> false")]
    [InlineData("Other.cs", "class Unrelated", "class Added; class Unrelated")]
    [InlineData("Votes.cs", "Unused() => 1", "Unused() => 2")]
    [InlineData("Net.cs", "Other() => 1", "Other() => 2")]
    [InlineData("Net.cs", "[Rule]", "// A comment.\n[Rule]")]
    public void An_unrelated_edit_lowers_nothing(string file, string old, string edit)
    {
        Compilation edited = Edit(file, old, edit);
        Assert.Equal(Output(_driver), Output(_driver.RunGenerators(edited)));
        Assert.Equal(1, TimesLowered(edited));
    }

    [Theory]
    [InlineData("Net.cs", "+ Bias", "+ 1")]
    [InlineData("Net.cs", "static int Other() => 1", "const int Bias = 1")]
    [InlineData("Net.cs", "using Lib;", "using Lib; using Level = System.DayOfWeek;")]
    [InlineData("Votes.cs", "n >= least", "n > least")]
    [InlineData("Votes.cs", "= Needed", "= 3")]
    [InlineData("Votes.cs", "int Unused() => 1", "bool Pass(int n) => n == 1")]
    [InlineData("Middle.cs", "Strict", "Lax")]
    [InlineData("Far.cs", "= 2", "= 3")]
    [InlineData("Far.cs", "Low, High", "High, Low")]
    [InlineData("Far.cs", "const", "static")]
    [InlineData("Bits.cs", "1 : 0", "0 : 1")]
    [InlineData("Global.cs", "Fair", "Unfair")]
    [InlineData("Other.cs", "class Unrelated", "class Votes { public static bool Pass(int n) => n == 1; } class Unrelated")]
    [InlineData("Other.cs", "class Unrelated", "static class Near { public static int Bit(this bool x) => x ? 2 : 0; } class U")]
    [InlineData("Other.cs", "class Unrelated", "partial class Net { const int Bias = 1; } class Unrelated")]
    [InlineData("Other.cs", "namespace App", "namespace App.Votes")]
    public void An_edit_to_what_a_rule_means_is_seen(string file, string old, string edit) => AssertSeen(Edit(file, old, edit));

    [Fact]
    public void Overflow_checking_is_seen()
    {
        CSharpCompilation wrapping = Edit("Bits.cs", "1 : 0", "int.MaxValue : 0")
            .WithOptions(_compilation.Options.WithOverflowChecks(false));
        GeneratorDriver driver = _driver.RunGenerators(wrapping);
        Assert.Empty(driver.GetRunResult().Diagnostics);
        driver = driver.RunGenerators(wrapping.WithOptions(_compilation.Options));
        Assert.Contains("overflows", Assert.Single(driver.GetRunResult().Diagnostics).GetMessage(null));
    }

    [Fact]
    public void An_error_in_a_helper_is_in_its_file()
    {
        GeneratorDriver driver = _driver.RunGenerators(Edit("Bits.cs", "1 : 0", "1 : throw null!"));
        Diagnostic error = Assert.Single(driver.GetRunResult().Diagnostics);
        Assert.Equal(("BNG0007", "Bits.cs"), (error.Id, error.Location.SourceTree?.FilePath));
    }

    private static SyntaxTree Parse(string path, string text) => CSharpSyntaxTree.ParseText(text, TestProject.Parsing, path);

    private static string Output(GeneratorDriver driver) =>
        string.Concat(driver.GetRunResult().GeneratedTrees) + string.Concat(driver.GetRunResult().Diagnostics);

    // The generator has its own copy of the model's types, so its internals cannot be opened to the tests.
    private static int TimesLowered(Compilation compilation)
    {
        MethodInfo count = typeof(NetworkGenerator).Assembly.GetType("BnGen.Generator.RuleCache")!.GetMethod("TimesLowered")!;
        return (int)count.Invoke(null, [compilation.GetTypeByMetadataName("App.Net"), compilation])!;
    }

    private void AssertSeen(Compilation edited)
    {
        string output = Output(_driver.RunGenerators(edited));
        Assert.Empty(_driver.GetRunResult().Diagnostics);
        Assert.NotEqual(Output(_driver), output);
        Assert.Equal(Output(_project.Driver().RunGenerators(edited.WithOptions(_project.Compilation().Options))), output);
    }

    private CSharpCompilation Edit(string file, string old, string edit)
    {
        Assert.Contains(old, Sources[file]);
        SyntaxTree tree = _compilation.SyntaxTrees.Single(tree => tree.FilePath == file);
        return _compilation.ReplaceSyntaxTree(tree, Parse(file, Sources[file].Replace(old, edit, StringComparison.Ordinal)));
    }
}
