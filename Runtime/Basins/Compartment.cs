using BnGen.Attractors;
using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Kernels;

namespace BnGen.Basins;

/// <summary>
/// The attractors that give the same values to the variables that never change. A state can reach only those of its
/// own compartment, so their basins are computed with those values in place.
/// </summary>
internal sealed class Compartment(Cube values, List<LocalAttractor> attractors)
{
    /// <summary>The inputs, and the variables that keep their value given those.</summary>
    public Cube Fixed { get; } = values;

    public List<LocalAttractor> Attractors { get; } = attractors;

    /// <summary>Which variables each basin depends on, once a basin has been asked for.</summary>
    public BasinSupports? Supports { get; set; }

    /// <summary>The states that can reach more than one of the attractors, once that is known.</summary>
    public Factor? Contested { get; set; }

    /// <summary>Splits a component's attractors into compartments, whose cubes are disjoint.</summary>
    public static List<Compartment> Split(
        CompiledNetwork network, Subsystem component, IEnumerable<LocalAttractor> attractors, Meter meter)
    {
        var compartments = new List<Compartment>();
        var work = new Stack<Compartment>([new Compartment(Cube.Everything(network.Words), [.. attractors])]);
        while (work.TryPop(out Compartment? compartment))
        {
            meter.Check();
            ulong[] unknown = compartment.Moving(component, out ulong[] state);
            bool isAlone = compartment.Attractors.Count == 1;
            int[] inputs = isAlone ? [] : Percolation.Inputs(network, component.Variables, state, unknown);
            if (inputs.Length == 0)
            {
                compartments.Add(compartment);
                continue;
            }

            ulong[] mask = Bits.Of(network.Words, inputs);
            var settings = compartment.Attractors.GroupBy(attractor => attractor.Pattern.Within(mask).Values, Bits.Equality);
            foreach (var group in settings)
                work.Push(new Compartment(compartment.Fixed.With(new Cube(mask, group.Key)), [.. group]));
        }

        return compartments;
    }

    /// <summary>The component's other variables, and a state with the inputs' values.</summary>
    public ulong[] Moving(Subsystem component, out ulong[] state)
    {
        state = Bits.Copy(component.Context);
        Bits.Assign(state, Fixed.Mask, Fixed.Values);
        return Bits.Except(component.Mask, Fixed.Mask);
    }
}
