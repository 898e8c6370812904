using System.Diagnostics;
using BnGen.Attractors;
using BnGen.Basins;
using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Inputs;
using BnGen.Kernels;
using BnGen.Spaces;

namespace BnGen.Control;

/// <summary>
/// Between all the attractors that match any of some markers, over more settings than can be listed. An input never moves, so
/// each one on which two of these attractors differ is in every solution. With those inputs in hand any setting can be given to
/// any source, so the other variables must take each distinct attractor into each distinct basin.
/// </summary>
internal sealed class SettingsProblem : ControlProblem
{
    private readonly Behaviours _behaviours;
    private readonly Part _inputs;
    private readonly Part _others;

    private SettingsProblem(Analysis analysis, Behaviours behaviours, ToggleRules rules)
        : base(analysis, rules)
    {
        _behaviours = behaviours;
        List<Part> parts = Part.Of(analysis, [analysis.Inputs, [.. analysis.Whole.Variables.Except(analysis.Inputs)]]);
        _inputs = parts[0];
        _others = parts[1];
    }

    public BigInteger AttractorCount => _behaviours.Count;

    public override IEnumerable<Part> Parts => [_inputs, _others];

    public override BigInteger PairCount => BigInteger.Pow(AttractorCount, 2);

    public override IEnumerable<Journey> Journeys => throw new LimitExceededException(
        Limit.Attractors, "The pairs cannot be listed, as the attractors are not. Pin inputs, and use a landscape.");

    /// <summary>Finds the distinct attractors and basins.</summary>
    public static SettingsProblem Prepare(Analysis analysis, Cube[] chosen, ToggleRules rules)
    {
        analysis.Meter.Report(AnalysisStage.Attractors, 0, null);
        Subsystem core = Upstream.Core(analysis.Network, analysis.Whole, out _);
        IEnumerable<int> needed = core.Variables.Concat(chosen.SelectMany(markers => Bits.Members(markers.Mask)));
        Subsystem system = Upstream.Of(analysis.Network, analysis.Whole, needed);
        return new SettingsProblem(analysis, BehaviourSearch.Run(analysis, system, chosen, rules.Mode), rules);
    }

    public override List<Demand> Demands()
    {
        Source[] settings = [.. _behaviours.Samples.Select(state => Source.Of(_inputs.System, state))];
        Source[] sources = [.. _behaviours.Attractors.Select(SourceOf)];
        var everything = Cube.Everything(Analysis.Network.Words);
        Region[] basins = [.. _behaviours.Basins.Select(basin => new Region(everything, basin.States))];
        return
        [
            new Demand(_inputs, settings, () => [.. settings.Select(setting => setting.States)], Rules),
            new Demand(_others, sources, () => basins, Rules),
        ];
    }

    public override Journey JourneyOf(int demand, Pair pair) => demand == 0
        ? new(AttractorAt(_behaviours.Samples[pair.Source]), AttractorAt(_behaviours.Samples[pair.Basin]))
        : new(AttractorAt(_behaviours.Attractors[pair.Source].Witness), AttractorAt(_behaviours.Basins[pair.Basin].Witness));

    public override Move? Serve(Journey journey, ToggleRules allowed) => throw new UnreachableException();

    private Source SourceOf(Behaviour attractor)
    {
        Diagram states = attractor.States;
        Cube constants = states.Constants(Analysis.Network.Words);
        return new Source(new Region(constants, states.Without(constants)), attractor.Witness, attractor.IsSingle);
    }

    // The variables outside the core only follow, so the state can reach just one attractor.
    private WholeAttractor AttractorAt(ulong[] state) => Decomposition.Search(Analysis.InSettingOf(state)).Reachable(state)[0];
}
