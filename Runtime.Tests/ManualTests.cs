using System.Text.RegularExpressions;

namespace BnGen.Tests;

/// <summary>Runs the commands in the README and the manual, so that the output that they show cannot go stale.</summary>
public partial class ManualTests
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Docs");

    public static TheoryData<string> Pages => [.. Directory.GetFiles(Folder).Select(path => Path.GetFileName(path))
        .Where(page => Read(page).Contains("```console"))];

    /// <summary>
    /// A page's commands run in order in one folder, which has the myeloid model and each block that follows "Save this as".
    /// A line of "..." stands for any lines.
    /// </summary>
    [Theory]
    [MemberData(nameof(Pages))]
    public void The_commands_of_a_page_print_what_it_shows(string page)
    {
        string text = Read(page);
        using var folder = new TempFolder();
        folder.Write("myeloid.bnet", Models.Myeloid);
        foreach (Match file in SavedFile().Matches(text))
            folder.Write(file.Groups["name"].Value, file.Groups["text"].Value);

        MatchCollection commands = Command().Matches(text);
        Assert.NotEmpty(commands);
        foreach (Match command in commands)
        {
            ToolRun run = ToolRun.Of([.. command.Groups["arguments"].Value.Split(' ')
                .Select(word => Path.HasExtension(word) ? folder.PathOf(Path.GetFileName(word)) : word)]);
            Assert.True(run.Status <= 1, $"{command}\n{run.Error}");

            string printed = (run.Error + (command.Groups["redirect"].Success ? "" : run.Output))
                .Replace(folder.Root + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);
            string shown = string.Concat(command.Groups["line"].Captures
                .Select(line => line.Value == "...\n" ? @"(.*\n)+" : Regex.Escape(line.Value)));
            Assert.True(Regex.IsMatch(printed, $@"\A{shown}\z"), $"The page shows:\n{command}\nThe tool prints:\n{printed}");
        }
    }

    [Fact]
    public void The_page_of_the_tool_lists_every_command()
    {
        string[] commands = [.. HelpEntry().Matches(ToolRun.Of(["--help"]).Output).Select(entry => entry.Groups[1].Value)];
        Assert.NotEmpty(commands);
        Assert.All(commands, command => Assert.Contains($"| `bngen {command} ", Read("tool.md"), StringComparison.Ordinal));
    }

    private static string Read(string page) => File.ReadAllText(Path.Combine(Folder, page)).ReplaceLineEndings("\n");

    [GeneratedRegex(@"Save this as `(?<name>[^`]+)`:\n\n```text\n(?<text>[^`]*)```")]
    private static partial Regex SavedFile();

    [GeneratedRegex(@"^\$ bngen (?<arguments>.+?)(?<redirect> > \S+)?\n(?<line>(?!\$ |```).*\n)*", RegexOptions.Multiline)]
    private static partial Regex Command();

    [GeneratedRegex(@"^  (\w+) <", RegexOptions.Multiline)]
    private static partial Regex HelpEntry();
}
