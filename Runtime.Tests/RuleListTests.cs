using BnGen.Model;

namespace BnGen.Tests;

public class RuleListTests
{
    [Fact]
    public void Names_with_punctuation_are_whole_with_a_rule_or_without()
    {
        var network = Network.Parse("NF-kB = ( IL-2/R ) OR Ca2+ AND NOT NF-kB\nCycD:Cdk4 = NF-kB AND CycD:Cdk4");
        Assert.Equal(["NF-kB", "CycD:Cdk4", "IL-2/R", "Ca2+"], network.Variables);
        Assert.Equal(Models.Tables(Network.Parse("a, i | j & !a\nb, a & b")), Models.Tables(network));
    }

    [Theory]
    [InlineData("a:b, c\nc, a:b", ModelFormat.Bnet)]
    [InlineData("a:b\tc => a:b", ModelFormat.Bnet)]
    [InlineData("sep=;\np;p", ModelFormat.Bnet)]
    [InlineData("a:b: c\nc: a:b", ModelFormat.Rules)]
    [InlineData("PI(3,4)P2 = a", ModelFormat.Rules)]
    [InlineData("A title\na = b\nb = a", ModelFormat.Rules)]
    [InlineData("a = True\nb* = a & !b", ModelFormat.BooleanNet)]
    public void The_content_tells_a_list_from_its_neighbours(string text, ModelFormat format) =>
        Assert.Equal(format, (ModelFormat)ModelReader.FormatByContent(new SourceFile("model", text)));
}
