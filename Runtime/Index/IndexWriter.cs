using System.Buffers.Binary;
using BnGen.Diagrams;
using BnGen.Spaces;

namespace BnGen.Index;

/// <summary>Writes the parts of a saved index.</summary>
internal sealed class IndexWriter(BinaryWriter body)
{
    /// <summary>Writes the header, what the index was made for, its content, and the checksum.</summary>
    public static void Write(Stream stream, int version, Analysis analysis, Action<IndexWriter> writeContent)
    {
        var buffer = new MemoryStream();
        using var body = new BinaryWriter(buffer);
        var writer = new IndexWriter(body);
        body.Write(IndexFormat.Fingerprint(analysis.Network.Model));
        writer.Number((int)analysis.Options.Update);
        writer.Words(analysis.Pins.Mask);
        writer.Words(analysis.Pins.Values);
        writeContent(writer);

        Span<byte> header = stackalloc byte[IndexFormat.HeaderLength];
        IndexFormat.Magic.CopyTo(header);
        BinaryPrimitives.WriteInt32LittleEndian(header[8..], version);
        BinaryPrimitives.WriteInt64LittleEndian(header[12..], buffer.Length);
        ReadOnlySpan<byte> written = buffer.GetBuffer().AsSpan(0, (int)buffer.Length);
        stream.Write(header);
        stream.Write(written);
        stream.Write(IndexFormat.Checksum(header, written));
    }

    public void Number(int number) => body.Write(number);

    public void Bytes(byte[] bytes)
    {
        body.Write(bytes.Length);
        body.Write(bytes);
    }

    public void WriteDiagram(Diagram diagram)
    {
        List(diagram.Variables);
        body.Write(diagram.Nodes.Length - 2);
        foreach (var (rank, low, high) in diagram.Nodes.AsSpan(2))
        {
            body.Write(rank);
            body.Write(low);
            body.Write(high);
        }
    }

    public void List(int[] numbers)
    {
        body.Write(numbers.Length);
        Array.ForEach(numbers, body.Write);
    }

    public void Words(ulong[] words) => Array.ForEach(words, body.Write);
}
