using BnGen.Kernels;

namespace BnGen.Api;

/// <summary>Reads a model at run time, through the reader and the checks that the generator uses.</summary>
internal static class ModelLoader
{
    /// <summary>Reads no more than the limit allows, so that a huge file or an endless pipe is refused quickly.</summary>
    public static string ReadText(string path) => Decode(File.OpenRead(path));

    /// <summary>The same for a model, which may be in a GINsim archive.</summary>
    /// <exception cref="ModelException">It is an archive that cannot be unpacked.</exception>
    public static string ReadModel(string path)
    {
        using FileStream file = File.OpenRead(path);
        if (!file.CanSeek)
            return Decode(file);
        Span<byte> start = stackalloc byte[4];
        file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        file.Position = 0;
        return GinsimArchive.IsZip(start) ? Unpack(path, file) : Decode(file);
    }

    /// <summary>The kind of fault that an id names, if a user may turn it off.</summary>
    public static FaultKind KindToDisable(string id)
    {
        foreach (FaultKind kind in Enum.GetValues<FaultKind>())
        {
            if (Fault.CanDisable(kind) && Fault.IdOf(kind).Equals(id.Trim(), StringComparison.OrdinalIgnoreCase))
                return kind;
        }

        throw new ArgumentException(
            $"{Wording.Quote(id)} cannot be disabled. Name BNG0013, BNG0014, or a warning such as BNG0101.");
    }

    /// <summary>The model, and all its faults in the order of the file, those that are opt-in included.</summary>
    public static NetworkModel Check(
        string text, string path, ReadOptions? options, out List<Fault> faults, CancellationToken cancellation)
    {
        Draft draft = ModelReader.Read(path, text, options ?? new ReadOptions(Caller.Library), cancellation);
        NetworkModel model = ModelBuilder.Build(draft);
        faults = draft.Faults.Count > 1 ? [.. draft.Faults.OrderBy(fault => fault.Place.Start)] : draft.Faults;
        return model;
    }

    public static Network<NetworkState> Parse(string text, string path, ReadOptions options, CancellationToken cancellation)
    {
        NetworkModel model = Check(text, path, options, out List<Fault> faults, cancellation);
        List<ModelDiagnostic> diagnostics = faults.FindAll(fault => !Fault.IsOptIn(fault.Kind))
            .ConvertAll(fault => new ModelDiagnostic(fault));
        return diagnostics.Exists(diagnostic => diagnostic.IsError)
            ? throw new ModelException(diagnostics.FindAll(diagnostic => !diagnostic.Fault.IsNote))
            : new Network<NetworkState>(Path.GetFileNameWithoutExtension(path), new CompiledNetwork(model), diagnostics);
    }

    // Any other archive goes on as it is, for the reader to name.
    private static string Unpack(string path, FileStream file)
    {
        try
        {
            if (file.Length > ModelLimits.ArchiveBytes)
                throw new FaultException(GinsimArchive.TooLarge(path));
            var packed = new byte[file.Length];
            file.ReadExactly(packed);
            return Decode(new MemoryStream(GinsimArchive.Unpack(path, packed) ?? packed));
        }
        catch (FaultException stop)
        {
            throw new ModelException([new ModelDiagnostic(stop.Fault)]);
        }
    }

    private static string Decode(Stream bytes)
    {
        using var reader = new StreamReader(bytes, System.Text.Encoding.UTF8, detectEncodingFromByteOrderMarks: true);
        var text = new System.Text.StringBuilder();
        var buffer = new char[1 << 14];
        for (int read; text.Length <= ModelLimits.Characters && (read = reader.Read(buffer)) > 0;)
            text.Append(buffer, 0, read);
        return text.ToString();
    }
}
