using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Kernels;
using BnGen.Spaces;

namespace BnGen.Holds;

/// <summary>A value that a variable ends up with, and enough regulators whose values bring that about.</summary>
internal sealed record Forced(int Variable, bool Value, int[] Causes);

/// <summary>What a hold forces by propagation, and whether that alone makes it work.</summary>
/// <param name="All">The forced values, each after its causes. They hold in every attractor that the sources can reach.</param>
/// <param name="Chain">Those that lead to <paramref name="Enough"/>.</param>
/// <param name="Enough">Known values that put a state in the good set, none of them spare, or null if all would not do.</param>
internal sealed record HoldReason(List<Forced> All, List<Forced> Chain, Cube? Enough)
{
    public static HoldReason Of(HoldQuestion question, Cube hold)
    {
        Analysis analysis = question.Analysis;
        Subsystem held = analysis.Whole.Holding(hold);
        Cube start = question.Sources.Select(source => source.States.Cube).Aggregate(Join);
        Subsystem moving = held.Holding(Percolation.Enclose(analysis.Network, held, start));
        ulong[] state = Bits.Copy(moving.Context), unknown = Bits.Copy(moving.Mask);
        List<Forced> all = question.Kind == HoldKind.Instant ? [] : Propagate(analysis.Network, moving.Variables, state, unknown);

        var known = new Cube(Bits.Except(analysis.Whole.Mask, unknown), state);
        Cube? enough = analysis.Diagrams.Run(workspace => Shrink(workspace, question, known, all));
        return new HoldReason(all, enough is null ? [] : Leading(all, enough), enough);
    }

    // The values on which two cubes agree.
    private static Cube Join(Cube a, Cube b) =>
        new([.. a.Mask.Select((mask, i) => mask & b.Mask[i] & ~(a.Values[i] ^ b.Values[i]))], a.Values);

    // In waves, so that a value comes with the earliest reason for it.
    private static List<Forced> Propagate(CompiledNetwork network, int[] variables, ulong[] state, ulong[] unknown)
    {
        var forced = new List<Forced>();
        for (IEnumerable<int> next = variables; ;)
        {
            List<Forced> wave = [.. next.Where(v => Bits.Get(unknown, v)).Select(Force).OfType<Forced>()];
            if (wave.Count == 0)
                return forced;
            foreach (Forced step in wave)
            {
                Bits.Set(unknown, step.Variable, false);
                Bits.Set(state, step.Variable, step.Value);
            }

            forced.AddRange(wave);
            next = wave.SelectMany(step => network.Targets[step.Variable]).Distinct().Order();
        }

        Forced? Force(int v)
        {
            Truth value = network.Rules.Evaluate(v, state, unknown);
            if (value == Truth.Unknown)
                return null;
            ulong[] ignored = Bits.Copy(unknown);
            foreach (int regulator in network.Model.Regulators[v].Where(u => !Bits.Get(unknown, u)))
            {
                Bits.Flip(ignored, regulator);
                if (network.Rules.Evaluate(v, state, ignored) != value)
                    Bits.Flip(ignored, regulator);
            }

            return new Forced(v, value == Truth.True, Array.FindAll(network.Model.Regulators[v], u => !Bits.Get(ignored, u)));
        }
    }

    // Drops the values that come latest first, so that what is left comes about as early as it can.
    private static Cube? Shrink(Workspace workspace, HoldQuestion question, Cube known, List<Forced> forced)
    {
        int good = workspace.Restrict(workspace.Build(question.Good), question.Analysis.Pins);
        if (workspace.Restrict(good, known) != 1)
            return null;
        ulong[] mask = Bits.Copy(known.Mask);
        foreach (int v in Enumerable.Reverse(forced).Select(step => step.Variable).Union(Bits.Members(known.Mask)))
        {
            Bits.Flip(mask, v);
            if (workspace.Restrict(good, new Cube(mask, known.Values)) != 1)
                Bits.Flip(mask, v);
        }

        return new Cube(mask, known.Values);
    }

    private static List<Forced> Leading(List<Forced> all, Cube enough)
    {
        ulong[] needed = Bits.Copy(enough.Mask);
        foreach (Forced step in Enumerable.Reverse(all).Where(step => Bits.Get(needed, step.Variable)))
            Array.ForEach(step.Causes, cause => Bits.Set(needed, cause, true));
        return all.FindAll(step => Bits.Get(needed, step.Variable));
    }
}
