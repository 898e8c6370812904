using BnGen.Control;
using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Holds;
using BnGen.Inputs;
using BnGen.Kernels;
using BnGen.Spaces;

namespace BnGen.Screens;

internal enum Expected
{
    Possible,
    Certain,
    Absent,
}

/// <summary>Tests a network, with an experiment's values pinned, against what that showed. All settings count.</summary>
internal static class Expectations
{
    /// <summary>
    /// An attractor that contradicts the expectation, or null if it is met. Where none matches and one should, any will do.
    /// </summary>
    public static Region? Contradiction(Analysis analysis, Cube markers, Expected expected)
    {
        // Only attractors matter here, so constants may be propagated.
        Analysis settled = analysis.Within(Percolation.Run(analysis.Network, analysis.Whole));
        if (expected == Expected.Certain)
            return Rival(settled, markers);
        ulong[]? trapped = new MarkerGoal(settled, markers).TrappedState();
        bool isMet = expected == Expected.Possible ? trapped is not null : trapped is null;
        return isMet ? null : new Trajectory(settled, trapped ?? settled.Pins.Values).Settle().Attractor;
    }

    // A phenotype is certain exactly when the empty permanent hold brings it about from any state.
    private static Region? Rival(Analysis analysis, Cube markers)
    {
        CompiledNetwork network = analysis.Network;
        var rules = new ToggleRules(new Permit[network.Count], new int[network.Count], ControlMode.Absolute, true);
        var question = HoldQuestion.Permanent(analysis, markers, [HoldSource.Anywhere(network.Words)], rules);
        var nothing = Cube.Everything(network.Words);
        using var crew = new HoldCrew(analysis);
        return new HoldSieve(question, crew).FirstFailing(nothing) is { } source
            ? Counterexample.Find(question, source, nothing).Trajectory.Attractor
            : null;
    }
}
