using BnGen.Api;
using BnGen.Model;

namespace BnGen.Tests;

public class FuzzTests
{
    [Fact]
    public void Any_text_gives_a_model_or_faults_that_lie_inside_it()
    {
        int read = 0;
        var options = new ReadOptions(Caller.Library) { Booleanize = true };
        foreach (var (path, text) in Fuzzer.Files(30_000))
        {
            Exception? crash = Record.Exception(() =>
            {
                NetworkModel model = ModelLoader.Check(text, path, options, out List<Fault> faults, default);
                Assert.All(faults,
                    fault => Assert.InRange(fault.Place.Start + fault.Place.Length, fault.Place.Start, text.Length));
                Assert.All(faults, fault => Assert.DoesNotContain(fault.Message, char.IsControl));
                Assert.Equal(faults.Count, faults.Distinct().Count());
                read += model.Count > 0 && !faults.Exists(fault => fault.IsError) ? 1 : 0;
            });
            Assert.True(crash is null, $"{path}: {Wording.Printable(text)}\n{crash}");
        }

        Assert.InRange(read, 1000, int.MaxValue);
    }
}
