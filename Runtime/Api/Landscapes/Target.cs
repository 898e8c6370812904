using BnGen.Basins;
using BnGen.CompilerServices;
using BnGen.Diagrams;

namespace BnGen;

/// <summary>
/// Where a control should lead: one <see cref="Attractor{TState}"/>, or any of a <see cref="Phenotype{TState}"/>.
/// </summary>
public abstract class Target<TState>
    where TState : struct, IPackedState<TState>
{
    private StateSet<TState>? _weak;
    private StateSet<TState>? _strong;

    private protected Target(Dynamics<TState> dynamics) => Dynamics = dynamics;

    /// <summary>The states that can reach it, computed on first use.</summary>
    public StateSet<TState> WeakBasin => Basin(ControlMode.Existential);

    /// <summary>The states that can reach no other attractor, computed on first use.</summary>
    public StateSet<TState> StrongBasin => Basin(ControlMode.Absolute);

    internal Dynamics<TState> Dynamics { get; }

    /// <summary>What its basins come from.</summary>
    internal abstract Goal Goal { get; }

    /// <summary>The same as listed attractors, which may take a search for them all.</summary>
    internal abstract AttractorSet Set { get; }

    /// <summary>The basin that a control of this mode must land in, with a way to cancel computing it.</summary>
    public StateSet<TState> Basin(ControlMode mode, CancellationToken cancellationToken = default)
    {
        ref StateSet<TState>? basin = ref mode == ControlMode.Absolute ? ref _strong : ref _weak;
        basin ??= StatesOf(Dynamics.Analysis.Run(() => Goal.Basin(mode), cancellationToken));
        return basin;
    }

    private protected StateSet<TState> StatesOf(Region region) =>
        new(Dynamics.Network, new RegionStates(Dynamics.Analysis, region));
}
