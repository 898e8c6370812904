using BnGen.Basins;
using BnGen.Index;

namespace BnGen;

public sealed partial class Landscape<TState>
{
    /// <summary>Computes every basin and lays them out for fast queries.</summary>
    public ControlIndex<TState> CreateIndex(CancellationToken cancellationToken = default)
    {
        WholeAttractor[] attractors = [.. Attractors.Select(attractor => attractor.Whole)];
        AttractorTable table = Analysis.Run(() => AttractorTable.Build(Decomposition, attractors), cancellationToken);
        return new ControlIndex<TState>(this, table);
    }
}

public sealed partial class Network<TState>
{
    /// <summary>
    /// Reads a saved index, without analysing. The options must have the pins and the update mode that it was made
    /// with.
    /// </summary>
    /// <exception cref="InvalidDataException">It is damaged, or was made for another network or other options.</exception>
    public ControlIndex<TState> LoadIndex(Stream stream, AnalysisOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        Dynamics<TState> dynamics = Explore(options);
        return dynamics.Adopt(dynamics.Analysis.Run(() => IndexReader.Read(stream, dynamics.Analysis), default)).CreateIndex();
    }

    /// <summary>Reads an index from a file.</summary>
    /// <exception cref="InvalidDataException">It is damaged, or was made for another network or other options.</exception>
    public ControlIndex<TState> LoadIndex(string path, AnalysisOptions? options = null)
    {
        using FileStream stream = File.OpenRead(path);
        ControlIndex<TState> index = LoadIndex(stream, options);
        return stream.ReadByte() < 0
            ? index
            : throw new InvalidDataException("The file goes on after the index, so it is damaged. Make it again.");
    }
}
