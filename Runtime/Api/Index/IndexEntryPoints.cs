using BnGen.Basins;
using BnGen.Index;
using BnGen.Spaces;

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

public sealed partial class Dynamics<TState>
{
    /// <summary>Computes the basins of some phenotypes over all settings, and lays them out for fast queries.</summary>
    /// <exception cref="ArgumentException">No attractor matches one of them, so there would be no distance to it.</exception>
    public PhenotypeIndex<TState> CreateIndex(
        IEnumerable<Phenotype<TState>> phenotypes, CancellationToken cancellationToken = default)
    {
        Phenotype<TState>[] chosen = Own(phenotypes, nameof(phenotypes));
        var budget = new TableBudget(Analysis.Meter);
        return new PhenotypeIndex<TState>(this, chosen, Analysis.Run(() => Array.ConvertAll(chosen, LayOut), cancellationToken));

        IndexedPhenotype LayOut(Phenotype<TState> phenotype) =>
            IndexedPhenotype.Build(phenotype.ToString(), phenotype.Unlisted, budget)
                ?? throw Landscape<TState>.NoneMatches(phenotype.ToString());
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
        Decomposition stored = dynamics.Analysis.Run(() => AttractorFile.Read(stream, dynamics.Analysis), default);
        return dynamics.Adopt(stored).CreateIndex();
    }

    /// <summary>Reads an index from a file.</summary>
    /// <exception cref="InvalidDataException">It is damaged, or was made for another network or other options.</exception>
    public ControlIndex<TState> LoadIndex(string path, AnalysisOptions? options = null) =>
        LoadWhole(path, stream => LoadIndex(stream, options));

    /// <summary>Reads a saved index of phenotypes. The options must have the pins and the mode that it was made with.</summary>
    /// <exception cref="InvalidDataException">It is damaged, or was made for another network or other options.</exception>
    public PhenotypeIndex<TState> LoadPhenotypeIndex(Stream stream, AnalysisOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        Dynamics<TState> dynamics = Explore(options);
        IndexedPhenotype[] stored = dynamics.Analysis.Run(() => PhenotypeFile.Read(stream, dynamics.Analysis), default);
        return new PhenotypeIndex<TState>(dynamics, Array.ConvertAll(stored, Restore), stored);

        Phenotype<TState> Restore(IndexedPhenotype indexed)
        {
            var phenotype = new Phenotype<TState>(dynamics, indexed.Text, indexed.Markers, listed: null);
            phenotype.Unlisted.Restore(ControlMode.Existential, indexed.Weak);
            phenotype.Unlisted.Restore(ControlMode.Absolute, indexed.Strong);
            return phenotype;
        }
    }

    /// <summary>Reads an index of phenotypes from a file.</summary>
    /// <exception cref="InvalidDataException">It is damaged, or was made for another network or other options.</exception>
    public PhenotypeIndex<TState> LoadPhenotypeIndex(string path, AnalysisOptions? options = null) =>
        LoadWhole(path, stream => LoadPhenotypeIndex(stream, options));

    private static T LoadWhole<T>(string path, Func<Stream, T> load)
    {
        using FileStream stream = File.OpenRead(path);
        T index = load(stream);
        return stream.ReadByte() < 0
            ? index
            : throw new InvalidDataException("The file goes on after the index, so it is damaged. Make it again.");
    }
}
