using BnGen.Attractors;
using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Inputs;

namespace BnGen.Control;

/// <summary>From one state to the attractors that match some markers, without a list of attractors.</summary>
internal sealed class MarkerProblem(ulong[] state, MarkerGoal target, ToggleRules rules) : ControlProblem(target.Analysis, rules)
{
    private readonly Part _whole = Part.Of(target.Analysis, [target.Analysis.Whole.Variables])[0];

    public override IEnumerable<Part> Parts => [_whole];

    public override IEnumerable<Journey> Journeys => [new Journey(null, target)];

    public override BigInteger PairCount => 1;

    // No attractor need match.
    public override bool MayBeImpossible => true;

    // Without the pins, which are never toggled.
    private Region Basin => field ??= new Region(Cube.Everything(state.Length), target.Basin(Rules.Mode).Factors);

    public override List<Demand> Demands() => [new Demand(_whole, [Source.Of(_whole.System, state)], () => [Basin], Rules)];

    public override Journey JourneyOf(int demand, Pair pair) => new(null, target);

    public override Move? Serve(Journey journey, ToggleRules allowed)
    {
        Move? move = CheapestMove.Find(Analysis.Diagrams, _whole.System, Source.Of(_whole.System, state), Basin, allowed);
        return move is null ? null : move with { Toggles = [.. move.Toggles.Order()] };
    }
}
