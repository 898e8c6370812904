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
    private readonly Operation _serveSome;
    private readonly Operation _serveEach;
    private readonly Operation _relax;
    private readonly Operation _upward;
    private readonly Operation _togglesSome;
    private readonly Operation _togglesEvery;

    public ToggleAlgebra(Workspace workspace, ToggleRules rules)
    {
        _workspace = workspace;
        _store = workspace.Store;
        _rules = rules;
        _serveSome = _store.Define(nameof(_serveSome), Third.Node);
        _serveEach = _store.Define(nameof(_serveEach), Third.Node);
        _relax = _store.Define(nameof(_relax), Third.Number);
        _upward = _store.Define(nameof(_upward), Third.Number);
        _togglesSome = _store.Define(nameof(_togglesSome), Third.Node);
        _togglesEvery = _store.Define(nameof(_togglesEvery), Third.Node);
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
        if (_store.TryRecall(_serveSome, care, source, basin, out int known))
            return known;
        int level = _store.Split(care, source, basin, out int c0, out int c1, out int s0, out int s1, out int b0, out int b1);
        int without = ServeEither(c0, s0, b0, s1, b1);
        Permit permit = PermitAt(level);
        int with;
        if (AddsNothing(c0, c1, without))
        {
            with = c1;
        }
        else if (permit == Permit.Both && !CanReuseUntoggled(c0, s0, s1, b0, b1))
        {
            // With the variable in the set its value no longer matters, in the source or in the basin.
            with = ServeSome(c1, _store.Or(s0, s1), _store.Or(b0, b1));
        }
        else
        {
            int mayRise = (permit & Permit.On) != 0 ? s0 : 0;
            int mayFall = (permit & Permit.Off) != 0 ? s1 : 0;
            with = c0 == c1 ? without : ServeEither(c1, s0, b0, s1, b1);
            if (with != c1)
                with = _store.Or(with, ServeEither(c1, mayRise, b1, mayFall, b0));
        }

        return _store.Remember(_serveSome, care, source, basin, _store.Make(level, without, with));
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
        if (_store.TryRecall(_serveEach, care, states, basin, out int known))
            return known;
        int level = _store.Split(care, states, basin, out int c0, out int c1, out int s0, out int s1, out int b0, out int b1);
        int without = ServeEach(ServeEach(c0, s0, b0), s1, b1), with = c1;
        if (!AddsNothing(c0, c1, without))
        {
            Permit permit = PermitAt(level);
            int either = _store.Or(b0, b1);
            with = permit == Permit.Both
                ? ServeEach(c1, _store.Or(s0, s1), either)
                : ServeEach(ServeEach(c1, s0, permit == Permit.On ? either : b0), s1, permit == Permit.Off ? either : b1);
        }

        return _store.Remember(_serveEach, care, states, basin, _store.Make(level, without, with));
    }

    /// <summary>The states that some subset of a chain's variables takes into the basin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Relax(int basin, int chain)
    {
        if (basin <= 1 || (chain = _store.ChainFrom(chain, _store.Level(basin))) == 1)
            return basin;
        if (_store.TryRecall(_relax, basin, chain, 0, out int known))
            return known;
        DiagramStore.Node node = _store[basin];
        Permit permit = _store.Level(chain) == node.Level ? PermitAt(node.Level) : Permit.None;
        int low = Relax(node.Low, chain), high = permit == Permit.Both && low == 1 ? 1 : Relax(node.High, chain);
        int either = permit == Permit.None ? 0 : _store.Or(low, high);
        int result = _store.Make(
            node.Level, (permit & Permit.On) != 0 ? either : low, (permit & Permit.Off) != 0 ? either : high);
        return _store.Remember(_relax, basin, chain, 0, result);
    }

    /// <summary>
    /// The sets that, toggled whole, take some state of the source into the basin, or every state if the rules say so.
    /// </summary>
    public int Toggles(int source, int basin, int[] scope)
    {
        int restricted = _workspace.Chain(Array.FindAll(scope, v => _rules.Permits[v] != Permit.Both));
        return Toggles(source, basin, restricted, _rules.FromEveryState);
    }

    /// <summary>A family with all its supersets.</summary>
    public int Upward(int family)
    {
        if (family <= 1)
            return family;
        if (_store.TryRecall(_upward, family, 0, 0, out int known))
            return known;
        DiagramStore.Node node = _store[family];
        int without = Upward(node.Low), with = without == 1 ? 1 : _store.Or(without, Upward(node.High));
        return _store.Remember(_upward, family, 0, 0, _store.Make(node.Level, without, with));
    }

    // No set of interest has the variable, or all of them already serve without it.
    private static bool AddsNothing(int careWithout, int careWith, int servingWithout) =>
        careWith == 0 || (careWithout == careWith && servingWithout == careWithout);

    // The source has one value here, so only the basin's other branch is new: cheaper than uniting the two branches.
    private static bool CanReuseUntoggled(int careWithout, int s0, int s1, int b0, int b1) =>
        (s0 == 0 || s1 == 0) && careWithout != 0 && b0 != b1;

    // A restricted level matters even where neither diagram tests it, so the recursion stops at each.
    private int Toggles(int source, int basin, int restricted, bool every)
    {
        if (source == 0 || basin == 0)
            return source == 0 && every ? 1 : 0;
        if (source == 1 && basin != 1 && every)
            return 0;
        if (restricted == 1 && (source == 1 || basin == 1))
            return 1;
        Operation operation = every ? _togglesEvery : _togglesSome;
        if (_store.TryRecall(operation, source, basin, restricted, out int known))
            return known;
        int level = _store.Split(restricted, source, basin, out _, out int rest, out int s0, out int s1, out int b0, out int b1);
        Permit permit = rest == restricted ? Permit.Both : PermitAt(level);
        int without = Join(Toggles(s0, b0, rest, every), Toggles(s1, b1, rest, every));
        int with = Join(Toggles(s0, (permit & Permit.On) != 0 ? b1 : 0, rest, every),
            Toggles(s1, (permit & Permit.Off) != 0 ? b0 : 0, rest, every));
        return _store.Remember(operation, source, basin, restricted, _store.Make(level, without, with));

        int Join(int a, int b) => every ? _store.And(a, b) : _store.Or(a, b);
    }

    private int ServeEither(int care, int s0, int b0, int s1, int b1)
    {
        int first = ServeSome(care, s0, b0);
        return first == care ? care : _store.Or(first, ServeSome(care, s1, b1));
    }

    private Permit PermitAt(int level) => _rules.Permits[_workspace.Order[level]];
}
