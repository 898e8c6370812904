using BnGen.Api;

namespace BnGen;

/// <summary>Reads model files as <see cref="Network.Load"/> does, with options.</summary>
public sealed class NetworkReader
{
    /// <summary>The format. If it is null, a file's name or else its content tells.</summary>
    public ModelFormat? Format { get; init; }

    /// <summary>
    /// Whether to read a multi-valued species X as the variables X_b1 to X_bm, where X_bk means that X is at least k. The
    /// attractors are the original's. Basins and controls are those of the encoded network.
    /// </summary>
    public bool Booleanize { get; init; }

    /// <summary>The ids of diagnostics to waive: any warning, and the errors <c>BNG0013</c> and <c>BNG0014</c>.</summary>
    public IReadOnlyCollection<string> Disabled { get; init; } = [];

    /// <summary>Reads a model file.</summary>
    /// <exception cref="ModelException">The model has errors.</exception>
    /// <exception cref="ArgumentException"><see cref="Disabled"/> has an id that cannot be waived.</exception>
    public Network<NetworkState> Load(string path, CancellationToken cancellationToken = default) =>
        Parse(ModelLoader.ReadModel(path), path, cancellationToken);

    /// <summary>Reads a model from its text. <paramref name="path"/> names it in diagnostics.</summary>
    /// <exception cref="ModelException">The model has errors.</exception>
    /// <exception cref="ArgumentException"><see cref="Disabled"/> has an id that cannot be waived.</exception>
    public Network<NetworkState> Parse(string text, string path = "model", CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentNullException.ThrowIfNull(path);
        var options = new ReadOptions(Caller.Library)
        {
            Format = (FileFormat?)Format,
            Booleanize = Booleanize,
            Disabled = [.. Disabled.Select(ModelLoader.KindToDisable)],
        };
        return ModelLoader.Parse(text, path, options, cancellationToken);
    }
}
