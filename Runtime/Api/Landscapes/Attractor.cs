using BnGen.Basins;
using BnGen.CompilerServices;
using BnGen.Core;

namespace BnGen;

/// <summary>A set of states that the network cannot leave, each of which can reach the others.</summary>
public sealed class Attractor<TState> : Target<TState>
    where TState : struct, IPackedState<TState>
{
    private int _index = -1;

    internal Attractor(Landscape<TState> landscape, WholeAttractor attractor)
        : base(landscape.Dynamics) => (Landscape, Whole) = (landscape, attractor);

    /// <summary>Its place in <see cref="Landscape{TState}.Attractors"/>.</summary>
    public int Index
    {
        get
        {
            // Listing the attractors numbers them.
            if (_index < 0)
                _ = Landscape.Attractors;
            return _index;
        }

        internal set => _index = value;
    }

    /// <summary>The name that a <see cref="FixedPointAttribute"/> gives it, if one does.</summary>
    public string? Name => IsFixedPoint ? Array.Find(Landscape.Analysis.Network.Model.FixedPoints, IsDeclaredBy)?.Name : null;

    /// <summary>Whether it is a single state.</summary>
    public bool IsFixedPoint => Whole.IsFixedPoint;

    /// <summary>A character for each variable: its value, or <c>*</c> where that varies.</summary>
    public string Pattern => Whole.States.Cube.Pattern(Landscape.Analysis.Network.Count);

    /// <summary>Its state whose pattern sorts first: for a fixed point, the only one.</summary>
    public TState LeastState => Landscape.Network.StateOf(Whole.Least);

    /// <summary>Its states.</summary>
    public StateSet<TState> States => field ??= StatesOf(Whole.States);

    internal Landscape<TState> Landscape { get; }

    internal WholeAttractor Whole { get; }

    internal override Goal Goal => Whole;

    internal override AttractorSet Set => Whole;

    /// <summary>A variable's value, or null if it varies.</summary>
    public bool? this[string variable] =>
        Whole.States.Cube[Landscape.Network.IndexOf(variable)] is not Truth.Unknown and var value ? value == Truth.True : null;

    /// <summary>The pattern, after the name if it has one.</summary>
    public override string ToString() => Name is { } name ? $"{name} ({Pattern})" : Pattern;

    private bool IsDeclaredBy(NamedState point) => Bits.Equality.Equals(Bits.Of(Whole.Least.Length, point.Active), Whole.Least);
}
