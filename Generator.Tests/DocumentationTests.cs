using System.Text.RegularExpressions;
using System.Xml.Linq;
using BnGen.Generator;
using Microsoft.CodeAnalysis.CSharp;

namespace BnGen.Tests;

/// <summary>Builds the code in the README and the manual, so that it cannot go stale.</summary>
public partial class DocumentationTests
{
    private const string Usings = "global using System; global using System.Collections.Generic; global using System.IO; "
        + "global using System.Linq; global using App;";

    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Docs");
    private static readonly string Diagnostics = File.ReadAllText(Path.Combine(Folder, "diagnostics.md"));

    public static TheoryData<string> Pages => [.. Directory.GetFiles(Folder).Select(path => Path.GetFileName(path))
        .Where(page => page != "diagnostics.md" && File.ReadAllText(Path.Combine(Folder, page)).Contains("```csharp"))];

    public static TheoryData<string> Ids => [.. new NetworkAnalyzer().SupportedDiagnostics.Select(descriptor => descriptor.Id)];

    /// <summary>A page's examples are one program: the statements in their order, and then the declarations.</summary>
    [Theory]
    [MemberData(nameof(Pages))]
    public void The_examples_of_a_page_compile(string page)
    {
        string[] blocks = [.. Block().Matches(File.ReadAllText(Path.Combine(Folder, page)))
            .Where(block => block.Groups[1].Value == "csharp").Select(block => block.Groups[2].Value)];
        string program = string.Concat(blocks.OrderBy(block => block.StartsWith('[')));
        var project = new TestProject(
            $"{Usings}\n{program}\nnamespace App {{ }}", new ModelText("Models/myeloid.bnet", Models.Myeloid))
        {
            Kind = program.StartsWith('[') ? OutputKind.DynamicallyLinkedLibrary : OutputKind.ConsoleApplication,
        };
        Build build = project.Build();
        Assert.Empty(build.Diagnostics);
        Assert.Empty(build.CompilerFaults);
    }

    [Theory]
    [MemberData(nameof(Ids))]
    public void Each_diagnostic_has_an_entry_whose_wrong_example_gets_it_and_whose_right_one_is_clean(string id)
    {
        MatchCollection examples = Block().Matches(Diagnostics.Split($"\n### {id}\n")[1].Split("\n##")[0]);
        Assert.Equal([id, ""], examples.Select(
            example => string.Join(' ', Build(example).Diagnostics.Select(diagnostic => diagnostic.Id).Distinct())));

        Build Build(Match example)
        {
            string text = example.Groups[2].Value;
            TestProject project = example.Groups[1].Value switch
            {
                "csharp" => new(text, new ModelText("Models/myeloid.bnet", Models.Myeloid)),
                "xml" => new("", new ModelText("model.bnet", Models.Switch)) { Language = LanguageIn(text) },
                var ending => new("", new ModelText($"model.{ending}", text)),
            };
            project.Severities["BNG0105"] = id == "BNG0105" ? ReportDiagnostic.Warn : ReportDiagnostic.Suppress;
            return project.Build();
        }
    }

    [Fact]
    public void No_diagnostic_has_a_help_link_that_cannot_open() =>
        Assert.All(new NetworkAnalyzer().SupportedDiagnostics, descriptor => Assert.Empty(descriptor.HelpLinkUri));

    private static LanguageVersion LanguageIn(string property)
    {
        Assert.True(LanguageVersionFacts.TryParse(XElement.Parse(property).Value, out LanguageVersion version));
        return version;
    }

    [GeneratedRegex(@"^```(\w+)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();
}
