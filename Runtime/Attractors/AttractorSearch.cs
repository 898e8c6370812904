using BnGen.Core;
using BnGen.Kernels;
using BnGen.Spaces;

namespace BnGen.Attractors;

/// <summary>Lists the attractors of one part of a network, by the method that suits the update mode.</summary>
internal static class AttractorSearch
{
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
        return new BlockSearch(analysis, system).Run(decompose ? part.Blocks : [system.Variables], decompose);
    }
}
