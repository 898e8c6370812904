namespace BnGen.Model;

/// <summary>A stretch of a source file. Lines and columns count from zero.</summary>
internal sealed record Place(string Path, int Start, int Length, int Line, int Column, int EndLine, int EndColumn)
{
    public static Place StartOf(string path) => new(path, 0, 0, 0, 0, 0, 0);

    public override string ToString() => $"{Path}({Line + 1},{Column + 1})";
}

/// <summary>A name, and where it stands.</summary>
internal sealed record NameAt(string Name, Place Place);
