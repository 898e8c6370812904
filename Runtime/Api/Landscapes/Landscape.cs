using BnGen.Api;
using BnGen.Basins;
using BnGen.CompilerServices;
using BnGen.Core;
using BnGen.Spaces;

namespace BnGen;

/// <summary>
/// A network's attractors under one update mode and one set of pins. Basins and control are computed when they are
/// asked for. Any thread may use it; calls that compute take turns.
/// </summary>
public sealed partial class Landscape<TState>
    where TState : struct, IPackedState<TState>
{
    private readonly Lock _listing = new();
    private readonly Dictionary<ulong[], Attractor<TState>> _made = new(Bits.Equality);

    internal Landscape(Dynamics<TState> dynamics, Decomposition decomposition) =>
        (Dynamics, Decomposition) = (dynamics, decomposition);

    /// <summary>The network that was analysed.</summary>
    public Network<TState> Network => Dynamics.Network;

    /// <summary>The same network and options, for the questions that need no attractors. Targets serve in both.</summary>
    public Dynamics<TState> Dynamics { get; }

    /// <summary>The limits for later calls. After one is passed, raise it and call again: finished work is kept.</summary>
    public AnalysisLimits Limits
    {
        get => Dynamics.Limits;
        set => Dynamics.Limits = value;
    }

    /// <summary>The number of states: two to the power of the variables that are not pinned.</summary>
    public BigInteger StateCount => Dynamics.StateCount;

    /// <summary>The exact number of attractors, even if they are too many to list.</summary>
    public BigInteger AttractorCount => Decomposition.AttractorCount;

    /// <summary>All attractors, in ascending order of their least states' patterns.</summary>
    /// <exception cref="LimitExceededException">There are more than <see cref="AnalysisLimits.Attractors"/>.</exception>
    public IReadOnlyList<Attractor<TState>> Attractors
    {
        get
        {
            lock (_listing)
                return field ??= List().AsReadOnly();
        }
    }

    internal Decomposition Decomposition { get; }

    internal Analysis Analysis => Decomposition.Analysis;

    /// <summary>The attractor that a <see cref="FixedPointAttribute"/> names.</summary>
    public Attractor<TState> Attractor(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        NamedState[] points = Analysis.Network.Model.FixedPoints;
        NamedState point = Array.Find(points, point => point.Name == name) ?? throw new ArgumentException(
            $"No fixed point is named {Wording.Quote(name)}.{Wording.Suggest(name, points.Select(point => point.Name))}",
            nameof(name));
        return AttractorOf(Network.StateOf(Bits.Of(Analysis.Network.Words, point.Active)))
            ?? throw new ArgumentException(
                $"{Wording.Quote(name)} contradicts the pins, so it is not an attractor here.", nameof(name));
    }

    /// <summary>The attractor that a state is in, or null if the state is transient.</summary>
    public Attractor<TState>? AttractorOf(TState state) =>
        Decomposition.Find(Network.WordsOf(in state)) is { } attractor ? Wrap(attractor) : null;

    /// <summary>The attractors that a state can reach, in their order.</summary>
    public IReadOnlyList<Attractor<TState>> AttractorsFrom(TState state, CancellationToken cancellationToken = default)
    {
        ulong[] words = Dynamics.Own(in state, nameof(state));
        return Analysis.Run(() => Decomposition.Reachable(words), cancellationToken).ConvertAll(Wrap);
    }

    /// <summary>The attractors that match markers such as <c>GATA1=1,PU1=0</c>.</summary>
    /// <exception cref="ArgumentException">The markers are malformed, or no attractor matches them.</exception>
    public Phenotype<TState> Phenotype(string markers)
    {
        ArgumentNullException.ThrowIfNull(markers);
        Cube values = Network.ParseValues(markers, nameof(markers));
        return new Phenotype<TState>(Dynamics, markers, values, Matching(values, markers));
    }

    /// <summary>The network, and its number of attractors.</summary>
    public override string ToString() => $"{Network}: {Amounts.Counted(AttractorCount, "attractor")}";

    internal MarkedAttractors Matching(Cube values, string markers)
    {
        var marked = new MarkedAttractors(Decomposition, values);
        return marked.IsEmpty ? throw NoneMatches(markers) : marked;
    }

    internal static ArgumentException NoneMatches(string markers) =>
        new($"No attractor matches {Wording.Quote(markers)}. A marker must be constant in the attractor.", nameof(markers));

    /// <summary>The one public object for an attractor.</summary>
    internal Attractor<TState> Wrap(WholeAttractor attractor)
    {
        lock (_listing)
        {
            if (!_made.TryGetValue(attractor.Least, out Attractor<TState>? wrapped))
            {
                wrapped = new Attractor<TState>(this, attractor);
                _made.Add(attractor.Least, wrapped);
            }

            return wrapped;
        }
    }

    private List<Attractor<TState>> List()
    {
        List<Attractor<TState>> attractors = Decomposition.List().ConvertAll(Wrap);
        for (int index = 0; index < attractors.Count; index++)
            attractors[index].Index = index;
        return attractors;
    }
}
