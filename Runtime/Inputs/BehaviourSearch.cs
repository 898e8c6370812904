using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Spaces;

namespace BnGen.Inputs;

/// <summary>A set of states that many settings may have in common, and one attractor that it is about.</summary>
/// <param name="States">The set, which does not test the inputs.</param>
/// <param name="Witness">A state of the feedback core that lies in that attractor. It has the attractor's setting.</param>
/// <param name="IsSingle">Whether it is one state, on the variables that matter.</param>
internal sealed record Behaviour(Diagram States, ulong[] Witness, bool IsSingle);

/// <summary>The attractors of all settings and their basins, apart from the inputs: one for each way they differ.</summary>
/// <param name="Attractors">The distinct attractors, as far as any of the basins tells their states apart.</param>
/// <param name="Basins">The distinct basins, except the one that holds every state.</param>
/// <param name="Samples">States of attractors that between them show each input at each value that any attractor has.</param>
/// <param name="Count">The number of attractors.</param>
internal sealed record Behaviours(List<Behaviour> Attractors, List<Behaviour> Basins, List<ulong[]> Samples, BigInteger Count);

/// <summary>Finds the <see cref="Behaviours"/> of the attractors that match any of some markers.</summary>
internal sealed class BehaviourSearch
{
    // The search gives up after some seconds. It may do more if the limit on attractors is raised above its default.
    private const int AttractorsPerDistinctSet = 5;
    private const int AttractorsPerLayer = 50;
    private const int StepsPerAttractor = 600;

    private readonly Workspace _workspace;
    private readonly DiagramStore _store;
    private readonly Subsystem _system;
    private readonly LayerSearch _search;
    private readonly int _mostDistinct;
    private readonly int _mostLayers;

    private BehaviourSearch(Workspace workspace, Subsystem system, LayerSearch search, int allowance)
    {
        _mostDistinct = allowance / AttractorsPerDistinctSet;
        _mostLayers = allowance / AttractorsPerLayer;
        _workspace = workspace;
        _store = workspace.Store;
        _system = system;
        _search = search;
    }

    /// <param name="analysis">The analysis.</param>
    /// <param name="system">The feedback core, with the markers and their ancestors.</param>
    /// <param name="chosen">The markers, any of which an attractor may match.</param>
    /// <param name="mode">Which basins are wanted.</param>
    public static Behaviours Run(Analysis analysis, Subsystem system, Cube[] chosen, ControlMode mode)
    {
        int allowance = Math.Max(analysis.Meter.Limits.Attractors, new AnalysisLimits().Attractors);
        long steps = (long)StepsPerAttractor * allowance;
        try
        {
            return analysis.Diagrams.RunWithin(steps, workspace =>
            {
                using var search = new LayerSearch(workspace, system, analysis.Options);
                return new BehaviourSearch(workspace, system, search, allowance).Find(chosen, mode);
            });
        }
        catch (OutpacedException)
        {
            throw TooMany(steps, "steps of work on their basins");
        }
    }

    private static LimitExceededException TooMany(long limit, string what) => new(Limit.Attractors,
        $"The settings of the inputs give more than {Wording.Number(limit)} {what}, which is too many for control among "
        + "all of them. Pin some inputs, raise the limit on attractors, or control a phenotype from a state.");

    private Behaviours Find(Cube[] chosen, ControlMode mode)
    {
        int fixedPoints = _store.Keep(_workspace.FixedPoints(_system));
        List<int> layers = Keep(_search.FixedLayers(fixedPoints));
        int fixedLayers = layers.Count;
        layers.AddRange(Keep(_search.CyclicLayers(fixedPoints)));
        List<int> basins = BasinsOf(layers, mode);
        layers = layers.ConvertAll(layer => _store.Keep(_store.And(layer, Matching(layer, chosen))));

        var distinctBasins = new Dictionary<int, ulong[]>();
        foreach (var (layer, basin) in layers.Zip(basins))
            AddDistinct(distinctBasins, _store.Or(basin, _store.Not(_search.SettingsOf(layer))), idle: 1, layer);
        List<Behaviour> targets = Describe(distinctBasins, _system.Variables.Length);

        int[] tested = [.. targets.SelectMany(target => target.States.Variables).Distinct()];
        var distinctSources = new Dictionary<int, ulong[]>();
        int chain = _workspace.Chain([.. tested, .. _search.Inputs]);
        for (int i = 0; i < layers.Count && targets.Count > 0; i++)
        {
            if (i < fixedLayers)
                AddFixedPoints(distinctSources, layers[i], tested);
            else
                AddDistinct(distinctSources, _store.Project(layers[i], chain), idle: 0, layers[i]);
        }

        List<Behaviour> sources = Describe(distinctSources, tested.Length);
        BigInteger count = layers.Aggregate(
            BigInteger.Zero, (sum, layer) => sum + _workspace.Count(_search.SettingsOf(layer), _search.Inputs.Length));
        return new Behaviours(sources, targets, Samples(layers.Aggregate(0, _store.Or)), count);
    }

    private List<int> Keep(IEnumerable<int> layers)
    {
        List<int> kept = [.. layers.Select(_store.Keep).Take(_mostLayers + 1)];
        return kept.Count <= _mostLayers ? kept : throw TooMany(_mostLayers, "attractors in one setting");
    }

    // A strong basin is the weak one without the states that are in two. In a setting with one attractor it is everything.
    private List<int> BasinsOf(List<int> layers, ControlMode mode)
    {
        int multistable = _store.Keep(_store.InTwo(layers.ConvertAll(_search.SettingsOf)));
        List<int> weak = layers.ConvertAll(layer => _store.Keep(_search.Backward(_store.And(layer, multistable))));
        int contested = mode == ControlMode.Absolute ? _store.InTwo(weak) : 0;
        return weak.ConvertAll(basin => _store.Keep(_store.Or(_store.Except(basin, contested), _store.Not(multistable))));
    }

    // The settings in which a layer's attractor has no state outside some markers.
    private int Matching(int layer, Cube[] chosen)
    {
        int matching = 0;
        foreach (Cube markers in chosen)
        {
            int breaking = _search.SettingsOf(_store.Except(layer, _workspace.Build(markers.Within(_system.Mask))));
            matching = _store.Or(matching, _store.Not(breaking));
        }

        return matching;
    }

    // Gives the inputs their values one after another, and follows only one of the settings that leave the same set.
    private void AddDistinct(Dictionary<int, ulong[]> distinct, int set, int idle, int layer)
    {
        var sets = new Dictionary<int, ulong[]> { [set] = _system.Context };
        foreach (int input in _search.Inputs.OrderBy(_workspace.LevelOf))
        {
            int on = _store.Variable(_workspace.LevelOf(input)), off = _store.Not(on);
            var next = new Dictionary<int, ulong[]>();
            foreach (var (node, setting) in sets)
            {
                ulong[] raised = Bits.Copy(setting);
                Bits.Set(raised, input, true);
                next.TryAdd(_store.AndExists(node, off, on), setting);
                next.TryAdd(_store.AndExists(node, on, on), raised);
            }

            sets = next.Count <= _mostDistinct ? next : throw TooMany(_mostDistinct, "different basins or cycles");
        }

        ulong[] inputs = Bits.Of(_system.Mask.Length, _search.Inputs);
        foreach (var (node, setting) in sets.Where(entry => entry.Key != idle && !distinct.ContainsKey(entry.Key)))
            distinct.Add(node, StateIn(layer, new Cube(inputs, setting)));
        if (distinct.Count > _mostDistinct)
            throw TooMany(_mostDistinct, "different basins or cycles");
    }

    private void AddFixedPoints(Dictionary<int, ulong[]> distinct, int layer, int[] tested)
    {
        int shown = _store.Project(layer, _workspace.Chain(tested));
        if (_workspace.Count(shown, tested.Length) > _mostDistinct || distinct.Count > _mostDistinct)
            throw TooMany(_mostDistinct, "different fixed points");
        ulong[] mask = Bits.Of(_system.Mask.Length, tested);
        foreach (ulong[] state in Assignments.Of([_workspace.Freeze(shown)], tested, _system.Context))
        {
            var cube = new Cube(mask, state);
            int node = _workspace.Build(cube);
            if (!distinct.ContainsKey(node))
                distinct.Add(node, StateIn(layer, cube));
        }
    }

    private List<ulong[]> Samples(int attractors)
    {
        var samples = new HashSet<ulong[]>(Bits.Equality);
        foreach (int input in _search.Inputs)
        {
            int on = _store.Variable(_workspace.LevelOf(input));
            foreach (int states in (int[])[_store.Except(attractors, on), _store.And(attractors, on)])
            {
                if (states != 0)
                    samples.Add(_workspace.Pick(states, _system.Context));
            }
        }

        return [.. samples];
    }

    private ulong[] StateIn(int layer, Cube cube) => _workspace.Pick(_store.And(layer, _workspace.Build(cube)), _system.Context);

    private List<Behaviour> Describe(Dictionary<int, ulong[]> distinct, int variables) => [.. distinct.Select(entry =>
    {
        Diagram states = _workspace.FreezeAndKeep(entry.Key);
        return new Behaviour(states, entry.Value, states.Variables.Length == variables && states.Count.IsOne);
    })];
}
