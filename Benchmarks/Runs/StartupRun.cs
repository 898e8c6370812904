namespace BnGen.Benchmarks;

/// <summary>
/// The whole process of <c>bngen control</c> on the myeloid model, against an empty program. Run it from the
/// repository's root.
/// </summary>
internal static class StartupRun
{
    public static void Run()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("bngen");
        try
        {
            string empty = folder.CreateSubdirectory("empty").FullName;
            File.WriteAllText(Path.Combine(empty, "Program.cs"), "return;");
            File.WriteAllText(Path.Combine(empty, "empty.csproj"),
                "<Project Sdk='Microsoft.NET.Sdk'><PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>");
            string baseline = Path.Combine(Publish(empty, "baseline"), "empty");
            (string, string)[] builds =
                [("as packaged", "Precompile=false"), ("published", "Precompile=true"), ("native", "PublishAot=true")];
            foreach (var (name, property) in builds)
            {
                string tool = Path.Combine(Publish("Tool", name, "-p:" + property), "BnGen.Tool");
                var nothing = Measure.Of(() => Measure.Execute(baseline), 2);
                var control = Measure.Of(() => Measure.Execute(tool, "control", Measure.ModelPath(Myeloid.Network)), 2);
                Console.WriteLine($"{name}: {control}, {nothing.Times(control)} an empty program's {nothing}");
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }

        string Publish(string project, string name, params string[] more)
        {
            string output = Path.Combine(folder.FullName, name);
            Measure.Execute("dotnet", ["publish", project, "-c", "Release", "-o", output, .. more]);
            return output;
        }
    }
}
