using BnGen.Basins;
using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Kernels;
using BnGen.Spaces;

namespace BnGen.Inputs;

/// <summary>
/// The attractors in which some markers are constant at given values, without a list of them. Only the markers' ancestors
/// matter. Groups of those that share no rule multiply, in either update mode: an attractor matches when each share of it does.
/// </summary>
internal sealed class MarkerGoal(Analysis analysis, Cube markers) : Goal
{
    private readonly Region?[] _basins = new Region?[2];

    public Analysis Analysis => analysis;

    public Cube Markers => markers;

    public bool ContradictsPins => !markers.Within(analysis.Pins.Mask).Contains(analysis.Pins);

    public List<MarkerBasins> Groups => field ??= Split();

    public override Region Basin(ControlMode mode) => _basins[mode == ControlMode.Absolute ? 1 : 0] ??= Compute(mode);

    /// <summary>Takes a basin that was stored.</summary>
    public void Restore(ControlMode mode, Diagram[] factors) =>
        _basins[mode == ControlMode.Absolute ? 1 : 0] = new Region(analysis.Pins, [.. factors]);

    /// <summary>
    /// The settings in which some attractor matches or, for absolute control, every one does: those in which some state is in
    /// the weak basin, or every state is.
    /// </summary>
    public Diagram Settings(ControlMode mode)
    {
        Region weak = Basin(ControlMode.Existential);
        return analysis.Diagrams.Run(workspace =>
        {
            DiagramStore store = workspace.Store;
            int inputs = workspace.Chain(analysis.Inputs), settings = 1;
            foreach (int basin in weak.Factors.Select(workspace.Build))
            {
                settings = mode == ControlMode.Absolute
                    ? store.Except(settings, store.Project(store.Not(basin), inputs))
                    : store.And(settings, store.Project(basin, inputs));
            }

            return workspace.Freeze(settings);
        });
    }

    /// <summary>A state that can reach only matching attractors, or null if none matches.</summary>
    public ulong[]? TrappedState()
    {
        if (NeverOccurs())
            return null;
        var trap = new Region(analysis.Pins, [.. Groups.Select(group => group.Trap)]);
        return analysis.Diagrams.Run(workspace => workspace.Pick(workspace.Build(trap), analysis.Pins.Values));
    }

    private List<MarkerBasins> Split()
    {
        Subsystem support = Upstream.Of(analysis.Network, analysis.Whole, Bits.Members(markers.Mask));
        List<Subsystem> groups = Upstream.Independent(analysis.Network, support);
        if (!analysis.Options.BlockWise && groups.Count > 0)
            groups = [analysis.Whole];
        IEnumerable<Subsystem> smallestFirst = groups.OrderBy(group => group.Variables.Length);
        return [.. smallestFirst.Select(group => new MarkerBasins(analysis, group, new Region(markers.Within(group.Mask))))];
    }

    // Constants and small groups rule markers out cheaply, where a large group's basin might be out of reach.
    private bool NeverOccurs()
    {
        Subsystem rest = Percolation.Run(analysis.Network, analysis.Whole);
        var constants = new Cube(Bits.Except(markers.Mask, rest.Mask), rest.Context);
        analysis.Meter.Report(AnalysisStage.Basins, 0, Groups.Count);
        return !constants.Contains(markers.Values) || Groups.Exists(group => group.Trap.Count.IsZero);
    }

    private Region Compute(ControlMode mode)
    {
        if (NeverOccurs())
            return new Region(analysis.Pins, Diagram.Empty);
        var factors = new List<Factor>();
        foreach (MarkerBasins group in Groups)
        {
            analysis.Meter.Report(AnalysisStage.Basins, factors.Count, Groups.Count);
            factors.Add(mode == ControlMode.Absolute ? group.Strong : group.Weak);
        }

        return new Region(analysis.Pins, [.. factors]);
    }
}
