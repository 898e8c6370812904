using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using BnGen.Attractors;
using BnGen.Basins;
using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Spaces;

namespace BnGen.Index;

/// <summary>Restores a landscape. Past the checksum it still checks every number that a query would follow unchecked.</summary>
internal sealed class IndexReader
{
    private readonly Analysis _analysis;
    private readonly byte[] _body;
    private int _at;

    private IndexReader(Analysis analysis, byte[] body) => (_analysis, _body) = (analysis, body);

    /// <summary>Reads exactly one index from a stream.</summary>
    public static Decomposition Read(Stream stream, Analysis analysis)
    {
        var header = new byte[IndexFormat.HeaderLength];
        int read = stream.ReadAtLeast(header, header.Length, throwOnEndOfStream: false);
        if (!header.AsSpan().StartsWith(IndexFormat.Magic))
            throw new InvalidDataException("This is not a BnGen index. Make one with CreateIndex and Save.");
        Require(read == header.Length);
        if (BinaryPrimitives.ReadInt32LittleEndian(header.AsSpan(8)) is not IndexFormat.Version and var version)
            throw new InvalidDataException($"The index has format version {version}, and this BnGen reads version "
                + $"{IndexFormat.Version}. It is damaged, or needs a newer BnGen.");

        long length = BinaryPrimitives.ReadInt64LittleEndian(header.AsSpan(12));
        Require(length >= 0 && length <= Array.MaxLength);
        byte[] body = ReadBytes(stream, (int)length, analysis.Meter);
        Require(ReadBytes(stream, SHA256.HashSizeInBytes, analysis.Meter).SequenceEqual(IndexFormat.Checksum(header, body)));
        return new IndexReader(analysis, body).ReadBody();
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

    private static void Require([DoesNotReturnIf(false)] bool isSound)
    {
        if (!isSound)
            throw new InvalidDataException("The index is damaged or cut short. Make it again with CreateIndex and Save.");
    }

    private Decomposition ReadBody()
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

        ulong[] unclaimed = Bits.Copy(_analysis.Whole.Mask);
        var components = new List<(Subsystem System, List<Stored> Attractors)>();
        for (int count = Number(_analysis.Network.Count + 1); components.Count < count;)
        {
            var system = new Subsystem([.. Variables(unclaimed).Order()], pins.Values);
            int attractors = Number(_body.Length);
            Require(attractors > 0);
            components.Add((system, [.. Enumerable.Range(0, attractors).Select(_ => ReadAttractor(system, attractors > 1))]));
        }

        Require(_at == _body.Length && Bits.Count(unclaimed) == 0);
        List<Part> parts = Part.Of(_analysis, components.ConvertAll(component => component.System.Variables));
        return new Decomposition(_analysis, [.. parts.Select((part, i) => Restore(part, components[i].Attractors))]);
    }

    private Component Restore(Part part, List<Stored> stored)
    {
        List<LocalAttractor> attractors = stored.ConvertAll(item => item.Attractor);
        var component = new Component(_analysis, part, attractors, SynchronousSolver.For(_analysis, part.System));
        stored.ForEach(item => component.Basins.Restore(item.Attractor, item.Weak, item.Strong));
        return component;
    }

    private Stored ReadAttractor(Subsystem system, bool hasBasins)
    {
        _analysis.Meter.Check();
        ulong[] constant = Words(), least = Words(), varying = Bits.Copy(system.Mask);
        Claim(Bits.Members(constant), varying);
        bool isFixedPoint = Bits.Count(varying) == 0;
        Factor[] parts = [.. Enumerable.Range(0, Number(system.Variables.Length + 1)).Select(_ => ReadDiagram(varying))];
        var attractor = new LocalAttractor(new Region(new Cube(constant, least), parts), least, isFixedPoint);
        return new Stored(attractor, Basin(), Basin());

        Region Basin() => hasBasins
            ? new(Cube.Everything(least.Length), ReadDiagram(Bits.Copy(system.Mask)))
            : new(Cube.Everything(least.Length));
    }

    private Diagram ReadDiagram(ulong[] unclaimed)
    {
        int[] variables = Variables(unclaimed);
        var nodes = new Diagram.Node[Number(((_body.Length - _at) / 12) + 1) + 2];
        nodes[0] = nodes[1] = new Diagram.Node(variables.Length, 0, 0);
        for (int i = 2; i < nodes.Length; i++)
        {
            var (rank, low, high) = nodes[i] = new Diagram.Node(Number(variables.Length), Number(i), Number(i));
            Require(low != high && nodes[low].Rank > rank && nodes[high].Rank > rank && (rank > 0) == (i < nodes.Length - 1));
        }

        Require(nodes.Length > 2 || variables.Length == 0);
        return new Diagram(variables, nodes);
    }

    private int[] Variables(ulong[] unclaimed) =>
        Claim([.. Enumerable.Range(0, Number(_analysis.Network.Count + 1)).Select(_ => Number(_analysis.Network.Count))],
            unclaimed);

    private static int[] Claim(int[] variables, ulong[] unclaimed)
    {
        foreach (int v in variables)
        {
            Require(Bits.Get(unclaimed, v));
            Bits.Flip(unclaimed, v);
        }

        return variables;
    }

    private ulong[] Words()
    {
        var words = new ulong[_analysis.Network.Words];
        for (int i = 0; i < words.Length; i++)
            words[i] = BinaryPrimitives.ReadUInt64LittleEndian(Take(8));
        Require(_analysis.Network.Count % 64 == 0 || words[^1] >> _analysis.Network.Count == 0);
        return words;
    }

    private int Number(int bound)
    {
        int number = BinaryPrimitives.ReadInt32LittleEndian(Take(4));
        Require(number >= 0 && number < bound);
        return number;
    }

    private ReadOnlySpan<byte> Take(int length)
    {
        Require(length <= _body.Length - _at);
        return _body.AsSpan((_at += length) - length, length);
    }

    private sealed record Stored(LocalAttractor Attractor, Region Weak, Region Strong);
}
