using System.IO.Compression;
using System.Text;
using BnGen.Model;

namespace BnGen.Tests;

public class GinsimArchiveTests
{
    [Theory]
    [InlineData("switch.zginml")]
    [InlineData("supplement.zip")]
    public void An_archive_opens_under_any_name(string name)
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder.PathOf(name), Forms.Zginml(Forms.GinsimSwitch));
        Assert.Equal(Models.Tables(Network.Parse(Models.Switch)), Models.Tables(Network.Load(folder.PathOf(name))));
        Assert.Equal(0, ToolRun.Of(["check", folder.PathOf(name)]).Status);
    }

    [Fact]
    public void An_archive_that_is_too_large_or_cut_short_gets_one_error()
    {
        byte[] whole = Forms.Zginml(Forms.GinsimSwitch);
        Assert.Equal("BNG0010", OnlyError(Forms.Zginml(new string(' ', ModelLimits.ArchiveBytes + 1))));
        Assert.Equal("BNG0010", OnlyError([.. whole, .. new byte[ModelLimits.ArchiveBytes]]));
        Assert.Equal("BNG0001", OnlyError(whole[..^30]));
    }

    [Theory]
    [InlineData(CompressionLevel.Optimal)]
    [InlineData(CompressionLevel.NoCompression)]
    public void A_fuzzed_archive_gives_its_own_graph_or_none(CompressionLevel compression)
    {
        byte[] whole = Forms.Zginml(Forms.GinsimSwitch, compression);
        var random = new Random(1);
        int refused = 0;
        for (int round = 0; round < 2000; round++)
        {
            byte[] damaged = [.. whole];
            for (int edits = random.Next(1, 4); edits > 0; edits--)
                damaged[random.Next(damaged.Length)] = (byte)random.Next(256);
            try
            {
                if (GinsimArchive.Unpack("a.zginml", damaged) is { Length: > 0 } graph)
                    Assert.Equal(Forms.GinsimSwitch, Encoding.UTF8.GetString(graph));
            }
            catch (FaultException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 500, 1999);
    }

    private static string OnlyError(byte[] archive)
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder.PathOf("a.zginml"), archive);
        return Assert.Throws<ModelException>(() => Network.Load(folder.PathOf("a.zginml"))).Diagnostics.Single().Id;
    }
}
