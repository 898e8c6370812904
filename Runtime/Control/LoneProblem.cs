using System.Diagnostics;
using BnGen.Attractors;
using BnGen.Spaces;

namespace BnGen.Control;

/// <summary>Full control of a network with one attractor. There is no pair to serve, so that need not be built.</summary>
internal sealed class LoneProblem(Analysis analysis, ToggleRules rules) : ControlProblem(analysis, rules)
{
    public override IEnumerable<Part> Parts => Part.Split(Analysis);

    public override IEnumerable<Journey> Journeys => [];

    public override BigInteger PairCount => 1;

    public override List<Demand> Demands() => [];

    public override Journey JourneyOf(int demand, Pair pair) => throw new UnreachableException();

    public override Move? Serve(Journey journey, ToggleRules allowed) => throw new UnreachableException();
}
