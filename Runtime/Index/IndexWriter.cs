using System.Buffers.Binary;
using BnGen.Attractors;
using BnGen.Basins;
using BnGen.Diagrams;
using BnGen.Spaces;

namespace BnGen.Index;

/// <summary>Writes a landscape's attractors and basins.</summary>
internal sealed class IndexWriter(BinaryWriter body)
{
    public static void Write(Stream stream, Decomposition decomposition, Func<Component, int, ControlMode, Diagram> basinOf)
    {
        var buffer = new MemoryStream();
        using var body = new BinaryWriter(buffer);
        new IndexWriter(body).WriteBody(decomposition, basinOf);

        Span<byte> header = stackalloc byte[IndexFormat.HeaderLength];
        IndexFormat.Magic.CopyTo(header);
        BinaryPrimitives.WriteInt32LittleEndian(header[8..], IndexFormat.Version);
        BinaryPrimitives.WriteInt64LittleEndian(header[12..], buffer.Length);
        ReadOnlySpan<byte> written = buffer.GetBuffer().AsSpan(0, (int)buffer.Length);
        stream.Write(header);
        stream.Write(written);
        stream.Write(IndexFormat.Checksum(header, written));
    }

    private void WriteBody(Decomposition decomposition, Func<Component, int, ControlMode, Diagram> basinOf)
    {
        Analysis analysis = decomposition.Analysis;
        body.Write(IndexFormat.Fingerprint(analysis.Network.Model));
        body.Write((int)analysis.Options.Update);
        WriteWords(analysis.Pins.Mask);
        WriteWords(analysis.Pins.Values);
        body.Write(decomposition.Components.Count);
        foreach (Component component in decomposition.Components)
        {
            WriteList(component.System.Variables);
            body.Write(component.Attractors.Count);
            for (int choice = 0; choice < component.Attractors.Count; choice++)
            {
                LocalAttractor attractor = component.Attractors[choice];
                WriteWords(attractor.Pattern.Mask);
                WriteWords(attractor.Least);
                body.Write(attractor.States.Factors.Length);
                foreach (Factor part in attractor.States.Factors)
                    WriteDiagram((Diagram)part);
                if (component.Slot < 0)
                    continue;
                WriteDiagram(basinOf(component, choice, ControlMode.Existential));
                WriteDiagram(basinOf(component, choice, ControlMode.Absolute));
            }
        }
    }

    private void WriteDiagram(Diagram diagram)
    {
        WriteList(diagram.Variables);
        body.Write(diagram.Nodes.Length - 2);
        foreach (var (rank, low, high) in diagram.Nodes.AsSpan(2))
        {
            body.Write(rank);
            body.Write(low);
            body.Write(high);
        }
    }

    private void WriteList(int[] numbers)
    {
        body.Write(numbers.Length);
        Array.ForEach(numbers, body.Write);
    }

    private void WriteWords(ulong[] words) => Array.ForEach(words, body.Write);
}
