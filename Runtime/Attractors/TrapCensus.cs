using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Kernels;
using BnGen.Spaces;
using BnGen.Traps;

namespace BnGen.Attractors;

/// <summary>
/// Places and counts asynchronous attractors without building them. Minimal trap spaces are disjoint, and an attractor that
/// meets one lies in it. So if every candidate outside them can walk into one, they hold all the attractors; and one in which a
/// single candidate survives holds exactly one.
/// </summary>
internal sealed class TrapCensus(Analysis analysis, Subsystem system)
{
    private const int MostTraps = 50_000;
    private const int LongestWalkInSweeps = 4096;

    private readonly CompiledNetwork _network = analysis.Network;
    private readonly Tuning _tuning = analysis.Options.Tuning;
    private readonly ResidualRules _residuals = new(analysis.Network, analysis.Meter);
    private readonly Dictionary<ulong[], int> _counts = new(Bits.Equality);

    /// <summary>The minimal trap spaces, or null if they are too many, or may not hold every attractor.</summary>
    public List<Cube>? Homes()
    {
        List<Cube> traps = [.. new MinimalTraps(_network, analysis.Meter).List(system).Take(MostTraps + 1)];
        if (traps.Count > MostTraps)
            return null;
        return analysis.Diagrams.Run(workspace => HoldAllAttractors(traps, workspace), system) ? traps : null;
    }

    /// <summary>The count, or null where there are no <see cref="Homes"/>.</summary>
    public BigInteger? Count()
    {
        if (Homes() is not { } traps)
            return null;

        BigInteger count = 0;
        foreach (var (done, trap) in traps.Index())
        {
            analysis.Meter.Report(AnalysisStage.Attractors, done, traps.Count);
            Subsystem core = Upstream.Core(_network, FreeIn(trap), out _);
            count += Upstream.Independent(_network, core).Aggregate(BigInteger.One, (product, group) => product * CountIn(group));
        }

        return count;
    }

    private Subsystem FreeIn(Cube trap) => system.Holding(trap.Within(system.Mask));

    private int CountIn(Subsystem group)
    {
        ulong[] key = _residuals.KeyOf(group);
        if (!_counts.TryGetValue(key, out int count))
        {
            count = analysis.Engines.Run(group, space => AsynchronousSolver.Count(space, analysis));
            _counts.Add(key, count);
            analysis.Diagrams.Trim();
        }

        return count;
    }

    private bool HoldAllAttractors(List<Cube> traps, Workspace workspace)
    {
        using DiagramStore.Root inside = workspace.Store.Protect(
            workspace.Union(traps.Select(trap => new Region(trap.Within(system.Mask)))));
        if (inside.Node == 1)
            return true;
        Candidates candidates = CandidateSearch.Outside(new SymbolicSpace(system, workspace), inside.Node, _tuning);
        var walker = new Walker(_network.Kernel, system.Variables, workspace.Meter);
        return candidates.AreFew && Assignments.Of([candidates.States], system.Variables, system.Context).All(WalksIn);

        bool WalksIn(ulong[] start)
        {
            ulong[] state = Bits.Copy(start);
            for (int sweep = 0; sweep < LongestWalkInSweeps && !workspace.Contains(inside.Node, state); sweep++)
            {
                workspace.Store.Step();
                walker.Walk(state, system.Variables.Length);
            }

            return workspace.Contains(inside.Node, state);
        }
    }
}
