using System.Runtime.InteropServices;
using BnGen.Core;
using BnGen.Holds;
using BnGen.Inputs;
using BnGen.Kernels;
using BnGen.Simulation;
using BnGen.Spaces;

namespace BnGen.Screens;

/// <summary>How the shares of a row's outcomes are estimated.</summary>
/// <param name="Start">The state that every run starts from, before the hold, or null for a random state for each.</param>
/// <param name="Runs">The number of runs.</param>
/// <param name="Seed">With the hold, it decides every random choice.</param>
/// <param name="MaxSteps">The steps that a run may take.</param>
internal sealed record Sampling(ulong[]? Start, int Runs, ulong Seed, long MaxSteps);

/// <summary>
/// Counts the runs of a held network that end in each outcome, on the bit-sliced simulator. A run has ended once it is in a set
/// that it cannot leave and whose attractors all show one pattern, so none is ever put down to the wrong outcome.
/// </summary>
internal static class OutcomeSampler
{
    /// <summary>The counts, for the outcomes in ordinal order.</summary>
    public static int[] Count(Analysis analysis, int[] markers, Cube hold, Sampling sampling)
    {
        Subsystem moving = Upstream.Of(analysis.Network, analysis.Whole.Holding(hold), markers);
        List<MarkerPattern> outcomes = MarkerPatterns.Find(analysis.Within(moving), markers);
        List<LaneRegion> traps = outcomes.ConvertAll(outcome => new LaneRegion(outcome.Trap));
        ulong seed = sampling.Seed;
        foreach (int literal in HoldList.LiteralsOf(hold))
            seed = SplitMix.Stream(seed, (ulong)literal).Next();
        var runs = new SlicedStates(analysis.Network.Count, sampling.Runs, analysis.Options, seed);
        var stepper = TileStepper.Create(new Motion(analysis.Network, moving, analysis.Options.Update), runs);
        Start(runs, moving, sampling, seed);

        int stride = analysis.Options.Update == UpdateMode.Synchronous ? 4 : 4 * Math.Max(1, moving.Variables.Length);
        for (long steps = 0; ; steps += stride)
        {
            int[] counts = Classify(runs, traps);
            if (counts.Sum() == sampling.Runs)
                return counts;
            if (steps >= sampling.MaxSteps)
            {
                string most = Wording.Number(sampling.MaxSteps);
                throw new LimitExceededException(Limit.Steps, $"A run reached no outcome in {most} steps. Raise maxSteps.");
            }

            analysis.Meter.Check();
            stepper.Run(stride, 0, runs.Tiles);
        }
    }

    private static void Start(SlicedStates runs, Subsystem moving, Sampling sampling, ulong seed)
    {
        ulong[] state = Bits.Copy(moving.Context);
        Bits.Assign(state, moving.Mask, sampling.Start ?? state);
        runs.Fill(state);
        var random = new SplitMix(~seed);
        for (int group = 0; group < runs.Groups && sampling.Start is null; group++)
        {
            foreach (int v in moving.Variables)
                runs.Word(group, v) = random.Next();
        }
    }

    private static int[] Classify(SlicedStates runs, List<LaneRegion> traps)
    {
        var counts = new int[traps.Count];
        var states = new Vector<ulong>[2 * runs.Variables];
        Span<ulong> words = MemoryMarshal.Cast<Vector<ulong>, ulong>(states.AsSpan());
        int width = Vector<ulong>.Count;
        for (int first = 0; first < runs.Groups; first += width)
        {
            int groups = Math.Min(width, runs.Groups - first);
            for (int v = 0; v < runs.Variables; v++)
            {
                for (int i = 0; i < groups; i++)
                {
                    words[(2 * v * width) + i] = ~runs.Word(first + i, v);
                    words[(((2 * v) + 1) * width) + i] = runs.Word(first + i, v);
                }
            }

            for (int outcome = 0; outcome < traps.Count; outcome++)
            {
                Vector<ulong> inside = traps[outcome].Place(states).Inside;
                for (int i = 0; i < groups; i++)
                    counts[outcome] += BitOperations.PopCount(inside[i] & runs.Occupied(first + i));
            }
        }

        return counts;
    }
}
