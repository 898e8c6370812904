using System.Security.Cryptography;
using System.Text;

namespace BnGen.Index;

/// <summary>What the writer and the reader of a saved index agree on. docs/queries.md specifies the format.</summary>
internal static class IndexFormat
{
    /// <summary>The version of an index of attractors.</summary>
    public const int Attractors = 1;

    /// <summary>The version of an index of phenotypes.</summary>
    public const int Phenotypes = 2;

    /// <summary>The magic, the version and the length of the body.</summary>
    public const int HeaderLength = 20;

    public static ReadOnlySpan<byte> Magic => "BNGINDEX"u8;

    /// <summary>
    /// A hash of the variables' names and their rules' functions, which does not depend on how those are spelt.
    /// </summary>
    public static byte[] Fingerprint(NetworkModel model)
    {
        var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        for (int v = 0; v < model.Count; v++)
        {
            byte[] name = Encoding.UTF8.GetBytes(model.Names[v]);
            writer.Write(name.Length);
            writer.Write(name);
            writer.Write(model.Signatures[v]);
        }

        return SHA256.HashData(bytes.ToArray());
    }

    public static byte[] Checksum(ReadOnlySpan<byte> header, ReadOnlySpan<byte> body)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(header);
        hash.AppendData(body);
        return hash.GetHashAndReset();
    }
}
