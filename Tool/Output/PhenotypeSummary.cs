namespace BnGen.Tool;

/// <summary>The settings in which some attractor is of a kind, and those in which all are.</summary>
internal sealed record Occurrence(SettingsSummary Possible, SettingsSummary Certain);

/// <summary>A phenotype with the sizes of its basins.</summary>
internal sealed record PhenotypeRow(string Markers, BigInteger Weak, BigInteger Strong, Occurrence Occurrence);

/// <summary>A pattern that attractors show on the markers.</summary>
internal sealed record OutcomeRow(string Pattern, Occurrence Occurrence);

/// <summary>Everything that is printed about phenotypes, and about the patterns on markers.</summary>
internal sealed record PhenotypeSummary(
    Dynamics<NetworkState> Dynamics, List<PhenotypeRow> Phenotypes, List<string> Markers, List<OutcomeRow> Outcomes)
{
    public static PhenotypeSummary Of(
        Dynamics<NetworkState> dynamics, string[] phenotypeTexts, List<string> markers, CancellationToken token)
    {
        // All are read before any is computed, so that a slip is reported at once.
        List<Phenotype<NetworkState>> phenotypes = [.. phenotypeTexts.Select(dynamics.Phenotype)];
        IReadOnlyList<Outcome<NetworkState>> outcomes = markers.Count > 0 ? dynamics.Outcomes(markers, token) : [];
        return new PhenotypeSummary(dynamics, phenotypes.ConvertAll(PhenotypeRowOf), markers, [.. outcomes.Select(OutcomeRowOf)]);

        PhenotypeRow PhenotypeRowOf(Phenotype<NetworkState> phenotype)
        {
            BigInteger weak = phenotype.Basin(ControlMode.Existential, token).Count;
            BigInteger strong = phenotype.Basin(ControlMode.Absolute, token).Count;
            SettingSet<NetworkState> possible = phenotype.Settings(ControlMode.Existential, token);
            SettingSet<NetworkState> certain = phenotype.Settings(ControlMode.Absolute, token);
            return new PhenotypeRow(phenotype.ToString(), weak, strong, OccurrenceOf(possible, certain));
        }

        OutcomeRow OutcomeRowOf(Outcome<NetworkState> outcome) =>
            new(outcome.Pattern, OccurrenceOf(outcome.PossibleIn, outcome.CertainIn));

        // A certain setting is a possible one, so equal counts are equal sets.
        Occurrence OccurrenceOf(SettingSet<NetworkState> possible, SettingSet<NetworkState> certain)
        {
            var wider = SettingsSummary.Of(dynamics, possible, token);
            return new Occurrence(wider, certain.Count == wider.Count ? wider : SettingsSummary.Of(dynamics, certain, token));
        }
    }
}
