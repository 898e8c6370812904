using BnGen.Basins;
using BnGen.CompilerServices;
using BnGen.Diagrams;
using BnGen.Spaces;

namespace BnGen.Index;

/// <summary>Both basins of every attractor, laid out for queries. Attractors share the diagrams of their components.</summary>
internal sealed class AttractorTable
{
    // By mode, multistable component and attractor of that component.
    private readonly IndexedDiagram[][][] _diagrams;

    // By mode and attractor of the network.
    private readonly IndexedBasin[][] _basins;

    // The attractors' numbers, by their choices in the multistable components read as the digits of one number.
    private readonly int[] _numbers;

    private AttractorTable(IndexedDiagram[][][] diagrams, WholeAttractor[] attractors)
    {
        _diagrams = diagrams;
        _basins = Array.ConvertAll(diagrams, bySlot => Array.ConvertAll(attractors, attractor => BasinOf(attractor, bySlot)));
        _numbers = new int[attractors.Length];
        for (int number = 0; number < attractors.Length; number++)
        {
            int digits = 0;
            foreach (var (slot, choice) in attractors[number].Choices.Index())
                digits = (digits * diagrams[0][slot].Length) + choice;
            _numbers[digits] = number;
        }
    }

    /// <summary>Computes every basin. The attractors are all those of the network, in their order.</summary>
    public static AttractorTable Build(Decomposition decomposition, WholeAttractor[] attractors)
    {
        Analysis analysis = decomposition.Analysis;
        analysis.Meter.Require(attractors.Length * (64 + (16L * decomposition.Multistable.Count)));
        var made = new Dictionary<Diagram, IndexedDiagram>();
        var budget = new TableBudget(analysis.Meter);
        return new AttractorTable([LayOutAll(ControlMode.Existential), LayOutAll(ControlMode.Absolute)], attractors);

        IndexedDiagram[][] LayOutAll(ControlMode mode) => [.. decomposition.Multistable.Select(
            component => component.Attractors.Select((_, choice) => LayOut(component, choice, mode)).ToArray())];

        IndexedDiagram LayOut(Component component, int choice, ControlMode mode)
        {
            Diagram diagram = analysis.Diagrams.Flatten(component.Basins.Of(component.Attractors[choice], mode));
            analysis.Meter.Report(AnalysisStage.Index, choice, component.Attractors.Count);
            analysis.Meter.Require(2 * diagram.Bytes);
            if (!made.TryGetValue(diagram, out IndexedDiagram? indexed))
            {
                indexed = new IndexedDiagram(diagram, budget);
                made.Add(diagram, indexed);
            }

            return indexed;
        }
    }

    public IndexedBasin Basin(int attractor, ControlMode mode) =>
        (uint)mode < (uint)_basins.Length ? _basins[(int)mode][attractor] : throw new ArgumentOutOfRangeException(nameof(mode));

    public Diagram DiagramOf(Component component, int choice, ControlMode mode) =>
        _diagrams[(int)mode][component.Slot][choice].Single.Diagram;

    /// <summary>The number of the attractor whose strong basin holds a state, or -1.</summary>
    public int CommittedTo(ReadOnlySpan<ulong> state)
    {
        int digits = 0;
        foreach (IndexedDiagram[] basins in _diagrams[(int)ControlMode.Absolute])
        {
            int choice = 0;
            while (!basins[choice].Single.Contains(state))
            {
                if (++choice == basins.Length)
                    return -1;
            }

            digits = (digits * basins.Length) + choice;
        }

        return _numbers[digits];
    }

    public void CommittedTo<TState>(ReadOnlySpan<TState> states, Span<int> attractors)
        where TState : struct, IPackedState<TState>
    {
        Span<int> distances = stackalloc int[IndexedBasin.Stretch], choices = stackalloc int[IndexedBasin.Stretch];
        for (int first = 0; first < states.Length; first += IndexedBasin.Stretch)
        {
            Span<int> digits = attractors.Slice(first, Math.Min(IndexedBasin.Stretch, states.Length - first));
            digits.Clear();
            foreach (IndexedDiagram[] basins in _diagrams[(int)ControlMode.Absolute])
            {
                // Strong basins are disjoint, so at most one choice is added to the -1.
                choices.Fill(-1);
                for (int choice = 0; choice < basins.Length; choice++)
                {
                    basins[choice].Measure(states.Slice(first, digits.Length), distances, add: false);
                    for (int i = 0; i < digits.Length; i++)
                        choices[i] += (distances[i] - 1) >> 31 & (choice + 1);
                }

                for (int i = 0; i < digits.Length; i++)
                    digits[i] = (digits[i] | choices[i]) < 0 ? -1 : (digits[i] * basins.Length) + choices[i];
            }

            foreach (ref int number in digits)
                number = number < 0 ? -1 : _numbers[number];
        }
    }

    private static IndexedBasin BasinOf(WholeAttractor attractor, IndexedDiagram[][] bySlot) =>
        new([.. attractor.Choices.Select((choice, slot) => bySlot[slot][choice])]);
}
