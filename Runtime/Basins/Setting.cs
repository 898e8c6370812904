using BnGen.Attractors;
using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Kernels;

namespace BnGen.Basins;

/// <summary>
/// The attractors that give the same values to the variables that never change. A state can reach only those of its
/// own setting, so their basins are computed with those values in place.
/// </summary>
internal sealed class Setting(Cube inputs, List<LocalAttractor> attractors)
{
    /// <summary>The inputs, and the variables that keep their value given those.</summary>
    public Cube Inputs { get; } = inputs;

    public List<LocalAttractor> Attractors { get; } = attractors;

    /// <summary>Which variables decide each basin, once a basin has been asked for.</summary>
    public Deciders? Deciders { get; set; }

    /// <summary>The states that can reach more than one of the attractors, once that is known.</summary>
    public Factor? Undecided { get; set; }

    /// <summary>Splits a component's attractors into settings, whose cubes are disjoint.</summary>
    public static List<Setting> Split(
        CompiledNetwork network, Subsystem component, IEnumerable<LocalAttractor> attractors, Meter meter)
    {
        var settings = new List<Setting>();
        var work = new Stack<Setting>([new Setting(Cube.Everything(network.Words), [.. attractors])]);
        while (work.TryPop(out Setting? setting))
        {
            meter.Check();
            ulong[] unknown = setting.Moving(component, out ulong[] state);
            int[] inputs = setting.Attractors.Count == 1 ? [] : Percolation.Inputs(network, component.Variables, state, unknown);
            if (inputs.Length == 0)
            {
                settings.Add(setting);
                continue;
            }

            ulong[] mask = Bits.Of(network.Words, inputs);
            foreach (var group in setting.Attractors.GroupBy(attractor => attractor.Pattern.Within(mask).Values, Bits.Equality))
                work.Push(new Setting(setting.Inputs.With(new Cube(mask, group.Key)), [.. group]));
        }

        return settings;
    }

    /// <summary>The component's other variables, and a state with the inputs' values.</summary>
    public ulong[] Moving(Subsystem component, out ulong[] state)
    {
        state = Bits.Copy(component.Context);
        Bits.Assign(state, Inputs.Mask, Inputs.Values);
        ulong[] moving = Bits.Copy(component.Mask);
        for (int i = 0; i < moving.Length; i++)
            moving[i] &= ~Inputs.Mask[i];
        return moving;
    }
}
