using BnGen.Basins;
using BnGen.Core;

namespace BnGen.Tool;

/// <summary>What to find out about a list of attractors.</summary>
internal sealed record ListRequest
{
    /// <summary>The most attractors that are read one by one.</summary>
    public const int MostUngrouped = 48;

    /// <summary>Whether more than <see cref="MostUngrouped"/> are shown as groups.</summary>
    public bool MayGroup { get; init; }

    /// <summary>Whether the list may leave out some of the network's attractors.</summary>
    public bool IsSelection { get; init; }

    /// <summary>Whether to size the basins of what is shown: each attractor, or each group.</summary>
    public bool WithBasins { get; init; }

    /// <summary>The most states to list for each attractor, or null for none.</summary>
    public int? MostMembers { get; init; }

    public bool Groups(BigInteger attractors) => MayGroup && attractors > MostUngrouped;
}

/// <summary>Everything that is printed about some attractors. Whatever can pass a limit is computed before printing.</summary>
internal sealed record LandscapeSummary(Dynamics<NetworkState> Dynamics, ListRequest Request, List<AttractorRow> Rows)
{
    /// <summary>The groups that are shown in place of the rows, if those are too many.</summary>
    public Grouping? Grouping { get; private init; }

    public Network<NetworkState> Network => Dynamics.Network;

    /// <summary>All the attractors of a landscape.</summary>
    public static LandscapeSummary Of(Landscape<NetworkState> landscape, ListRequest request, CancellationToken token) =>
        Of(landscape, landscape.Attractors, areNumbered: true, request, token);

    /// <summary>Some attractors of a landscape. Basins can be asked for only if they are all.</summary>
    public static LandscapeSummary Of(
        Landscape<NetworkState> landscape, IReadOnlyList<Attractor<NetworkState>> attractors, bool areNumbered,
        ListRequest request, CancellationToken token)
    {
        Dynamics<NetworkState> dynamics = landscape.Dynamics;
        bool hasOwnBasins = request.WithBasins && !request.Groups(attractors.Count);
        KeepStateSets(dynamics, sets: attractors.Count * (hasOwnBasins ? 3L : 1L));
        var rows = new List<AttractorRow>();
        foreach (Attractor<NetworkState> attractor in attractors)
        {
            token.ThrowIfCancellationRequested();
            int place = areNumbered ? attractor.Index : rows.Count;
            rows.Add(new AttractorRow(place, areNumbered, attractor.Name, attractor.Whole.States.Cube, attractor.States.Count)
            {
                Basins = hasOwnBasins ? BasinsOf(attractor, token) : null,
                Members = request.MostMembers is int most ? MembersOf(attractor, most, token) : null,
            });
        }

        return Finish(dynamics, request, rows, token);
    }

    /// <summary>Fixed points that were found without the other attractors, and so have no numbers.</summary>
    public static LandscapeSummary Of(
        Dynamics<NetworkState> dynamics, StateSet<NetworkState> fixedPoints, ListRequest request, CancellationToken token)
    {
        dynamics.Analysis.Meter.CheckAttractors(fixedPoints.Count);
        KeepStateSets(dynamics, sets: (long)fixedPoints.Count);
        Network<NetworkState> network = dynamics.Network;
        var states = new List<ulong[]>();
        foreach (NetworkState state in fixedPoints)
        {
            token.ThrowIfCancellationRequested();
            states.Add(Bits.Copy(network.WordsOf(in state)));
        }

        states.Sort((a, b) => Bits.Compare(a, b));
        ulong[] everyVariable = network.MaskOf(network.Variables);
        return Finish(dynamics, request, [.. states.Select(RowOf)], token);

        AttractorRow RowOf(ulong[] state, int place) =>
            new(place, IsNumbered: false, NameOf(network, state), new Cube(everyVariable, state), States: 1)
            {
                Members = request.MostMembers is null ? null : [network.StateOf(state)],
            };
    }

    /// <summary>The free variables, sorted by their values in what is shown: the rows, or else their groups.</summary>
    public List<Profile> Profiles() =>
        Grouping?.Profiles ?? Profile.Of(Dynamics, Dynamics.Analysis.Whole.Variables, Rows.ConvertAll(row => row.Values));

    private static LandscapeSummary Finish(
        Dynamics<NetworkState> dynamics, ListRequest request, List<AttractorRow> rows, CancellationToken token) =>
        new(dynamics, request, rows)
        {
            Grouping = request.Groups(rows.Count) ? Grouping.Of(dynamics, rows, request.WithBasins, token) : null,
        };

    private static BasinSizes BasinsOf(Attractor<NetworkState> attractor, CancellationToken token) =>
        new(attractor.Basin(ControlMode.Existential, token).Count, attractor.Basin(ControlMode.Absolute, token).Count);

    private static List<NetworkState> MembersOf(Attractor<NetworkState> attractor, int most, CancellationToken token)
    {
        Dynamics<NetworkState> dynamics = attractor.Dynamics;
        long count = (long)BigInteger.Min(attractor.States.Count, most);
        long stateBytes = sizeof(ulong) * dynamics.Network.Compiled.Words;
        new OutputMemory(dynamics).Keep(objects: count, contentBytes: count * stateBytes);
        List<ulong[]> members = dynamics.Analysis.Run(() => AttractorMembers.First(attractor.Whole, most), token);
        return members.ConvertAll(state => dynamics.Network.StateOf(state));
    }

    private static string? NameOf(Network network, ulong[] state) =>
        Array.Find(network.Compiled.Model.FixedPoints, point => Bits.Equality.Equals(Bits.Of(state.Length, point.Active), state))
            ?.Name;

    // An attractor keeps each set of states that it is asked for: a few objects, and a cube of two bits a variable.
    private static void KeepStateSets(Dynamics<NetworkState> dynamics, long sets)
    {
        long cubeBytes = dynamics.Network.Variables.Count / 4;
        new OutputMemory(dynamics).Keep(objects: 5 * sets, contentBytes: sets * cubeBytes);
    }
}
