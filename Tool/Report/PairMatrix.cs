namespace BnGen.Tool;

/// <summary>The matrix of pairs, coloured by effect. Of many members, those in the most synergistic pairs are drawn.</summary>
internal sealed class PairMatrix
{
    private const int MostMembers = 60;
    private const int Colours = 10;
    private const int Size = 15;

    private readonly MutantGrid _grid;
    private readonly int[] _members;
    private readonly List<ScreenEffect> _coloured;

    public PairMatrix(MutantGrid grid)
    {
        _grid = grid;
        var ranked = grid.Members.OrderByDescending(member => member.Value).ThenBy(member => member.Key);
        _members = [.. ranked.Take(MostMembers).Select(member => member.Key).Order()];
        IEnumerable<ScreenEffect> drawn = Pairs().Select(pair => pair.Cell.Effect).OfType<ScreenEffect>();
        var counts = drawn.Where(effect => effect.Number > 0).CountBy(effect => effect);
        var commonest = counts.OrderByDescending(count => count.Value);
        _coloured = [.. commonest.Take(Colours).Select(count => count.Key)];
    }

    public string? Omission => _grid.Members.Count > MostMembers
        ? $"Of {Words.Short(_grid.Members.Count)} single holds, only the {MostMembers} in the most synergistic pairs are drawn."
        : null;

    public string Legend
    {
        get
        {
            IEnumerable<string> effects = _coloured.OrderBy(effect => effect.Number)
                .Select(effect => Key(KindOf(effect), $"effect {effect.Number}"));
            string[] keys =
            [
                Key("absent", "as the wild type"), .. effects, Key("other", "another effect"), Key("unanswered", "unanswered"),
                Key("dot", "synergistic"),
            ];
            return string.Join(' ', keys);
        }
    }

    /// <summary>The class in the stylesheet that colours an effect.</summary>
    public string KindOf(ScreenEffect? effect) => effect switch
    {
        { Number: 0 } => "absent",
        not null when _coloured.Contains(effect) => $"effect{_coloured.IndexOf(effect)}",
        _ => "other",
    };

    public string Draw()
    {
        string[] labels = Array.ConvertAll(_members, _grid.LabelOf);
        var figure = new GridFigure("The effect of each pair", labels, labels, Size);
        foreach (var (first, second, cell) in Pairs())
        {
            string kind = cell.IsAnswered ? KindOf(cell.Effect) : "unanswered";
            string tip = $"{labels[first]},{labels[second]}: {Describe(cell)}";

            // Both halves are drawn, so that all the pairs of one member lie along its row.
            foreach (var (x, y) in new[] { (first, second), (second, first) })
            {
                figure.Cell(x, y, kind, tip);
                if (cell.IsSynergistic)
                    figure.Dot(x, y);
            }
        }

        return figure.ToString();
    }

    private static string Key(string kind, string meaning) =>
        $"<span class=\"entry\"><span class=\"swatch {kind}\"></span> {meaning}</span>";

    private static string Describe(PairCell cell) => cell switch
    {
        { IsAnswered: false } => "unanswered",
        { Effect: null } => "an effect that is not listed",
        { Effect.Number: 0 } => "as the wild type",
        _ => $"effect {cell.Effect.Number}",
    };

    private IEnumerable<(int First, int Second, PairCell Cell)> Pairs()
    {
        for (int second = 0; second < _members.Length; second++)
        {
            for (int first = 0; first < second; first++)
            {
                if (_grid[_members[first], _members[second]] is { } cell)
                    yield return (first, second, cell);
            }
        }
    }
}
