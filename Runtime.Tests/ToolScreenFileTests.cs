using System.Text;

namespace BnGen.Tests;

/// <summary>However a screen is cut off or split, it ends as the same bytes.</summary>
public sealed class ToolScreenFileTests : IDisposable
{
    private const string Model = "p, !q & κ\nq, !p\nκ, κ\nclock, !clock & p";
    private const string Pairs = "--markers q,clock --size 2";
    private const string Estimated = Pairs + " --estimate --runs 70 --seed 5";
    private const string Limited = Estimated + " --max-attractors 1";

    private readonly TempFolder _folder = new();

    public static TheoryData<string, string, int> Screens => new()
    {
        { "csv", Pairs, 0 }, { "csv", Estimated, 0 }, { "csv", Limited, 3 },
        { "json", Pairs, 0 }, { "json", Estimated, 0 }, { "json", Limited, 3 },
    };

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Screens))]
    public void A_file_cut_at_any_byte_resumes_to_the_same_bytes(string form, string options, int status)
    {
        string path = _folder.PathOf($"screen.{form}");
        Assert.Equal(status, Screen(options, path).Status);
        byte[] whole = File.ReadAllBytes(path);
        IEnumerable<int> cuts = Enumerable.Range(0, whole.Length + 1).Where(
            length => length < 5 || length > whole.Length - 6 || length % 37 == 0 || whole[length - 1] is (byte)'\n' or 0xCE);
        foreach (int length in cuts)
        {
            File.WriteAllBytes(path, whole[..length]);
            Assert.Equal(status, Screen(options, path).Status);
            Assert.True(whole.SequenceEqual(File.ReadAllBytes(path)), $"cut at {length}");
        }
    }

    [Theory]
    [MemberData(nameof(Screens))]
    public void Shards_merge_to_the_same_bytes(string form, string options, int status)
    {
        string plain = _folder.PathOf($"plain.{form}");
        string merged = _folder.PathOf($"merged.{form}");
        Screen(options, plain);

        // The screen has 9 rows, so some of 11 shards are empty.
        foreach (int total in new[] { 1, 2, 4, 11 })
        {
            string[] shards = [.. Enumerable.Range(1, total).Reverse().Select(number => Shard(options, number, total, form))];
            Assert.Equal(status, ToolRun.Of(["merge", .. shards, "-o", merged]).Status);
            Assert.Equal(File.ReadAllBytes(plain), File.ReadAllBytes(merged));
            Assert.Equal(ToolRun.Of(Model, $"screen {options} --{form}").Output, ToolRun.Of(["merge", .. shards]).Output);
        }
    }

    [Fact]
    public void Shards_are_even() =>
        Assert.Equal([2, 2, 2, 3], Enumerable.Range(1, 4).Select(number => File.ReadLines(Shard(Pairs, number, 4)).Count() - 1));

    [Fact]
    public void Stored_rows_are_kept_when_the_limits_change()
    {
        string path = _folder.PathOf("screen.json");
        Screen(Limited, path);
        string start = string.Concat(File.ReadLines(path).Take(2).Select(line => line + "\n"));
        File.WriteAllText(path, start);
        ToolRun resumed = Screen(Estimated, path);
        Assert.Equal(3, resumed.Status);
        Assert.Contains("1 row unanswered", resumed.Error);
        Assert.StartsWith(start, File.ReadAllText(path));
    }

    [Theory]
    [InlineData(Model + " & q", Estimated)]
    [InlineData(Model, Pairs)]
    [InlineData(Model, Pairs + " --estimate --runs 70 --seed 6")]
    [InlineData(Model, Estimated + " --from-state p")]
    [InlineData(Model, Estimated + " --sync")]
    [InlineData(Model, Estimated + " --variables p,q")]
    [InlineData(Model, Estimated + " --inputs 1")]
    [InlineData(Model, Estimated + " --shard 1/2")]
    public void A_file_of_another_screen_is_left_alone_unless_it_may_be_overwritten(string model, string options)
    {
        string path = _folder.PathOf("screen.csv");
        Screen(Estimated, path);
        byte[] start = File.ReadAllBytes(path)[..^50];
        File.WriteAllBytes(path, start);
        Assert.Equal(2, Screen(options, path, model).Status);
        Assert.Equal(start, File.ReadAllBytes(path));

        Assert.Equal(0, Screen($"{options} --overwrite", path, model).Status);
        Assert.Equal(0, Screen(options, path, model).Status);
    }

    [Theory]
    [InlineData("my notes", "does not start as")]
    [InlineData("{\"format\":\"bngen-screen\",\"version\":2}\n", "later bngen")]
    public void A_file_of_something_else_is_left_alone(string text, string message)
    {
        string path = _folder.Write("screen.json", text);
        Assert.Contains(message, Screen(Pairs, path).Error);
        Assert.Equal(text, File.ReadAllText(path));
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("json")]
    public void A_file_that_has_lost_a_row_is_refused(string form)
    {
        string path = _folder.PathOf($"screen.{form}");
        Screen(Pairs, path);
        string[] lines = Encoding.UTF8.GetString(File.ReadAllBytes(path)).Split('\n');
        File.WriteAllText(path, string.Join('\n', [.. lines[..2], .. lines[3..6], ""]));
        Assert.Contains("has been changed", Screen(Pairs, path).Error);
    }

    [Fact]
    public void A_file_that_another_run_has_open_is_refused()
    {
        string path = _folder.PathOf("screen.csv");
        using var other = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.None);
        Assert.Equal(2, Screen(Pairs, path).Status);
        Assert.Equal(0, other.Length);
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("json")]
    public void A_merge_refuses_a_wrong_set_and_writes_nothing(string form)
    {
        string first = Shard(Pairs, 1, 2, form);
        string second = Shard(Pairs, 2, 2, form);
        string cut = _folder.PathOf("cut");
        File.WriteAllBytes(cut, File.ReadAllBytes(second)[..^1]);

        AssertRefused("1 shard missing: 2/2", first);
        AssertRefused("given twice", first, second, first);
        AssertRefused("unfinished", first, cut);
        AssertRefused("one of 3 shards", first, Shard(Pairs, 2, 3, form));
        AssertRefused("different models or options", first, Shard($"{Pairs} --sync", 2, 2, form));
        AssertRefused("replace a shard", first, second, "-o", first);

        static void AssertRefused(string message, params string[] arguments)
        {
            ToolRun run = ToolRun.Of(["merge", .. arguments]);
            Assert.Equal((2, ""), (run.Status, run.Output));
            Assert.Contains(message, run.Error);
        }
    }

    /// <summary>Users have files like these fixtures, so never change them.</summary>
    [Theory]
    [InlineData("csv")]
    [InlineData("json")]
    public void A_file_of_version_1_resumes(string form)
    {
        byte[] stored = File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Fixtures", $"screen-version1.{form}"));
        string path = _folder.PathOf($"screen.{form}");
        File.WriteAllBytes(path, stored[..(stored.Length / 2)]);
        Assert.Equal(0, Screen($"{Estimated} --shard 1/2", path).Status);
        Assert.Equal(stored, File.ReadAllBytes(path));
    }

    private ToolRun Screen(string options, string path, string model = Model) =>
        ToolRun.Of(["screen", _folder.Write("model.bnet", model), .. options.Split(' '), "-o", path]);

    private string Shard(string options, int number, int total, string form = "csv")
    {
        string path = _folder.PathOf($"{Guid.NewGuid()}.{form}");
        Screen($"{options} --shard {number}/{total}", path);
        return path;
    }
}
