using System.Globalization;

namespace BnGen.Model;

/// <summary>
/// A component with the levels 0 to <see cref="Top"/>. With more than two it has Van Ham's encoding: the variable X_bk says
/// that X is at least k. A state with a gap is read as the level below the gap, and the variables above the gap turn off, so
/// such a state is transient in both update modes.
/// </summary>
internal sealed class Species
{
    private readonly Draft _draft;
    private int[]? _variables;
    private int[]? _atLeast;

    public Species(Draft draft, string name, int top, Place place)
    {
        if (top > ModelLimits.Level)
        {
            throw new FaultException(
                Fault.Limit(place, $"The highest level of {Wording.Quote(name)}", ModelLimits.Level, "Merge some levels."));
        }

        _draft = draft;
        Name = name;
        Place = place;
        Names = NamesFor(name, top);
        draft.AcceptedInputs.UnionWith(Names);
        if (draft.AcceptedInputs.Count > ModelLimits.Variables)
            throw new FaultException(Fault.Limit(place, "The number of variables", ModelLimits.Variables, "Split the model."));
    }

    public string Name { get; }

    public Place Place { get; }

    /// <summary>The names of its variables, from the lowest level up.</summary>
    public string[] Names { get; }

    public int Top => Names.Length;

    public bool IsMultiValued => Top > 1;

    public bool IsInput { get; private set; }

    /// <summary>Their numbers. Asking adds them to the draft if they have no rule yet.</summary>
    public int[] Variables => _variables ??= Array.ConvertAll(Names, name => _draft.Use(name, Place));

    /// <summary>For each level from 1 up, the states with at least that level.</summary>
    public int[] Ladder => _atLeast ??= BuildLadder();

    public static string[] NamesFor(string name, int top) => top <= 1
        ? [name]
        : [.. Enumerable.Range(1, top).Select(level => $"{name}_b{level.ToString(CultureInfo.InvariantCulture)}")];

    public int AtLeast(int level) => level <= 0 ? Circuit.True : level > Top ? Circuit.False : Ladder[level - 1];

    /// <summary>Gives it its place among the variables. If it has one, reports that and returns false.</summary>
    public bool Define(Place place) => Array.TrueForAll(Names, name => _draft.Define(name, place) is not null);

    public void StartAt(int initial)
    {
        for (int level = 1; level <= Top; level++)
        {
            int variable = Variables[level - 1];
            _draft.Variables[variable].Initial = new InitialValue(initial >= level, Place);
        }
    }

    /// <summary>Makes it an input.</summary>
    public void KeepLevel()
    {
        IsInput = true;
        for (int level = 1; level <= Top; level++)
        {
            DraftVariable variable = _draft.Variables[Variables[level - 1]];
            variable.Rule = AtLeast(level);
        }
    }

    /// <summary>Makes it move by one level at a time towards its target.</summary>
    public void MoveTowards(TargetLevel target, IEnumerable<Mention> mentions)
    {
        Circuit circuit = _draft.Circuit;
        _draft.Reserve(Top, Place);
        int[] wanted = target.Ladder(Top);
        for (int level = 1; level <= Top; level++)
        {
            int isHeldFromAbove = AtLeast(level + 1);
            int isInReach = AtLeast(level - 1);
            _draft.Variables[Variables[level - 1]].Rule = circuit.And(isInReach, circuit.Or(isHeldFromAbove, wanted[level - 1]));
        }

        DraftVariable lowest = _draft.Variables[Variables[0]];
        lowest.Conflict = target.Conflict();

        // A regulator need not act on every level, so it can be called idle only for a Boolean target.
        if (!IsMultiValued)
            lowest.Mentions.AddRange(mentions);
    }

    private int[] BuildLadder()
    {
        var ladder = new int[Top];
        for (int i = 0, below = Circuit.True; i < Top; i++)
        {
            ladder[i] = _draft.Circuit.And(below, _draft.Circuit.Variable(Variables[i]));
            below = ladder[i];
        }

        return ladder;
    }
}
