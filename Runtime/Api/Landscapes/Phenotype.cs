using BnGen.Attractors;
using BnGen.Basins;
using BnGen.CompilerServices;
using BnGen.Core;
using BnGen.Spaces;

namespace BnGen;

/// <summary>The attractors in which some marker variables are constant at given values.</summary>
public sealed class Phenotype<TState> : Target<TState>
    where TState : struct, IPackedState<TState>
{
    private readonly string _markers;
    private readonly Cube _cube;

    internal Phenotype(Landscape<TState> landscape, string markers)
        : base(landscape)
    {
        (_markers, _cube) = (markers, landscape.Network.ParseValues(markers, nameof(markers)));
        Analysis analysis = landscape.Analysis;
        if (!_cube.Within(analysis.Pins.Mask).Contains(analysis.Pins)
            || analysis.Components.Exists(component => Members(component).Length == 0))
            throw new ArgumentException(
                $"No attractor matches {Wording.Quote(markers)}. A marker must be constant in the attractor.", nameof(markers));
    }

    /// <summary>The attractors that match. There is at least one.</summary>
    public IReadOnlyList<Attractor<TState>> Attractors =>
        field ??= [.. Landscape.Attractors.Where(
            attractor => Landscape.Analysis.Multistable.TrueForAll(component => Matches(component, attractor.In(component))))];

    /// <summary>The markers as they were given.</summary>
    public override string ToString() => _markers;

    internal override int[] Members(Component component)
    {
        Cube own = _cube.Within(component.System.Mask);
        return [.. Enumerable.Range(0, component.Attractors.Count).Where(i => own.Contains(component.Attractors[i].Pattern))];
    }

    private bool Matches(Component component, LocalAttractor attractor) =>
        _cube.Within(component.System.Mask).Contains(attractor.Pattern);
}
