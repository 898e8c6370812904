using System.Runtime.CompilerServices;

namespace BnGen.Diagrams;

/// <summary>
/// A variable's transition: a state joins a set if it satisfies the guard and, with that level flipped, is in the set.
/// </summary>
internal readonly record struct Transition(int Level, int Guard);

/// <summary>
/// Closes sets under transitions, bottom up (Ciardo, Lüttgen and Siminiceanu). A transition touches nothing above
/// the top level of its guard, so each node can be closed under those at and below its level by itself, and once.
/// </summary>
internal sealed class Saturation(DiagramStore store)
{
    private readonly Operation _fire = store.Define(nameof(Fire), Third.Number);
    private readonly Operation _saturate = store.Define(nameof(Saturate), Third.Number);

    // Equal stages are one object, so systems that agree on their lower levels share the cached results there.
    private readonly Dictionary<Stage, Stage> _stages = [];

    /// <summary>The least set that holds <paramref name="set"/> and is closed. The guards must be kept in the store.</summary>
    public int Close(int set, IEnumerable<Transition> transitions)
    {
        List<Transition> sorted = [.. transitions.Where(transition => transition.Guard != 0)];
        sorted.Sort((a, b) => Top(a) != Top(b) ? Top(b) - Top(a) : b.Level - a.Level);
        Stage? stage = null;
        for (int from = 0, to = 0; from < sorted.Count; from = to)
        {
            while (to < sorted.Count && Top(sorted[to]) == Top(sorted[from]))
                to++;
            var fresh = new Stage(_stages.Count, Top(sorted[from]), [.. sorted.GetRange(from, to - from)], stage);
            if (!_stages.TryGetValue(fresh, out stage))
                _stages.Add(fresh, stage = fresh);
        }

        return Saturate(set, stage);
    }

    /// <summary><c>set | (guard &amp; flip(set))</c> in one recursion, with no second copy of the variables.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Fire(int set, int guard, int flipped)
    {
        DiagramStore s = store;
        if (guard == 0 || s.Level(set) > flipped)
            return set;
        if (s.TryRecall(_fire, set, guard, flipped, out int known))
            return known;
        int level = s.Split(set, guard, out int set0, out int set1, out int guard0, out int guard1);
        int low, high;
        if (level == flipped)
            (low, high) = (s.OrAnd(set0, set1, guard0), s.OrAnd(set1, set0, guard1));
        else
            (low, high) = (Fire(set0, guard0, flipped), Fire(set1, guard1, flipped));
        return s.Remember(_fire, set, guard, flipped, low == set0 && high == set1 ? set : s.Make(level, low, high));
    }

    private int FireAll(int set, Transition[] transitions)
    {
        foreach (var (level, guard) in transitions)
            set = Fire(set, guard, level);
        return set;
    }

    private int Top(Transition transition) => Math.Min(transition.Level, store.Level(transition.Guard));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Saturate(int set, Stage? stage)
    {
        DiagramStore s = store;
        if (set <= 1 || stage is null)
            return set;
        if (s.TryRecallClosure(_saturate, set, stage.Id, out int result))
            return result;

        s.Push(set);
        int level = s.Level(set);
        if (level < stage.Top)
        {
            DiagramStore.Node node = s[set];
            int low = Saturate(node.Low, stage);
            s.Push(low);
            int high = Saturate(node.High, stage);
            s.Pop();
            result = low == node.Low && high == node.High ? set : s.Make(level, low, high);
        }
        else
        {
            s.Reclaim();
            result = Saturate(set, stage.Below);
            for (int fired; (fired = FireAll(result, stage.Transitions)) != result;)
                result = Saturate(fired, stage.Below);
        }

        s.Pop();
        if (result != set)
            s.RememberClosure(_saturate, result, stage.Id, result);
        s.RememberClosure(_saturate, set, stage.Id, result);
        return result;
    }

    /// <summary>The transitions with one top level, and the stages under them.</summary>
    private sealed class Stage(int id, int top, Transition[] transitions, Stage? below)
    {
        public readonly int Id = id;
        public readonly int Top = top;
        public readonly Transition[] Transitions = transitions;
        public readonly Stage? Below = below;

        public override bool Equals(object? obj) =>
            obj is Stage other && ReferenceEquals(Below, other.Below) && Transitions.AsSpan().SequenceEqual(other.Transitions);

        public override int GetHashCode()
        {
            int hash = Below?.Id ?? -1;
            foreach (Transition transition in Transitions)
                hash = (((hash * 8191) + transition.Guard) * 8191) + transition.Level;
            return hash;
        }
    }
}
