using System.Text;

namespace BnGen.Generator;

/// <summary>The compiler gives a file only as text, so BnGen.targets passes a .zginml's bytes as metadata.</summary>
internal static class ArchiveText
{
    private const string TooLarge = "-";

    public static string Read(string path, string base64)
    {
        if (base64 == TooLarge)
            throw new FaultException(GinsimArchive.TooLarge(path));
        if (Decode(base64) is not { Length: > 0 } bytes)
        {
            throw new FaultException(new Fault(FaultKind.FileNotFound, Place.StartOf(path),
                "The archive is missing or empty, or BnGen.targets is not imported. "
                    + "Mend that, or unzip it and add its regulatoryGraph.ginml in its place."));
        }

        byte[]? graph = GinsimArchive.IsZip(bytes) ? GinsimArchive.Unpack(path, bytes) : null;
        using var reader = new StreamReader(new MemoryStream(graph ?? bytes), Encoding.UTF8);
        return reader.ReadToEnd();
    }

    private static byte[]? Decode(string base64)
    {
        try
        {
            return Convert.FromBase64String(base64);
        }
        catch (FormatException)
        {
            return null;
        }
    }
}
