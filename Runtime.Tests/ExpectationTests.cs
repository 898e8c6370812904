using System.Text;
using BnGen.Api;

namespace BnGen.Tests;

public sealed class ExpectationTests : IDisposable
{
    private static readonly Network<NetworkState> Gated = Network.Parse("p, !q & EGF\nq, !p\nclock, !clock & p");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(UpdateMode.Asynchronous)]
    [InlineData(UpdateMode.Synchronous)]
    public void A_row_fails_exactly_when_brute_force_has_an_attractor_against_it(UpdateMode update)
    {
        for (int seed = 0; seed < 40; seed++)
        {
            var network = RandomNetwork.WithInputs(seed, 4, 2);
            var brute = new BruteHolds(network, new BruteForce(network, new AnalysisOptions { Update = update }));
            var random = new Random(seed);
            Held[] small = [.. brute.All.Where(hold => hold.Size <= 2)];
            var rows = Enumerable.Range(0, 15).Select(i => (
                Mutant: small[random.Next(small.Length)],
                Markers: small[random.Next(1, small.Length)],
                Expect: new[] { "possible", "certain", "absent" }[i % 3])).ToList();
            string table = "mutant,phenotype,expect\n"
                + string.Concat(rows.Select(row => $"{Text(row.Mutant)},{Text(row.Markers)},{row.Expect}\n"));

            var failures = network.Load().CheckExpectations(_folder.Write("table.csv", table), brute.Wild.Options);

            foreach (var (i, (mutant, markers, expect)) in rows.Index())
            {
                BruteForce held = brute.Under(mutant);
                ILookup<bool, string> patterns = held.Attractors.Index().ToLookup(
                    attractor => attractor.Item.All(state => markers.Apply(state) == state),
                    attractor => held.Pattern(attractor.Index));
                bool isMet = expect == "possible" && patterns.Contains(true);
                string[] against = isMet ? [] : [.. patterns[expect == "absent"]];
                ExpectationFailure? failure = failures.SingleOrDefault(failed => failed.Line == i + 2);
                Assert.True(failure is null ? against.Length == 0 : against.Contains(failure.Pattern), $"seed {seed}, row {i}");
            }

            string Text(Held values) => string.Join(' ', brute.Named(values).Select(one => $"{one.Key}={(one.Value ? 1 : 0)}"));
        }
    }

    [Fact]
    public void The_myeloid_model_meets_its_table() => Assert.Empty(
        Network.Parse(Models.Myeloid).CheckExpectations(Path.Combine(AppContext.BaseDirectory, "myeloid-expectations.csv")));

    [Fact]
    public void A_failure_names_its_row_and_shows_the_attractor_and_a_row_overrides_the_pins()
    {
        string path = _folder.Write(
            "table.csv", "name,mutant,inputs,phenotype,expect\nstarved,,,q=1,certain\nfed,,EGF=1,q=1,certain");
        ExpectationFailure failure = Gated.CheckExpectations(path, new AnalysisOptions { Inputs = false }).Single();
        Assert.Equal(
            $"{path}(3,1): fed: q=1 should be certain, but this attractor lacks it: 10*1 (on: p, EGF; oscillating: clock)",
            failure.ToString());
    }

    [Theory]
    [InlineData("mutant,phenotype,expect\r\n\"EGF=1,q=0\",p=1,absent\r\n", 2)]
    [InlineData("```csv\nmutant,phenotype,expect\nEGF=1 q=0,p=1,absent\n```\n", 3)]
    [InlineData("sep=;\nMutant;Phenotype;Expect\nEGF=1,q=0;p=1;Absent;;\n;;\n", 3)]
    [InlineData("notes\tmutant\tinputs\tphenotype\texpect\n\tq=0\tEGF = 1\tp=1\tabsent", 2)]
    [InlineData("Table 2, \"mutants\n\nexpect, phenotype, mutant, source\n\n,,,\nabsent,p=1,\u00A0EGF=1; q=0,\"two\nlines\"", 6)]
    public void A_table_is_read_as_spreadsheets_save_it(string table, int line)
    {
        foreach (Encoding encoding in new[] { new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode })
        {
            File.WriteAllText(_folder.PathOf("table.csv"), table, encoding);
            ExpectationFailure failure = Gated.CheckExpectations(_folder.PathOf("table.csv")).Single();
            Assert.Equal((line, "q=0,EGF=1", "10*1"), (failure.Line, failure.Experiment, failure.Pattern));
        }
    }

    [Fact]
    public void A_legacy_code_page_is_refused_only_in_a_column_that_is_read()
    {
        string path = _folder.PathOf("table.csv");
        File.WriteAllText(path, "name,mutant,source\nplain,p=0,Müller\nSérum,EGF=1,", Encoding.Latin1);
        var refusal = Assert.Throws<ModelException>(() => ExperimentTable.Treatments(path, Gated));
        Assert.Equal(3, refusal.Diagnostics.Single().Line);
        Assert.Contains("CSV UTF-8", refusal.Message);
    }

    [Fact]
    public void A_treatment_that_holds_nothing_must_say_so()
    {
        string path = _folder.Write("table.csv", "name,mutant\nvehicle,none\nforgotten");
        var refusal = Assert.Throws<ModelException>(() => ExperimentTable.Treatments(path, Gated));
        Assert.Equal(3, refusal.Diagnostics.Single().Line);
        Assert.Contains("no mutant", refusal.Message);
    }

    [Theory]
    [InlineData("mutant,phenotype\n,p=1", 1, "no header")]
    [InlineData("mutant,phenotype,expect\n", 1, "no row")]
    [InlineData("mutant,input,phenotype,expect\n,EGF=1,p=1,certain", 1, "Did you mean 'inputs'")]
    [InlineData("mutant,mutant,phenotype,expect\n,,p=1,certain", 1, "two columns")]
    [InlineData("mutant,phenotype,expect\nEGF=1,q=0,p=1,certain", 2, "in quotes")]
    [InlineData("mutant,phenotype,expect\n\"EGF=1,p=1,certain", 2, "quotes in this row")]
    [InlineData("mutant,phenotype,expect\n,p=1,possible\negf=1,p=1,certain", 3, "Did you mean 'EGF'")]
    [InlineData("mutant,phenotype,expect\nEGF=2,p=1,certain", 2, "NAME=0 or NAME=1")]
    [InlineData("mutant,inputs,phenotype,expect\nEGF=0,EGF=1,p=1,certain", 2, "both values")]
    [InlineData("mutant,phenotype,expect\n,,certain", 2, "no phenotype")]
    [InlineData("mutant,phenotype,expect\n,p=1,yes", 2, "possible, certain or absent")]
    public void A_broken_table_is_refused_at_its_row(string table, int line, string advice)
    {
        var refusal = Assert.Throws<ModelException>(() => Gated.CheckExpectations(_folder.Write("table.csv", table)));
        Assert.Equal(line, refusal.Diagnostics.Single().Line);
        Assert.Contains(advice, refusal.Message);
    }
}
