using BnGen.Attractors;
using BnGen.Basins;
using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Spaces;

namespace BnGen.Inputs;

/// <summary>
/// Finds the attractors of all settings together, a layer at a time. A layer is a set of states that holds at most one
/// attractor of each setting. Inputs never move, so one closure of a set does for every setting what a search would do for one.
/// </summary>
/// <remarks>Every result is a node that is not protected, and every method may reclaim.</remarks>
internal sealed class LayerSearch : IDisposable
{
    private readonly Workspace _workspace;
    private readonly DiagramStore _store;
    private readonly Subsystem _system;
    private readonly SymbolicSpace _space;
    private readonly Tuning _tuning;
    private readonly int[] _moving;
    private readonly int _inputs;
    private readonly SynchronousImage? _images;

    public LayerSearch(Workspace workspace, Subsystem system, AnalysisOptions options)
    {
        _workspace = workspace;
        _store = workspace.Store;
        _system = system;
        _space = new SymbolicSpace(system, workspace);
        _tuning = options.Tuning;
        Inputs = Array.FindAll(system.Variables, workspace.Network.Model.IsInput);
        _moving = [.. system.Variables.Except(Inputs).OrderBy(workspace.LevelOf)];
        _inputs = _store.Keep(workspace.Chain(Inputs));
        _images = options.Update == UpdateMode.Synchronous ? new SynchronousImage(workspace, system) : null;
    }

    public int[] Inputs { get; }

    /// <summary>The settings in which a set has a state.</summary>
    public int SettingsOf(int states) => _store.Project(states, _inputs);

    /// <summary>Peels fixed points into layers.</summary>
    public IEnumerable<int> FixedLayers(int fixedPoints)
    {
        using DiagramStore.Root rest = _store.Protect(fixedPoints);
        while (rest.Node != 0)
        {
            int layer = OnePerSetting(rest.Node);
            rest.Node = _store.Except(rest.Node, layer);
            yield return layer;
        }
    }

    /// <summary>
    /// The cyclic attractors. What is left of the candidates always meets every attractor that is still to be found. A pivot
    /// stands for all that can reach it, so its forward set is an attractor exactly when it holds no other candidate.
    /// </summary>
    /// <param name="fixedPoints">All the fixed points, which the caller protects.</param>
    public IEnumerable<int> CyclicLayers(int fixedPoints)
    {
        using DiagramStore.Root rest = _store.Protect(_store.Except(Candidates(), fixedPoints));
        if (_images is null && rest.Node != 0)
            RemoveBehind(rest, _store.And(fixedPoints, SettingsOf(rest.Node)));
        using DiagramStore.Root pivots = _store.Protect(0), ahead = _store.Protect(0);
        while (rest.Node != 0)
        {
            // Where the last pivot led on to other candidates, those are nearer to an attractor than the rest.
            int onward = _store.And(rest.Node, ahead.Node);
            pivots.Node = OnePerSetting(_store.Or(onward, _store.Except(rest.Node, SettingsOf(onward))));
            ahead.Node = Forward(pivots.Node);
            if (_images is null)
                RemoveBehind(rest, pivots.Node);
            else
                rest.Node = _store.Except(rest.Node, ahead.Node);
            int layer = _store.Except(ahead.Node, SettingsOf(_store.And(ahead.Node, rest.Node)));
            if (layer != 0)
                yield return layer;
        }
    }

    public int Backward(int states) => _images is null
        ? _space.Close(states, _moving, forward: false)
        : new SynchronousPreImage(_workspace, _system).Backward(states);

    public void Dispose() => _images?.Dispose();

    // Synchronous candidates are exactly the states on cycles.
    private int Candidates() => _images?.Recurrent(enough: 0).Build(_workspace) ?? CandidateSearch.All(_space, _tuning);

    private int Forward(int states) =>
        _images?.Forward(_workspace.Freeze(states)).Build(_workspace) ?? _space.Close(states, _moving, forward: true);

    private void RemoveBehind(DiagramStore.Root candidates, int states)
    {
        int behind = Backward(states);
        candidates.Node = _store.Except(candidates.Node, behind);
    }

    // Each variable in turn is off in the settings that allow it.
    private int OnePerSetting(int states)
    {
        using DiagramStore.Root chosen = _store.Protect(states);
        foreach (int v in _moving)
        {
            int off = _store.Except(chosen.Node, _store.Variable(_workspace.LevelOf(v)));
            if (off != 0 && off != chosen.Node)
                chosen.Node = _store.Or(off, _store.Except(chosen.Node, SettingsOf(off)));
            _store.Reclaim();
        }

        return chosen.Node;
    }
}
