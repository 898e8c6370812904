using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Kernels;
using BnGen.Spaces;

namespace BnGen.Holds;

/// <summary>What is left of the question for one hold and one source, once all that cannot matter is cut away.</summary>
/// <param name="System">The variables that can move and can act on <paramref name="Good"/>.</param>
/// <param name="Good">The good set, with the values put in that every reachable attractor has.</param>
internal sealed record HeldProblem(Subsystem System, Diagram Good)
{
    public static HeldProblem Of(Analysis analysis, Region good, HoldSource source, Cube hold)
    {
        CompiledNetwork network = analysis.Network;
        Subsystem held = analysis.Whole.Holding(hold);
        Subsystem moving = source.IsAnywhere ? held : held.Holding(Percolation.Enclose(network, held, source.States.Cube));

        // Constants keep the attractors, and so what is good. They may change which attractors a given state can reach.
        Subsystem settled = Percolation.Run(network, moving);
        Diagram rest = Restrict(analysis, good, settled);
        return new HeldProblem(Upstream.Of(network, source.IsAnywhere ? settled : moving, rest.Variables), rest);
    }

    private static Diagram Restrict(Analysis analysis, Region good, Subsystem settled)
    {
        ulong[] all = Bits.Of(analysis.Network.Words, [.. Enumerable.Range(0, analysis.Network.Count)]);
        var constants = new Cube(Bits.Except(all, settled.Mask), settled.Context);
        return analysis.Diagrams.Run(workspace => workspace.Freeze(workspace.Restrict(workspace.Build(good), constants)));
    }
}
