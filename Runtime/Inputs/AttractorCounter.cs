using BnGen.Attractors;
using BnGen.Basins;
using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Kernels;
using BnGen.Spaces;

namespace BnGen.Inputs;

/// <summary>Counts the attractors of all settings, without listing them where they are many.</summary>
internal static class AttractorCounter
{
    public static BigInteger Count(Analysis analysis)
    {
        analysis.Meter.Report(AnalysisStage.Attractors, 0, null);
        CompiledNetwork network = analysis.Network;
        Subsystem core = Upstream.SettledCore(network, analysis.Whole);

        // Synchronous cycles of independent groups differ by phase, so they do not multiply. An input has no phase.
        List<Subsystem> groups = Upstream.Independent(network, core);
        if (analysis.Options.Update == UpdateMode.Synchronous)
        {
            int[] together = [.. groups.Where(group => !IsLoneInput(group)).SelectMany(group => group.Variables).Order()];
            groups = [.. groups.Where(IsLoneInput), new Subsystem(together, core.Context)];
        }

        return groups.Aggregate(BigInteger.One, (count, group) => count * (IsLoneInput(group) ? 2 : CountIn(analysis, group)));

        bool IsLoneInput(Subsystem group) => group.Variables is [int only] && network.Model.IsInput(only);
    }

    private static BigInteger CountIn(Analysis analysis, Subsystem group)
    {
        if (group.Variables.Count(analysis.Network.Model.IsInput) <= analysis.Options.Tuning.MostInputsListed)
        {
            try
            {
                return CountEach(analysis, group);
            }
            catch (LimitExceededException limit) when (limit.Limit == Limit.Attractors)
            {
                // Too many to list is not too many to count.
            }
        }

        return analysis.Diagrams.Run(workspace => CountLayers(workspace, group, analysis.Options), group);
    }

    private static BigInteger CountEach(Analysis analysis, Subsystem group)
    {
        if (analysis.Options.Update == UpdateMode.Synchronous)
            return Build().AttractorCount;
        return analysis.Meter.TryWithin(analysis.Options.Tuning.Patience, Build)?.AttractorCount
            ?? new TrapCensus(analysis, group).Count()
            ?? Build().AttractorCount;

        Decomposition Build() => Decomposition.Search(analysis.Within(group));
    }

    private static BigInteger CountLayers(Workspace workspace, Subsystem group, AnalysisOptions options)
    {
        using var search = new LayerSearch(workspace, group, options);
        using DiagramStore.Root fixedPoints = workspace.Store.Protect(workspace.FixedPoints(group));
        BigInteger count = workspace.Count(fixedPoints.Node, group.Variables.Length);
        foreach (int layer in search.CyclicLayers(fixedPoints.Node))
            count += workspace.Count(search.SettingsOf(layer), search.Inputs.Length);
        return count;
    }
}
