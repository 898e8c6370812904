using BnGen.Attractors;
using BnGen.Basins;
using BnGen.CompilerServices;
using BnGen.Core;
using BnGen.Diagrams;

namespace BnGen;

/// <summary>A set of states that the network cannot leave, each of which can reach the others.</summary>
public sealed class Attractor<TState> : Target<TState>
    where TState : struct, IPackedState<TState>
{
    private int _index = -1;

    internal Attractor(Landscape<TState> landscape, int[] choices)
        : base(landscape)
    {
        Choices = choices;
        LeastWords = Bits.Copy(landscape.Analysis.Pins.Values);
        foreach (Component component in landscape.Analysis.Components)
            Bits.Assign(LeastWords, component.System.Mask, In(component).Least);
    }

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
    public string? Name => !IsFixedPoint ? null : Array.Find(
        Landscape.Analysis.Network.Model.FixedPoints, point =>
            Bits.Equality.Equals(Bits.Of(LeastWords.Length, point.Active), LeastWords))?.Name;

    /// <summary>Whether it is a single state.</summary>
    public bool IsFixedPoint => Landscape.Analysis.Components.TrueForAll(component => In(component).IsFixedPoint);

    /// <summary>A character for each variable: its value, or <c>*</c> where that varies.</summary>
    public string Pattern => string.Create(Landscape.Analysis.Network.Count, Region.Cube, (text, cube) =>
    {
        for (int v = 0; v < text.Length; v++)
            text[v] = "01*"[(int)cube[v]];
    });

    /// <summary>Its state whose pattern sorts first: for a fixed point, the only one.</summary>
    public TState LeastState => Landscape.Network.StateOf(LeastWords);

    /// <summary>Its states.</summary>
    public StateSet<TState> States => field ??= new StateSet<TState>(Landscape, Region);

    /// <summary>Its attractor in each multistable component.</summary>
    internal int[] Choices { get; }

    internal ulong[] LeastWords { get; }

    private Region Region =>
        field ??= Landscape.Analysis.Product(Landscape.Analysis.Components, component => In(component).States);

    /// <summary>A variable's value, or null if it varies.</summary>
    public bool? this[string variable] =>
        Region.Cube[Landscape.Network.IndexOf(variable)] is not Truth.Unknown and var value ? value == Truth.True : null;

    /// <summary>The pattern, after the name if it has one.</summary>
    public override string ToString() => Name is { } name ? $"{name} ({Pattern})" : Pattern;

    internal int ChoiceIn(Component component) => component.Slot < 0 ? 0 : Choices[component.Slot];

    internal LocalAttractor In(Component component) => component.Attractors[ChoiceIn(component)];

    internal override int[] Members(Component component) => [ChoiceIn(component)];
}
