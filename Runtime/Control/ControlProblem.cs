using BnGen.Basins;
using BnGen.CompilerServices;
using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Spaces;

namespace BnGen.Control;

/// <summary>
/// Sources and targets of a network, cut into a demand for each multistable component. Basins are products, so a pair is
/// served exactly when each component serves its part, and the components' solutions unite.
/// </summary>
internal sealed class ControlProblem<TState>(
    Landscape<TState> landscape, ulong[]? state, Attractor<TState>[]? sources, Target<TState>[]? targets, ToggleRules rules)
    where TState : struct, IPackedState<TState>
{
    private readonly Analysis _analysis = landscape.Analysis;

    // For each component, the first of the given sources and targets that has each of its demand's parts.
    private readonly List<Attractor<TState>[]?> _sourceOf = [];
    private readonly List<Target<TState>[]?> _targetOf = [];

    public Landscape<TState> Landscape => landscape;

    public List<Demand> Demands { get; } = [];

    /// <summary>The sources. A given state is a null; with neither state nor sources, they are all the attractors.</summary>
    public IReadOnlyList<Attractor<TState>?> Sources =>
        state is not null ? [null] : (IReadOnlyList<Attractor<TState>?>?)sources ?? landscape.Attractors;

    public IReadOnlyList<Target<TState>> Targets => (IReadOnlyList<Target<TState>>?)targets ?? landscape.Attractors;

    /// <summary>Computes the basins that the demands need.</summary>
    public void Prepare()
    {
        foreach (Component component in _analysis.Multistable)
        {
            Attractor<TState>[]? from = sources?.DistinctBy(source => source.ChoiceIn(component)).ToArray();
            Target<TState>[]? into = targets?.DistinctBy(target => string.Join(' ', target.Members(component))).ToArray();
            _sourceOf.Add(from);
            _targetOf.Add(into);
            Demands.Add(new Demand(
                component,
                state is not null ? [Source.Of(component,
                    state)] : [.. (from?.Select(source => source.In(component)) ?? component.Attractors).Select(Source.Of)],
                [.. into?.Select(target => target.BasinIn(component, rules.Mode)) ?? component.Attractors.Select(
                    attractor => component.Basins.Of(attractor, rules.Mode))],
                rules));
        }
    }

    public T Search<T>(Demand demand, Func<ControlSearch, Workspace, T> work) =>
        _analysis.Diagrams.Run(workspace => work(new ControlSearch(workspace, demand), workspace));

    /// <summary>A pair that no subset of a set serves, if there is one.</summary>
    public ControlPair<TState>? FindUnserved(ulong[] set)
    {
        for (int slot = 0; slot < Demands.Count; slot++)
        {
            int[] own = Array.FindAll(Demands[slot].Scope, v => Bits.Get(set, v));
            if (Search(Demands[slot], (search, _) => search.FindUnserved(own)) is { } pair)
            {
                return new ControlPair<TState>(
                    state is not null ? null : _sourceOf[slot]?[pair.Source] ?? AnyWith(slot, pair.Source),
                    _targetOf[slot]?[pair.Basin] ?? AnyWith(slot, pair.Basin));
            }
        }

        return null;
    }

    /// <summary>The cheapest way to serve a pair with the variables of a set, or with any, or null if there is none.</summary>
    public Intervention<TState>? Serve(ControlPair<TState> pair, ulong[]? set)
    {
        ToggleRules allowed = set is null ? rules : rules.Within(set);
        ulong[] before = Bits.Copy(state ?? pair.Source!.LeastWords), toggles = new ulong[before.Length];
        foreach (Component component in _analysis.Multistable)
        {
            _analysis.Meter.Check();
            Source source = state is not null ? Source.Of(component, state) : Source.Of(pair.Source!.In(component));
            if (CheapestMove.Find(
                _analysis.Diagrams, component.System, source, pair.Target.BasinIn(component, rules.Mode), allowed) is not { } move)
                return null;
            Bits.Assign(before, component.System.Mask, move.State);
            Array.ForEach(move.Toggles, v => Bits.Flip(toggles, v));
        }

        int[] toggled = Bits.Members(toggles);
        ulong[] after = Bits.Copy(before);
        Array.ForEach(toggled, v => Bits.Flip(after, v));
        Network<TState> network = landscape.Network;
        return new Intervention<TState>(
            pair, network.StateOf(before), network.NamesOf(toggled), network.StateOf(after), toggled.Sum(v => rules.Costs[v]));
    }

    private Attractor<TState> AnyWith(int slot, int choice)
    {
        var choices = new int[Demands.Count];
        choices[slot] = choice;
        return landscape.Choose(choices);
    }
}
