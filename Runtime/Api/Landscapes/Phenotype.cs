using BnGen.Basins;
using BnGen.CompilerServices;

namespace BnGen;

/// <summary>The attractors in which some marker variables are constant at given values.</summary>
public sealed class Phenotype<TState> : Target<TState>
    where TState : struct, IPackedState<TState>
{
    private readonly string _markers;
    private readonly MarkedAttractors _marked;

    internal Phenotype(Landscape<TState> landscape, MarkedAttractors marked, string markers)
        : base(landscape) => (_marked, _markers) = (marked, markers);

    /// <summary>The attractors that match. There is at least one.</summary>
    public IReadOnlyList<Attractor<TState>> Attractors =>
        field ??= [.. Landscape.Attractors.Where(attractor => _marked.Contains(attractor.Whole))];

    internal override AttractorSet Set => _marked;

    /// <summary>The markers as they were given.</summary>
    public override string ToString() => _markers;
}
