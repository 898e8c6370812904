using System.Runtime.CompilerServices;
using BnGen.Diagrams;

namespace BnGen.Control;

/// <summary>
/// Families of variable sets as diagrams, in which a level is on when its variable is in the set. Each is built by
/// one recursion over a source and a basin, so the lattice of sets is never walked.
/// </summary>
internal sealed class ToggleAlgebra
{
    private readonly Workspace _workspace;
    private readonly DiagramStore _store;
    private readonly ToggleRules _rules;

    public ToggleAlgebra(Workspace workspace, ToggleRules rules)
    {
        (_workspace, _store, _rules) = (workspace, workspace.Store, rules);
        if (workspace.CacheAssumption is Permit[] assumed && assumed != rules.Permits && !assumed.SequenceEqual(rules.Permits))
            _store.Forget();
        workspace.CacheAssumption = rules.Permits;
    }

    /// <summary>The sets of <paramref name="care"/> with a subset that takes some state of the source into the basin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int ServeSome(int care, int source, int basin)
    {
        if (care == 0 || source == 0 || basin == 0)
            return 0;
        if (source == 1 || basin == 1 || source == basin)
            return care;
        if (_store.TryRecall(Operation.ServeSome, care, source, basin, out int known))
            return known;
        int level = Split(care, source, basin, out int c0, out int c1, out int s0, out int s1, out int b0, out int b1);
        int without = ServeEither(c0, s0, b0, s1, b1);
        Permit permit = PermitAt(level);
        int with;
        if (c1 == 0 || (c0 == c1 && without == c0))
        {
            with = c1;
        }
        else if (permit == Permit.Both && ((s0 != 0 && s1 != 0) || c0 == 0 || b0 == b1))
        {
            with = ServeSome(c1, _store.Or(s0, s1), _store.Or(b0, b1));
        }
        else
        {
            with = c0 == c1 ? without : ServeEither(c1, s0, b0, s1, b1);
            if (with != c1)
                with = _store.Or(
                    with, ServeEither(c1, (permit & Permit.On) != 0 ? s0 : 0, b1, (permit & Permit.Off) != 0 ? s1 : 0, b0));
        }

        return _store.Remember(Operation.ServeSome, care, source, basin, _store.Make(level, without, with));
    }

    /// <summary>
    /// The sets of <paramref name="care"/> that have, for each of the states, a subset that takes it into the basin.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int ServeEach(int care, int states, int basin)
    {
        if (care == 0 || states == 0 || basin == 1 || states == basin)
            return care;
        if (basin == 0)
            return 0;
        if (_store.TryRecall(Operation.ServeEach, care, states, basin, out int known))
            return known;
        int level = Split(care, states, basin, out int c0, out int c1, out int s0, out int s1, out int b0, out int b1);
        int without = ServeEach(ServeEach(c0, s0, b0), s1, b1), with = c1;
        if (c1 != 0 && (c0 != c1 || without != c0))
        {
            Permit permit = PermitAt(level);
            int either = _store.Or(b0, b1);
            with = permit == Permit.Both
                ? ServeEach(c1, _store.Or(s0, s1), either)
                : ServeEach(ServeEach(c1, s0, permit == Permit.On ? either : b0), s1, permit == Permit.Off ? either : b1);
        }

        return _store.Remember(Operation.ServeEach, care, states, basin, _store.Make(level, without, with));
    }

    /// <summary>The states that some subset of a chain's variables takes into the basin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Relax(int basin, int chain)
    {
        if (basin <= 1 || (chain = _store.ChainFrom(chain, _store.Level(basin))) == 1)
            return basin;
        if (_store.TryRecall(Operation.Binary, basin, chain, (int)Binary.Relax, out int known))
            return known;
        DiagramStore.Node node = _store[basin];
        Permit permit = _store.Level(chain) == node.Level ? PermitAt(node.Level) : Permit.None;
        int low = Relax(node.Low, chain), high = permit == Permit.Both && low == 1 ? 1 : Relax(node.High, chain);
        int either = permit == Permit.None ? 0 : _store.Or(low, high);
        int result = _store.Make(
            node.Level, (permit & Permit.On) != 0 ? either : low, (permit & Permit.Off) != 0 ? either : high);
        return _store.Remember(Operation.Binary, basin, chain, (int)Binary.Relax, result);
    }

    /// <summary>
    /// The sets that, toggled whole, take some state of the source into the basin, or every state if the rules say so.
    /// </summary>
    public int Toggles(int source, int basin, int[] scope) =>
        Toggles(source, basin, _workspace.Chain(Array.FindAll(scope, v => _rules.Permits[v] != Permit.Both)),
            _rules.FromEveryState);

    /// <summary>A family with all its supersets.</summary>
    public int Upward(int family)
    {
        if (family <= 1)
            return family;
        if (_store.TryRecall(Operation.Binary, family, 0, (int)Binary.Upward, out int known))
            return known;
        DiagramStore.Node node = _store[family];
        int without = Upward(node.Low), with = without == 1 ? 1 : _store.Or(without, Upward(node.High));
        return _store.Remember(Operation.Binary, family, 0, (int)Binary.Upward, _store.Make(node.Level, without, with));
    }

    // A restricted level matters even where neither diagram tests it, so the recursion stops at each.
    private int Toggles(int source, int basin, int restricted, bool every)
    {
        if (source == 0 || basin == 0)
            return source == 0 && every ? 1 : 0;
        if (source == 1 && basin != 1 && every)
            return 0;
        if (restricted == 1 && (source == 1 || basin == 1))
            return 1;
        Operation operation = every ? Operation.TogglesEvery : Operation.TogglesSome;
        if (_store.TryRecall(operation, source, basin, restricted, out int known))
            return known;
        int level = Split(restricted, source, basin, out _, out int rest, out int s0, out int s1, out int b0, out int b1);
        Permit permit = rest == restricted ? Permit.Both : PermitAt(level);
        int without = Join(Toggles(s0, b0, rest, every), Toggles(s1, b1, rest, every));
        int with = Join(Toggles(s0, (permit & Permit.On) != 0 ? b1 : 0, rest, every),
            Toggles(s1, (permit & Permit.Off) != 0 ? b0 : 0, rest, every));
        return _store.Remember(operation, source, basin, restricted, _store.Make(level, without, with));

        int Join(int a, int b) => every ? _store.And(a, b) : _store.Or(a, b);
    }

    private int ServeEither(int care, int s0, int b0, int s1, int b1) =>
        ServeSome(care, s0, b0) is var first && first == care ? care : _store.Or(first, ServeSome(care, s1, b1));

    private Permit PermitAt(int level) => _rules.Permits[_workspace.Order[level]];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Split(int a, int b, int c, out int a0, out int a1, out int b0, out int b1, out int c0, out int c1)
    {
        int level = Math.Min(_store.Level(a), Math.Min(_store.Level(b), _store.Level(c)));
        _store.Split(a, level, out a0, out a1);
        _store.Split(b, level, out b0, out b1);
        _store.Split(c, level, out c0, out c1);
        return level;
    }
}
