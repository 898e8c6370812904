using System.Buffers.Binary;
using System.IO.Compression;

namespace BnGen.Model;

/// <summary>Takes the graph out of a .zginml archive, in memory.</summary>
internal static class GinsimArchive
{
    /// <summary>Whether bytes start as a zip archive does.</summary>
    public static bool IsZip(ReadOnlySpan<byte> start) => start.StartsWith("PK\u0003\u0004"u8);

    public static Fault TooLarge(string path) => Fault.Limit(
        Place.StartOf(path), "The size of this archive in bytes, packed or unpacked,", ModelLimits.ArchiveBytes,
        "Simplify or split the model.");

    /// <summary>The bytes of the graph, or null if the archive has none.</summary>
    public static byte[]? Unpack(string path, byte[] packed)
    {
        try
        {
            using var archive = new ZipArchive(new MemoryStream(packed), ZipArchiveMode.Read);
            if (archive.Entries.Where(IsGraph).ToList() is not [var entry])
                return null;
            if (entry.Length is < 0 or > ModelLimits.ArchiveBytes)
                throw new FaultException(TooLarge(path));

            // No more is read than the archive declares, whatever it really holds.
            using var reader = new BinaryReader(entry.Open());
            byte[] graph = reader.ReadBytes((int)entry.Length);
            return HasChecksumOf(graph, packed) ? graph : throw Damaged(path);
        }
        catch (Exception error) when (error is InvalidDataException or IOException or ArgumentException or NotSupportedException)
        {
            throw Damaged(path);
        }
    }

    // Early versions called it just "ginml".
    private static bool IsGraph(ZipArchiveEntry entry) =>
        entry.FullName.Split('/', '\\').Last() is "regulatoryGraph.ginml" or "ginml";

    // ZipArchive does not verify the CRC-32, and netstandard2.0 does not expose it, so it is looked for in the archive.
    private static bool HasChecksumOf(byte[] content, byte[] packed)
    {
        var table = new uint[256];
        for (uint i = 0; i < table.Length; i++)
        {
            table[i] = i;
            for (int bit = 0; bit < 8; bit++)
                table[i] = (table[i] >> 1) ^ ((table[i] & 1) * 0xEDB88320);
        }

        uint sum = uint.MaxValue;
        foreach (byte next in content)
            sum = (sum >> 8) ^ table[(sum ^ next) & 0xFF];
        var checksum = new byte[4];
        BinaryPrimitives.WriteUInt32LittleEndian(checksum, ~sum);
        return packed.AsSpan().IndexOf(checksum) >= 0;
    }

    private static FaultException Damaged(string path) => new(new Fault(
        FaultKind.Syntax, Place.StartOf(path), "This archive is damaged or incomplete. Download or save it again."));
}
