using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Spaces;

namespace BnGen.Index;

/// <summary>Reads the parts of a saved index. Past the checksum it still checks every number that a query would trust.</summary>
internal sealed class IndexReader
{
    private readonly Analysis _analysis;
    private readonly byte[] _body;
    private int _at;

    private IndexReader(Analysis analysis, byte[] body) => (_analysis, _body) = (analysis, body);

    /// <summary>The bytes of the body that have not been read.</summary>
    public int Left => _body.Length - _at;

    /// <summary>Takes exactly one index of a version from a stream, and checks that it was made for this analysis.</summary>
    public static IndexReader Open(Stream stream, int version, Analysis analysis)
    {
        var header = new byte[IndexFormat.HeaderLength];
        int read = stream.ReadAtLeast(header, header.Length, throwOnEndOfStream: false);
        if (!header.AsSpan().StartsWith(IndexFormat.Magic))
            throw new InvalidDataException("This is not a BnGen index. Make one with CreateIndex and Save.");
        Require(read == header.Length);
        int found = BinaryPrimitives.ReadInt32LittleEndian(header.AsSpan(8));
        if (found != version)
        {
            throw new InvalidDataException(found switch
            {
                IndexFormat.Attractors => "This is an index of attractors, or it is damaged. Read it with LoadIndex.",
                IndexFormat.Phenotypes => "This is an index of phenotypes, or it is damaged. Read it with LoadPhenotypeIndex.",
                _ => $"The index has format version {found}, and this BnGen reads versions {IndexFormat.Attractors} and "
                    + $"{IndexFormat.Phenotypes}. It is damaged, or needs a newer BnGen.",
            });
        }

        long length = BinaryPrimitives.ReadInt64LittleEndian(header.AsSpan(12));
        Require(length >= 0 && length <= Array.MaxLength);
        byte[] body = ReadBytes(stream, (int)length, analysis.Meter);
        Require(ReadBytes(stream, SHA256.HashSizeInBytes, analysis.Meter).SequenceEqual(IndexFormat.Checksum(header, body)));
        var reader = new IndexReader(analysis, body);
        reader.CheckOrigin();
        return reader;
    }

    // The buffer grows with what arrives, so a damaged length cannot take the memory that it names.
    private static byte[] ReadBytes(Stream stream, int length, Meter meter)
    {
        byte[] bytes = [];
        for (int have = 0; have < length; have = bytes.Length)
        {
            int size = (int)Math.Min(length, Math.Max(1 << 16, 2L * have));
            meter.Require(size);
            Array.Resize(ref bytes, size);
            Require(stream.ReadAtLeast(bytes.AsSpan(have), size - have, throwOnEndOfStream: false) == size - have);
        }

        return bytes;
    }

    public static void Require([DoesNotReturnIf(false)] bool isSound)
    {
        if (!isSound)
            throw new InvalidDataException("The index is damaged or cut short. Make it again with CreateIndex and Save.");
    }

    private void CheckOrigin()
    {
        if (!Take(SHA256.HashSizeInBytes).SequenceEqual(IndexFormat.Fingerprint(_analysis.Network.Model)))
            throw new InvalidDataException(
                "The index was made for another network, or before a name or a rule was changed. Make it again.");
        if ((UpdateMode)Number(2) is var update && update != _analysis.Options.Update)
            throw new InvalidDataException(
                $"The index was made for {update} update. Load it with the same options, or make it again.");
        var pins = new Cube(Words(), Words());
        if (!pins.IsSameAs(_analysis.Pins))
        {
            string[] stored = Array.ConvertAll(Bits.Members(pins.Mask),
                v => $"{Wording.Printable(_analysis.Network.Model.Names[v])}={Bits.Value(pins.Values, v)}");
            throw new InvalidDataException(
                $"The index was made with {(stored.Length == 0 ? "no pins" : "the pins " + Wording.List(stored))}. "
                    + "Load it with the same options, or make it again.");
        }
    }

    public Diagram ReadDiagram(ulong[] unclaimed)
    {
        int[] variables = Variables(unclaimed);
        var nodes = new Diagram.Node[Number((Left / 12) + 1) + 2];
        nodes[0] = nodes[1] = new Diagram.Node(variables.Length, 0, 0);
        for (int i = 2; i < nodes.Length; i++)
        {
            var (rank, low, high) = nodes[i] = new Diagram.Node(Number(variables.Length), Number(i), Number(i));
            Require(low != high && nodes[low].Rank > rank && nodes[high].Rank > rank && (rank > 0) == (i < nodes.Length - 1));
        }

        Require(nodes.Length > 2 || variables.Length == 0);
        return new Diagram(variables, nodes);
    }

    public int[] Variables(ulong[] unclaimed) =>
        Claim([.. Enumerable.Range(0, Number(_analysis.Network.Count + 1)).Select(_ => Number(_analysis.Network.Count))],
            unclaimed);

    public static int[] Claim(int[] variables, ulong[] unclaimed)
    {
        foreach (int v in variables)
        {
            Require(Bits.Get(unclaimed, v));
            Bits.Flip(unclaimed, v);
        }

        return variables;
    }

    public ulong[] Words()
    {
        var words = new ulong[_analysis.Network.Words];
        for (int i = 0; i < words.Length; i++)
            words[i] = BinaryPrimitives.ReadUInt64LittleEndian(Take(8));
        Require(_analysis.Network.Count % 64 == 0 || words[^1] >> _analysis.Network.Count == 0);
        return words;
    }

    public int Number(int bound)
    {
        int number = BinaryPrimitives.ReadInt32LittleEndian(Take(4));
        Require(number >= 0 && number < bound);
        return number;
    }

    public ReadOnlySpan<byte> Take(int length)
    {
        Require(length <= Left);
        return _body.AsSpan((_at += length) - length, length);
    }
}
