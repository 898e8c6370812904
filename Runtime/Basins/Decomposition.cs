using BnGen.Attractors;
using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Spaces;

namespace BnGen.Basins;

/// <summary>All the attractors of a network, as those of its components. One of the network is a choice in each.</summary>
internal sealed class Decomposition
{
    public Decomposition(Analysis analysis, List<Component> components)
    {
        Analysis = analysis;
        Components = components;
        Multistable = components.FindAll(component => component.Attractors.Count > 1);
        for (int slot = 0; slot < Multistable.Count; slot++)
            Multistable[slot].Slot = slot;
    }

    public Analysis Analysis { get; }

    public List<Component> Components { get; }

    /// <summary>The components that have more than one attractor.</summary>
    public List<Component> Multistable { get; }

    public BigInteger AttractorCount =>
        Multistable.Aggregate(BigInteger.One, (count, component) => count * component.Attractors.Count);

    /// <summary>Finds every attractor.</summary>
    public static Decomposition Search(Analysis analysis) => new(analysis, Part.Split(analysis).ConvertAll(part =>
    {
        var synchronous = SynchronousSolver.For(analysis, part.System);
        return new Component(analysis, part, AttractorSearch.Run(analysis, part, synchronous), synchronous);
    }));

    /// <summary>The attractors in ascending order of their least states, if the limits allow so many.</summary>
    public List<WholeAttractor> List()
    {
        Analysis.Meter.CheckAttractors(AttractorCount);
        int count = (int)AttractorCount;
        Analysis.Meter.Require(count * (200L + (8 * Analysis.Network.Words)));
        var attractors = new List<WholeAttractor>(count);
        for (int number = 0; number < count; number++)
        {
            var choices = new int[Multistable.Count];
            for (int slot = 0, rest = number; slot < choices.Length; slot++)
                rest = Math.DivRem(rest, Multistable[slot].Attractors.Count, out choices[slot]);
            attractors.Add(new WholeAttractor(this, choices));
        }

        attractors.Sort((a, b) => Bits.Compare(a.Least, b.Least));
        return attractors;
    }

    /// <summary>The attractor that a state is in, or null if it is transient or contradicts a pin.</summary>
    public WholeAttractor? Find(ReadOnlySpan<ulong> state)
    {
        var choices = new int[Multistable.Count];
        foreach (Component component in Components)
        {
            int choice = component.Find(state);
            if (choice < 0)
                return null;
            if (component.Slot >= 0)
                choices[component.Slot] = choice;
        }

        return Analysis.Pins.Contains(state) ? new WholeAttractor(this, choices) : null;
    }

    /// <summary>The attractors that a state can reach, in their order. Only the basins of its own setting are computed.</summary>
    public List<WholeAttractor> Reachable(ulong[] state)
    {
        var setting = new Cube(Bits.Of(state.Length, Analysis.Inputs), state);
        List<int[]> choices = [[]];
        foreach (Component component in Multistable)
        {
            Cube own = setting.Within(component.System.Mask);
            int[] reached = [.. Enumerable.Range(0, component.Attractors.Count)
                .Where(i => own.Contains(component.Attractors[i].Pattern))
                .Where(i => component.Basins.Of([i], ControlMode.Existential).Contains(state))];
            Analysis.Meter.CheckAttractors((BigInteger)choices.Count * reached.Length);
            choices = [.. choices.SelectMany(_ => reached, (earlier, choice) => (int[])[.. earlier, choice])];
        }

        List<WholeAttractor> attractors = choices.ConvertAll(choice => new WholeAttractor(this, choice));
        attractors.Sort((a, b) => Bits.Compare(a.Least, b.Least));
        return attractors;
    }

    /// <summary>The product of a set from each of some components, with the pins.</summary>
    public Region Product(List<Component> components, Func<Component, Region> regionOf)
    {
        ulong[] mask = Bits.Copy(Analysis.Pins.Mask), values = Bits.Copy(Analysis.Pins.Values);
        var factors = new List<Factor>();
        foreach (Component component in components)
        {
            Region region = regionOf(component);
            Bits.Assign(mask, region.Cube.Mask, region.Cube.Mask);
            Bits.Assign(values, region.Cube.Mask, region.Cube.Values);
            factors.AddRange(region.Factors);
        }

        return new Region(new Cube(mask, values), [.. factors]);
    }
}
