using System.IO.Compression;

namespace BnGen.Tests;

public class ForeignFormatTests
{
    [Theory]
    [InlineData("// cell fate\nnode Ras\n{\n  logic = (Egf);\n}\nnode Egf\n{\n}", "MaBoSS model")]
    [InlineData("$u_Ras = 1;\nRas.istate = 0;", "MaBoSS configuration")]
    [InlineData("{\n \"model\": {\n  \"variables\": [],\n  \"relationships\": []\n }\n}", "(BMA)")]
    [InlineData("<Model Id='1' BioCheckVersion='2'><Variables/></Model>", "(BMA)")]
    [InlineData("{ \"nodes\": [1, 2] }", "JSON")]
    [InlineData("# one node\n.v 1\n.n 1 1 1\n1 1\n.e", "CNET")]
    [InlineData("Egf 1 Ras\nRas\t-1\tEgf", "SIF")]
    [InlineData("Ras:2 <- Egf\nEgf <- !Ras:2", "mnet")]
    [InlineData("<!doctype html>\n<html><br></html>", "web page")]
    [InlineData("%PDF-1.7\n1 0 obj", "PDF")]
    public void A_format_that_is_not_read_gets_one_line_with_its_name(string text, string name) =>
        Assert.Contains(name, OnlyFault(() => Network.Parse(text)));

    [Theory]
    [InlineData("rules.xlsx", "[Content_Types].xml", "spreadsheet")]
    [InlineData("download", "xl/workbook.xml", "spreadsheet")]
    [InlineData("supplement.zip", "model.bnet", "Unpack")]
    public void An_archive_is_named_by_what_it_holds(string file, string entry, string name)
    {
        using var folder = new TempFolder();
        using (ZipArchive archive = ZipFile.Open(folder.PathOf(file), ZipArchiveMode.Create))
            archive.CreateEntry(entry);
        Assert.Contains(name, OnlyFault(() => Network.Load(folder.PathOf(file))));
    }

    [Fact]
    public void Any_other_binary_file_gets_one_line()
    {
        using var folder = new TempFolder();
        var bytes = new byte[20_000];
        new Random(1).NextBytes(bytes);
        File.WriteAllBytes(folder.PathOf("model.bnet"), bytes);
        Assert.Contains("binary file", OnlyFault(() => Network.Load(folder.PathOf("model.bnet"))));
    }

    [Fact]
    public void A_model_that_only_resembles_another_format_is_read() =>
        Assert.Equal(["a.istate"], Network.Parse("a.istate, 1", "model.sif").Variables);

    private static string OnlyFault(Action read)
    {
        ModelDiagnostic fault = Assert.Single(Assert.Throws<ModelException>(read).Diagnostics);
        Assert.Equal("BNG0011", fault.Id);
        return fault.Message;
    }
}
