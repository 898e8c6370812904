using BnGen.Basins;
using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Kernels;
using BnGen.Spaces;

namespace BnGen.Inputs;

/// <summary>
/// The fixed points of all settings, which are the same in both update modes. Those of the feedback core are one conjunction of
/// its rules, and each fixes the variables that follow.
/// </summary>
internal sealed class FixedPoints : IStates
{
    private readonly Analysis _analysis;
    private readonly Subsystem _core;
    private readonly Diagram[] _groups;
    private readonly int[] _followers;

    private FixedPoints(Analysis analysis, Subsystem core, Diagram[] groups, int[] followers)
    {
        _analysis = analysis;
        _core = core;
        _groups = groups;
        _followers = followers;
    }

    public BigInteger Count => new Region(Cube.Everything(0), [.. _groups]).Count(_core.Variables.Length);

    public static FixedPoints Find(Analysis analysis)
    {
        analysis.Meter.Report(AnalysisStage.Attractors, 0, null);
        Subsystem rest = Percolation.Run(analysis.Network, analysis.Whole);
        Subsystem core = Upstream.Core(analysis.Network, rest, out int[] followers);
        Diagram[] groups = [.. Upstream.Independent(analysis.Network, core).Select(
            group => analysis.Diagrams.Run(workspace => workspace.Freeze(workspace.FixedPoints(group)), group))];
        analysis.Meter.Reserve(groups.Sum(group => group.Bytes));
        return new FixedPoints(analysis, core, groups, followers);
    }

    public bool Contains(ReadOnlySpan<ulong> state) =>
        _analysis.Pins.Contains(state) && Walker.IsFixedPoint(_analysis.Network.Kernel, _analysis.Whole.Variables, state);

    public IEnumerable<ulong[]> Enumerate()
    {
        foreach (ulong[] state in Assignments.Of(_groups, _core.Variables, _core.Context))
        {
            foreach (int v in _followers)
                Bits.Set(state, v, _analysis.Network.Kernel.Rule(v, state));
            yield return state;
        }
    }
}
