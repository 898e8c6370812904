using BnGen.Attractors;
using BnGen.Core;
using BnGen.Diagrams;

namespace BnGen.Basins;

/// <summary>Listed attractors that are a product: any of some in one component with any of some in the next.</summary>
internal abstract class AttractorSet(Decomposition decomposition) : Goal
{
    public Decomposition Decomposition => decomposition;

    /// <summary>The attractors of a component that belong to it, ascending.</summary>
    public abstract int[] Members(Component component);

    public Region BasinIn(Component component, ControlMode mode) => component.Basins.Of(Members(component), mode);

    public override Region Basin(ControlMode mode)
    {
        // The whole-network method takes no shortcut, not even for an attractor that is alone.
        bool skipsLoneAttractors = decomposition.Analysis.Options.BlockWise;
        List<Component> components = skipsLoneAttractors ? decomposition.Multistable : decomposition.Components;
        return decomposition.Product(components, component => BasinIn(component, mode));
    }
}

/// <summary>One attractor of the whole network.</summary>
internal sealed class WholeAttractor : AttractorSet
{
    public WholeAttractor(Decomposition decomposition, int[] choices)
        : base(decomposition)
    {
        Choices = choices;
        Least = Bits.Copy(decomposition.Analysis.Pins.Values);
        foreach (Component component in decomposition.Components)
            Bits.Assign(Least, component.System.Mask, In(component).Least);
    }

    /// <summary>Its attractor in each multistable component.</summary>
    public int[] Choices { get; }

    public ulong[] Least { get; }

    public bool IsFixedPoint => Decomposition.Components.TrueForAll(component => In(component).IsFixedPoint);

    public Region States => field ??= Decomposition.Product(Decomposition.Components, component => In(component).States);

    public int ChoiceIn(Component component) => component.Slot < 0 ? 0 : Choices[component.Slot];

    public LocalAttractor In(Component component) => component.Attractors[ChoiceIn(component)];

    public override int[] Members(Component component) => [ChoiceIn(component)];
}

/// <summary>The listed attractors in which some markers are constant at given values.</summary>
internal sealed class MarkedAttractors(Decomposition decomposition, Cube markers) : AttractorSet(decomposition)
{
    public bool IsEmpty
    {
        get
        {
            Cube pins = Decomposition.Analysis.Pins;
            bool agreesWithPins = markers.Within(pins.Mask).Contains(pins);
            return !agreesWithPins || Decomposition.Components.Exists(component => Members(component).Length == 0);
        }
    }

    public override int[] Members(Component component)
    {
        Cube own = markers.Within(component.System.Mask);
        return [.. Enumerable.Range(0, component.Attractors.Count).Where(i => own.Contains(component.Attractors[i].Pattern))];
    }
}
