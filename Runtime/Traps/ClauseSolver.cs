using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BnGen.Core;

namespace BnGen.Traps;

/// <summary>
/// Satisfies clauses by conflict-driven learning. It decides only the first so many atoms, its choices, and always gives them the
/// preferred value. Any other value in a solution is then implied, so no solution has the preferred value on a proper superset.
/// The remaining atoms may stay open: the clauses must be such that making those true satisfies them. Literal 2a is atom a, and
/// 2a + 1 its negation.
/// </summary>
internal sealed class ClauseSolver(int choices, bool preferred, Meter meter)
{
    private const int ConflictsPerRestart = 256;
    private const int LongestKeptForGood = 6;

    private readonly int _choices = choices;
    private readonly ChoiceQueue _queue = new(choices);
    private readonly List<int> _levelStarts = [];
    private readonly List<int> _learning = [];
    private readonly List<int> _seen = [];
    private readonly Queue<int[]> _learned = [];
    private Atom[] _atoms = new Atom[choices + 16];
    private bool[] _isTrue = new bool[2 * (choices + 16)];
    private List<Watch>?[] _watches = new List<Watch>?[2 * (choices + 16)];
    private int[] _trail = new int[choices + 16];
    private int _atomCount = choices;
    private int _assigned;
    private int _propagated;
    private int _mostLearned = 2000;
    private long _literals;
    private bool _isUnsatisfiable;

    public static int Not(int literal) => literal ^ 1;

    public bool IsTrue(int literal) => _isTrue[literal];

    /// <summary>The literal of an atom that is not a choice.</summary>
    public int NewAtom()
    {
        if (_atomCount == _atoms.Length)
        {
            Array.Resize(ref _atoms, 2 * _atomCount);
            Array.Resize(ref _trail, 2 * _atomCount);
            Array.Resize(ref _isTrue, 4 * _atomCount);
            Array.Resize(ref _watches, 4 * _atomCount);
        }

        return 2 * _atomCount++;
    }

    /// <summary>Requires one of some distinct literals, and forgets the last solution.</summary>
    public void Require(params ReadOnlySpan<int> literals)
    {
        Backtrack(0);
        _learning.Clear();
        foreach (int literal in literals)
        {
            if (_isTrue[literal])
                return;
            if (!_isTrue[Not(literal)])
                _learning.Add(literal);
        }

        if (_learning.Count == 0)
            _isUnsatisfiable = true;
        else if (_learning.Count == 1)
            Assign(_learning[0], reason: null);
        else
            Attach([.. _learning]);
    }

    /// <summary>Requires one of some literals that are all false in the last solution, and keeps what it can of that.</summary>
    public void Reject(List<int> literals)
    {
        int[] clause = [.. literals.Where(literal => LevelOf(literal) > 0).OrderByDescending(LevelOf)];
        if (clause.Length < 2)
        {
            Require(clause);
            return;
        }

        bool forcesFirst = LevelOf(clause[0]) > LevelOf(clause[1]);
        Backtrack(LevelOf(clause[1]));
        Attach(clause);
        if (forcesFirst)
            Assign(clause[0], clause);
        else
            Learn(clause);
    }

    /// <summary>Finds a solution, which <see cref="IsTrue"/> then reads, and says whether there is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Solve()
    {
        meter.Check();
        meter.Require(sizeof(int) * _literals);
        for (int conflicts = 0; !_isUnsatisfiable;)
        {
            if (Propagate() is { } conflict)
            {
                Learn(conflict);
                if (++conflicts % ConflictsPerRestart == 0)
                    Restart();
                continue;
            }

            int choice = _queue.FirstOpen(_isTrue);
            if (choice < 0)
                return true;
            _levelStarts.Add(_assigned);
            Assign(preferred ? 2 * choice : Not(2 * choice), reason: null);
        }

        return false;
    }

    private int LevelOf(int literal) => _atoms[literal >> 1].Level;

    // A clause watches its first two literals. It is looked at only when one of them becomes false.
    private void Attach(int[] clause)
    {
        _literals += clause.Length + 16;
        (_watches[clause[0]] ??= []).Add(new Watch(clause, clause[1]));
        (_watches[clause[1]] ??= []).Add(new Watch(clause, clause[0]));
    }

    private void Assign(int literal, int[]? reason)
    {
        _isTrue[literal] = true;
        _atoms[literal >> 1] = new Atom { Level = _levelStarts.Count, Reason = reason };
        _trail[_assigned++] = literal;
    }

    // Returns a clause whose literals are all false, if it meets one.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[]? Propagate()
    {
        int[]? conflict = null;
        while (conflict is null && _propagated < _assigned)
        {
            int falsified = Not(_trail[_propagated++]), kept = 0;
            if (_watches[falsified] is not { } list)
                continue;
            Span<Watch> watches = CollectionsMarshal.AsSpan(list);
            foreach (Watch watch in watches)
            {
                if (conflict is null && !_isTrue[watch.Blocker])
                {
                    int[] clause = watch.Clause;
                    if (TryWatchAnother(clause, falsified))
                        continue;
                    if (_isTrue[Not(clause[0])])
                        conflict = clause;
                    else if (!_isTrue[clause[0]])
                        Assign(clause[0], clause);
                }

                watches[kept++] = watch;
            }

            CollectionsMarshal.SetCount(list, kept);
        }

        return conflict;
    }

    // If it fails, the clause's first literal is the only one that can still satisfy it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryWatchAnother(int[] clause, int falsified)
    {
        if (clause[0] == falsified)
            (clause[0], clause[1]) = (clause[1], falsified);
        for (int i = 2; i < clause.Length && !_isTrue[clause[0]]; i++)
        {
            if (_isTrue[Not(clause[i])])
                continue;
            (clause[1], clause[i]) = (clause[i], falsified);
            (_watches[clause[1]] ??= []).Add(new Watch(clause, clause[0]));
            return true;
        }

        return false;
    }

    private void Learn(int[] conflict)
    {
        if (_levelStarts.Count == 0)
        {
            _isUnsatisfiable = true;
            return;
        }

        int[] clause = Resolve(conflict);
        for (int i = 2; i < clause.Length; i++)
        {
            if (LevelOf(clause[i]) > LevelOf(clause[1]))
                (clause[1], clause[i]) = (clause[i], clause[1]);
        }

        Backtrack(clause.Length == 1 ? 0 : LevelOf(clause[1]));
        if (clause.Length > 1)
            Attach(clause);
        if (clause.Length > LongestKeptForGood)
            _learned.Enqueue(clause);
        Assign(clause[0], clause);
    }

    // Replaces literals of the last level by their reasons, latest first, until one is left. That one comes first.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Resolve(int[] conflict)
    {
        _learning.Clear();
        int open = 0, place = _assigned;
        for (int[]? clause = conflict; clause is not null; clause = --open > 0 ? _atoms[_trail[place] >> 1].Reason : null)
        {
            foreach (int literal in clause)
            {
                ref Atom atom = ref _atoms[literal >> 1];
                if (atom.IsSeen || atom.Level == 0)
                    continue;
                atom.IsSeen = true;
                _seen.Add(literal >> 1);
                if (atom.Level == _levelStarts.Count)
                    open++;
                else
                    _learning.Add(literal);
            }

            do
                place--;
            while (!_atoms[_trail[place] >> 1].IsSeen);
        }

        _learning.RemoveAll(FollowsFromSeen);
        foreach (int atom in _seen)
        {
            _atoms[atom].IsSeen = false;
            if (atom < _choices)
                _queue.MoveToFront(atom);
        }

        _seen.Clear();
        return [Not(_trail[place]), .. _learning];
    }

    private bool FollowsFromSeen(int literal)
    {
        int[]? reason = _atoms[literal >> 1].Reason;
        foreach (int other in reason ?? [])
        {
            if (_atoms[other >> 1] is { IsSeen: false, Level: > 0 })
                return false;
        }

        return reason is not null;
    }

    private void Backtrack(int level)
    {
        if (level >= _levelStarts.Count)
            return;
        while (_assigned > _levelStarts[level])
            _isTrue[_trail[--_assigned]] = false;
        _propagated = _assigned;
        CollectionsMarshal.SetCount(_levelStarts, level);
        _queue.Rewind();
    }

    // The older half of the long learned clauses goes, and the allowance grows, so that the search still ends.
    private void Restart()
    {
        meter.Check();
        meter.Require(sizeof(int) * _literals);
        Backtrack(0);
        if (_learned.Count < _mostLearned)
            return;
        var dropped = new HashSet<int[]>();
        while (_learned.Count > _mostLearned / 2)
            dropped.Add(_learned.Dequeue());
        foreach (List<Watch>? watches in _watches)
            watches?.RemoveAll(watch => dropped.Contains(watch.Clause));
        _literals -= dropped.Sum(clause => clause.Length + 16L);
        _mostLearned += _mostLearned / 8;
    }

    /// <summary>A clause, with another of its literals: while that is true, the clause need not be read.</summary>
    private readonly record struct Watch(int[] Clause, int Blocker);

    private struct Atom
    {
        public int[]? Reason;
        public int Level;
        public bool IsSeen;
    }
}
