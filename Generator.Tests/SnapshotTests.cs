using System.Runtime.CompilerServices;

namespace BnGen.Tests;

public class SnapshotTests
{
    [ModuleInitializer]
    internal static void Initialize() => VerifySourceGenerators.Initialize();

    [Fact]
    public Task A_bare_file() =>
        Snapshot(new TestProject("", new ModelText("example.bnet", Models.WorkedExample + "\n# bngen:fixed-point Rest: x1")));

    [Fact]
    public Task A_nested_class() => Snapshot(new TestProject("""
        partial class Outer
        {
            [BooleanNetwork, Input("IL-6")]
            static partial class Toggle
            {
                [Rule] static bool A(bool b, bool il_6) => !(b & il_6);
                [Rule] static bool B(bool a, bool b, bool il_6) => !a | b & il_6;
            }
        }
        """));

    [Fact]
    public Task An_older_host() => Snapshot(OlderHost.WithoutSpans("", new ModelText("example.bnet", Models.WorkedExample)));

    private static Task Snapshot(TestProject project) =>
        Verify(project.Driver().RunGenerators(project.Compilation())).UseDirectory("Snapshots");
}
