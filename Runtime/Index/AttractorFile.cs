using BnGen.Attractors;
using BnGen.Basins;
using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Spaces;

namespace BnGen.Index;

/// <summary>The content of a saved index of attractors: each component's attractors and their basins.</summary>
internal static class AttractorFile
{
    public static void Write(Stream stream, Decomposition decomposition, AttractorTable table) =>
        IndexWriter.Write(stream, IndexFormat.Attractors, decomposition.Analysis, writer =>
        {
            writer.Number(decomposition.Components.Count);
            foreach (Component component in decomposition.Components)
            {
                writer.List(component.System.Variables);
                writer.Number(component.Attractors.Count);
                for (int choice = 0; choice < component.Attractors.Count; choice++)
                    WriteAttractor(writer, component, choice, table);
            }
        });

    public static Decomposition Read(Stream stream, Analysis analysis)
    {
        var reader = IndexReader.Open(stream, IndexFormat.Attractors, analysis);
        ulong[] unclaimed = Bits.Copy(analysis.Whole.Mask);
        var groups = new List<int[]>();
        var stored = new List<List<Stored>>();
        for (int count = reader.Number(analysis.Network.Count + 1); groups.Count < count;)
        {
            var system = new Subsystem([.. reader.Variables(unclaimed).Order()], analysis.Pins.Values);
            int attractors = reader.Number(reader.Left);
            IndexReader.Require(attractors > 0);
            groups.Add(system.Variables);
            stored.Add([]);
            while (stored[^1].Count < attractors)
            {
                analysis.Meter.Check();
                stored[^1].Add(ReadAttractor(reader, system, hasBasins: attractors > 1));
            }
        }

        IndexReader.Require(reader.Left == 0 && Bits.Count(unclaimed) == 0);
        List<Part> parts = Part.Of(analysis, groups);
        return new Decomposition(analysis, [.. parts.Zip(stored, (part, attractors) => Restore(analysis, part, attractors))]);
    }

    private static void WriteAttractor(IndexWriter writer, Component component, int choice, AttractorTable table)
    {
        LocalAttractor attractor = component.Attractors[choice];
        writer.Words(attractor.Pattern.Mask);
        writer.Words(attractor.Least);
        writer.Number(attractor.States.Factors.Length);
        foreach (Factor part in attractor.States.Factors)
            writer.WriteDiagram((Diagram)part);
        if (component.Slot < 0)
            return;
        writer.WriteDiagram(table.DiagramOf(component, choice, ControlMode.Existential));
        writer.WriteDiagram(table.DiagramOf(component, choice, ControlMode.Absolute));
    }

    private static Stored ReadAttractor(IndexReader reader, Subsystem system, bool hasBasins)
    {
        ulong[] constant = reader.Words(), least = reader.Words(), varying = Bits.Copy(system.Mask);
        IndexReader.Claim(Bits.Members(constant), varying);
        bool isFixedPoint = Bits.Count(varying) == 0;
        int count = reader.Number(system.Variables.Length + 1);
        Factor[] parts = [.. Enumerable.Range(0, count).Select(_ => reader.ReadDiagram(varying))];
        var attractor = new LocalAttractor(new Region(new Cube(constant, least), parts), least, isFixedPoint);
        return new Stored(attractor, Basin(), Basin());

        Region Basin() => new(Cube.Everything(least.Length), hasBasins ? [reader.ReadDiagram(Bits.Copy(system.Mask))] : []);
    }

    private static Component Restore(Analysis analysis, Part part, List<Stored> stored)
    {
        List<LocalAttractor> attractors = stored.ConvertAll(item => item.Attractor);
        var component = new Component(analysis, part, attractors, SynchronousSolver.For(analysis, part.System));
        stored.ForEach(item => component.Basins.Restore(item.Attractor, item.Weak, item.Strong));
        return component;
    }

    private sealed record Stored(LocalAttractor Attractor, Region Weak, Region Strong);
}
