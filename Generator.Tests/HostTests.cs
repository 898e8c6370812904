using Microsoft.CodeAnalysis.CSharp;

namespace BnGen.Tests;

public class HostTests
{
    private static readonly TestProject Networks = new(
        """
        using App;
        using BnGen;
        [BooleanNetwork, FixedPoint("On", "A")] partial class Net { [Rule] static bool A(bool a) => a; }
        interface IUser { Myeloid.State Move(Net.Variable variable); }
        """,
        new ModelText("myeloid.bnet", Models.Myeloid), new ModelText("wide.bnet", Models.Lines(600, i => $"x{i}, !x{i}")));

    [Theory]
    [InlineData(LanguageVersion.CSharp12, true)]
    [InlineData(LanguageVersion.CSharp11, false)]
    [InlineData(LanguageVersion.CSharp9, false)]
    public void The_language_decides_whether_a_class_has_analysis(LanguageVersion language, bool hasAnalysis)
    {
        Build build = (Networks with { Language = language }).Build();
        Assert.Empty(build.Diagnostics);
        Assert.Empty(build.CompilerFaults);
        var network = (IPropertySymbol)build.Output.GetTypeByMetadataName("Net")!.GetMembers("Network").Single();
        Assert.Equal(hasAnalysis, network.Type.Name == "Network");
    }

    [Fact]
    public void An_older_language_gets_one_error_however_many_networks_there_are()
    {
        Build build = (Networks with { Language = LanguageVersion.CSharp8 }).Build();
        Assert.Contains("need C# 9", Assert.Single(build.Diagnostics).GetMessage(null));
        Assert.Empty(build.CompilerFaults);
    }

    [Fact]
    public void An_older_language_is_fine_without_a_network() =>
        Assert.Empty(new TestProject("class Plain { }") { Language = LanguageVersion.CSharp8 }.Build().Diagnostics);

    [Fact]
    public void A_file_needs_no_library_at_all()
    {
        TestProject project = Networks with { Source = "", Libraries = TestProject.References[..^1] };
        Build build = (project with { Language = LanguageVersion.CSharp9 }).Build();
        Assert.NotNull(build.Load().GetType("App.Myeloid")!.GetMethod("Step"));
    }
}
