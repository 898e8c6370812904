namespace BnGen.Tool;

/// <summary>A pair's cell in the matrix.</summary>
/// <param name="Effect">Its effect, or null if that is unknown or not listed.</param>
/// <param name="IsAnswered">Whether its outcomes are known.</param>
/// <param name="IsSynergistic">Whether it does what neither member does.</param>
internal sealed record PairCell(ScreenEffect? Effect, bool IsAnswered, bool IsSynergistic);

/// <summary>What a screen's figures draw. A pair's member is numbered twice its variable, plus its value.</summary>
internal sealed class MutantGrid(Network network)
{
    private const int MostSingles = 600;

    // Alike pairs share one cell, so that a pair costs only a reference.
    private readonly HashSet<PairCell> _cells = [];
    private readonly Dictionary<int, PairCell?[]> _pairsBySecond = [];

    /// <summary>The first single mutants or treatments that differ from the wild type.</summary>
    public List<ScreenRow> Singles { get; } = [];

    public long DifferingSingles { get; private set; }

    public RowList UnchangedSingles { get; } = new(MostSingles);

    /// <summary>Each member of a pair, with the number of synergistic pairs that it is in.</summary>
    public Dictionary<int, int> Members { get; } = [];

    /// <summary>The cell of two members, the lesser first, or null if they were not tried together.</summary>
    public PairCell? this[int first, int second] => _pairsBySecond.GetValueOrDefault(second)?[first];

    public string LabelOf(int member) => $"{network.Variables[member / 2]}={member % 2}";

    public void Add(ScreenRow row, ScreenEffect? effect, bool differs)
    {
        if (row.Name is not null || row.Hold.Count == 1)
            AddSingle(row, differs);
        if (row.Hold.Count == 2)
            AddPair(row, new PairCell(effect, row.Outcomes is not null, row.IsSynergistic == true));
    }

    private void AddSingle(ScreenRow row, bool differs)
    {
        if (!differs && row.Unanswered is null)
        {
            UnchangedSingles.Add(row);
            return;
        }

        DifferingSingles++;
        if (Singles.Count < MostSingles)
            Singles.Add(row);
    }

    private void AddPair(ScreenRow row, PairCell cell)
    {
        int[] members = [.. row.Hold.Select(held => (2 * network.IndexOf(held.Key)) + (held.Value ? 1 : 0))];
        foreach (int member in members)
            Members[member] = Members.GetValueOrDefault(member) + (cell.IsSynergistic ? 1 : 0);
        if (!_pairsBySecond.TryGetValue(members[1], out PairCell?[]? partners))
        {
            partners = new PairCell?[members[1]];
            _pairsBySecond.Add(members[1], partners);
        }

        _cells.Add(cell);
        _cells.TryGetValue(cell, out partners[members[0]]);
    }
}
