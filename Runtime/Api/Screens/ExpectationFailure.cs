using BnGen.Api;
using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Screens;
using BnGen.Spaces;

namespace BnGen;

/// <summary>A row of a table of experiments that the network contradicts.</summary>
public sealed class ExpectationFailure
{
    private readonly string _text;

    internal ExpectationFailure(Network network, Experiment experiment, Cube attractor)
    {
        Line = experiment.Place.Line + 1;
        Experiment = experiment.Label;
        Pattern = attractor.Pattern(network.Variables.Count);
        string evidence = experiment.Expected switch
        {
            Expected.Possible => "no attractor has it. One attractor is",
            Expected.Certain => "this attractor lacks it:",
            _ => "this attractor has it:",
        };
        string expected = experiment.Expected.ToString().ToLowerInvariant();
        string values = $"on: {Names(Truth.True)}{(Pattern.Contains('*') ? $"; oscillating: {Names(Truth.Unknown)}" : "")}";
        _text = Wording.Printable(
            $"{experiment.Place}: {Experiment}: {experiment.Phenotype} should be {expected}, "
            + $"but {evidence} {Pattern} ({values})");

        string Names(Truth value) =>
            string.Join(", ", network.Variables.Where((_, v) => attractor[v] == value).DefaultIfEmpty("none"));
    }

    /// <summary>The row's line in the file, counted from 1.</summary>
    public int Line { get; }

    /// <summary>The row's name, or else what it holds.</summary>
    public string Experiment { get; }

    /// <summary>The attractor that contradicts it: each variable's value, or <c>*</c> where that varies.</summary>
    public string Pattern { get; }

    /// <summary>The row's place, what it expects, and the attractor.</summary>
    public override string ToString() => _text;
}

public sealed partial class Network<TState>
{
    /// <summary>
    /// Checks a CSV table of experiments, and returns the rows that fail. Its columns are <c>mutant</c>, <c>phenotype</c> and
    /// <c>expect</c>, which is possible, certain or absent, and optionally <c>name</c> and <c>inputs</c>.
    /// </summary>
    /// <param name="path">The table.</param>
    /// <param name="options">The update mode, the limits for each row, and pins. A row's own values override those.</param>
    /// <param name="cancellationToken">Stops the checks.</param>
    /// <exception cref="ModelException">The table has errors.</exception>
    public IReadOnlyList<ExpectationFailure> CheckExpectations(
        string path, AnalysisOptions? options = null, CancellationToken cancellationToken = default) =>
        CheckExpectations(ExperimentTable.Experiments(path, this), options ?? new AnalysisOptions(), cancellationToken);

    internal List<ExpectationFailure> CheckExpectations(
        List<Experiment> experiments, AnalysisOptions options, CancellationToken cancellation)
    {
        var failures = new List<ExpectationFailure>();
        foreach (Experiment experiment in experiments)
        {
            Dictionary<string, bool> pins = experiment.Held.UnionBy(options.Pins, pin => pin.Key).ToDictionary();
            Analysis analysis = CreateAnalysis(options with { Pins = pins });
            try
            {
                Region? attractor = analysis.Run(
                    () => Expectations.Contradiction(analysis, experiment.Markers, experiment.Expected), cancellation);
                if (attractor is not null)
                    failures.Add(new ExpectationFailure(this, experiment, attractor.Cube));
            }
            catch (LimitExceededException limit)
            {
                throw new LimitExceededException(limit.Limit, $"The row at {experiment.Place} has no answer. {limit.Message}");
            }
            finally
            {
                analysis.Diagrams.Clear();
            }
        }

        return failures;
    }
}
