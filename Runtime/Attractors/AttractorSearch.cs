using BnGen.Core;
using BnGen.Kernels;
using BnGen.Spaces;

namespace BnGen.Attractors;

/// <summary>Lists the attractors of one part of a network, by the method that suits the update mode.</summary>
internal static class AttractorSearch
{
    private const int Rounds = 3;

    /// <param name="analysis">The analysis.</param>
    /// <param name="part">The part.</param>
    /// <param name="synchronous">The part's solver under synchronous update, and otherwise null.</param>
    public static List<LocalAttractor> Run(Analysis analysis, Part part, SynchronousSolver? synchronous)
    {
        Subsystem system = part.System;
        analysis.Meter.Report(AnalysisStage.Attractors, 0, null);
        int[] inputs = Percolation.Inputs(analysis.Network, system.Variables, Bits.Copy(system.Context), Bits.Copy(system.Mask));
        analysis.Meter.CheckAttractors(BigInteger.One << inputs.Length);

        bool decompose = analysis.Options.BlockWise;
        if (synchronous is not null)
            return synchronous.Solve(decompose);
        return decompose ? ByBlocks(analysis, part) : new BlockSearch(analysis, system).Run([system.Variables], decompose);
    }

    // The constants of a minimal trap space break a large block up, and many such spaces leave the same pieces. But proving that
    // they hold every attractor can take longer than the plain search, so the two take growing turns.
    private static List<LocalAttractor> ByBlocks(Analysis analysis, Part part)
    {
        var search = new BlockSearch(analysis, part.System);
        long turn = analysis.Options.Tuning.Patience;
        for (int round = 1; ; round++, turn *= 4)
        {
            if (analysis.Meter.TryWithin(turn, () => search.Run(part.Blocks, decompose: true)) is { } attractors)
                return attractors;
            List<Cube>? homes = round == Rounds ? Homes() : analysis.Meter.TryWithin(turn, Homes);
            if (homes is not null)
                return search.Run(part.Blocks, decompose: true, homes);
        }

        List<Cube> Homes()
        {
            Subsystem core = Upstream.SettledCore(analysis.Network, part.System);
            return new TrapCensus(analysis, core).Homes()?.ConvertAll(trap => trap.Within(core.Mask))
                ?? [Cube.Everything(analysis.Network.Words)];
        }
    }
}
