using BnGen.Basins;
using BnGen.CompilerServices;
using BnGen.Core;
using BnGen.Inputs;

namespace BnGen;

/// <summary>The attractors in which some marker variables are constant at given values.</summary>
public sealed class Phenotype<TState> : Target<TState>
    where TState : struct, IPackedState<TState>
{
    private readonly string _text;
    private readonly SettingSet<TState>?[] _settings = new SettingSet<TState>?[2];
    private MarkedAttractors? _listed;

    /// <summary>Its basins come from the listed attractors if they are given, and otherwise straight from the network.</summary>
    internal Phenotype(Dynamics<TState> dynamics, string text, Cube markers, MarkedAttractors? listed)
        : base(dynamics)
    {
        _text = text;
        _listed = listed;
        Unlisted = new MarkerGoal(dynamics.Analysis, markers);
        Goal = listed ?? (Goal)Unlisted;
    }

    /// <summary>The attractors that match. It finds all the network's attractors first, if that has not been done.</summary>
    public IReadOnlyList<Attractor<TState>> Attractors =>
        field ??= [.. Dynamics.Analyze().Attractors.Where(attractor => Unlisted.Markers.Contains(attractor.Whole.States.Cube))];

    /// <summary>The settings in which some attractor matches, computed on first use.</summary>
    public SettingSet<TState> PossibleIn => Settings(ControlMode.Existential);

    /// <summary>The settings in which every attractor matches, computed on first use.</summary>
    public SettingSet<TState> CertainIn => Settings(ControlMode.Absolute);

    internal MarkerGoal Unlisted { get; }

    /// <summary>Where an index last found it. That is only a hint, since it may be in several.</summary>
    internal int PlaceInIndex { get; set; }

    internal override Goal Goal { get; }

    internal override AttractorSet Set => _listed ??= Dynamics.Analyze().Matching(Unlisted.Markers, _text);

    /// <summary>
    /// <see cref="PossibleIn"/> for the existential mode and <see cref="CertainIn"/> for the absolute one, with a way to cancel.
    /// </summary>
    public SettingSet<TState> Settings(ControlMode mode, CancellationToken cancellationToken = default)
    {
        ref SettingSet<TState>? settings = ref _settings[mode == ControlMode.Absolute ? 1 : 0];
        settings ??= new SettingSet<TState>(Dynamics, Dynamics.Analysis.Run(() => Unlisted.Settings(mode), cancellationToken));
        return settings;
    }

    /// <summary>The markers as they were given.</summary>
    public override string ToString() => _text;
}
