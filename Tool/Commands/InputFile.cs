namespace BnGen.Tool;

/// <summary>A file that a command reads, other than the model.</summary>
internal static class InputFile
{
    public static string Existing(string path) =>
        File.Exists(path) ? path : throw new FileNotFoundException($"There is no file '{path}'.");
}
