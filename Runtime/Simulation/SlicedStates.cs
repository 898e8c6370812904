using System.Runtime.CompilerServices;
using BnGen.Core;

namespace BnGen.Simulation;

/// <summary>
/// A population's bits, in tiles that hold one vector for each variable, and the same again for which of them are held. Each
/// group of 64 places has a random stream of its own, so how groups are put into vectors and threads changes nothing.
/// </summary>
internal sealed class SlicedStates
{
    private readonly AnalysisLimits _limits;
    private readonly ulong _seed;
    private readonly int[] _heldVariables;
    private readonly bool[] _mayBeHeld;
    private int _heldCount;

    public SlicedStates(int variables, int members, AnalysisOptions options, ulong seed)
    {
        Variables = variables;
        Width = options.VectorBits / 64;
        _limits = options.Limits;
        _seed = seed;
        _heldVariables = new int[variables];
        _mayBeHeld = new bool[variables];
        Reserve(members);
        Count = members;
    }

    public int Variables { get; }

    /// <summary>The words of a vector.</summary>
    public int Width { get; }

    public int Count { get; private set; }

    /// <summary>The groups of 64 places that have a member.</summary>
    public int Groups => (int)((Count + 63L) >> 6);

    public int Tiles => (Groups + Width - 1) / Width;

    public AlignedWords Values { get; private set; } = new(0);

    public AlignedWords Holds { get; private set; } = new(0);

    public SplitMix[] Streams { get; private set; } = [];

    /// <summary>The variables that some member may hold.</summary>
    public ReadOnlySpan<int> HeldVariables => _heldVariables.AsSpan(0, _heldCount);

    /// <summary>One variable of a group.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref ulong Word(int group, int variable) => ref Values.As<ulong>()[PlaceOf(group, variable)];

    /// <summary>The members of a group that hold a variable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Held(int group, int variable) => _mayBeHeld[variable] ? Holds.As<ulong>()[PlaceOf(group, variable)] : 0;

    /// <summary>The places of a group that have a member.</summary>
    public ulong Occupied(int group) => group < Count >> 6 ? ulong.MaxValue : (1ul << Count) - 1;

    /// <summary>Gives a variable values in a group, except where it is held.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Assign(int group, int variable, ulong values)
    {
        ref ulong word = ref Word(group, variable);
        word = values ^ ((values ^ word) & Held(group, variable));
    }

    /// <summary>Makes the steps look at a variable's holds from now on.</summary>
    public void AllowHolds(int variable)
    {
        if (!_mayBeHeld[variable])
            _heldVariables[_heldCount++] = variable;
        _mayBeHeld[variable] = true;
    }

    public void Hold(int group, int variable, ulong members, bool value)
    {
        AllowHolds(variable);
        Holds.As<ulong>()[PlaceOf(group, variable)] |= members;
        ref ulong word = ref Word(group, variable);
        word = value ? word | members : word & ~members;
    }

    public void Release(int group, int variable, ulong members) => Holds.As<ulong>()[PlaceOf(group, variable)] &= ~members;

    public int CountOn(int variable)
    {
        int count = 0;
        for (int group = 0; group < Groups; group++)
            count += BitOperations.PopCount(Word(group, variable) & Occupied(group));
        return count;
    }

    public void Read(int member, Span<ulong> state)
    {
        state.Clear();
        for (int v = 0; v < Variables; v++)
            state[v >> 6] |= (Word(member >> 6, v) >> member & 1) << v;
    }

    /// <summary>Sets a member's variable unless it is held. Other threads may be setting the 63 that share its word.</summary>
    public void Write(int member, int variable, bool value)
    {
        ulong own = (1ul << member) & ~Held(member >> 6, variable);
        ref ulong word = ref Word(member >> 6, variable);
        if (value && (word & own) != own)
            Interlocked.Or(ref word, own);
        else if (!value && (word & own) != 0)
            Interlocked.And(ref word, ~own);
    }

    public void Fill(ReadOnlySpan<ulong> state)
    {
        for (int group = 0; group < Groups; group++)
        {
            for (int v = 0; v < Variables; v++)
                Assign(group, v, (ulong)-Bits.Value(state, v));
        }
    }

    /// <summary>Adds a member that holds nothing, in whatever state its place has.</summary>
    public int Add()
    {
        if (Count == 64L * Streams.Length)
            Reserve(Math.Max(1, (int)Math.Min(int.MaxValue, Count + (Count / 2L) + 1)));
        int member = Count;
        Count = checked(member + 1);
        foreach (int v in HeldVariables)
            Release(member >> 6, v, 1ul << member);
        return member;
    }

    /// <summary>Gives a member another's state and holds.</summary>
    public void Copy(int from, int to)
    {
        for (int v = 0; v < Variables; v++)
            CopyBit(Values, v, from, to);
        foreach (int v in HeldVariables)
            CopyBit(Holds, v, from, to);
    }

    /// <summary>Puts the last member in another's place.</summary>
    public void Remove(int member) => Copy(--Count, member);

    /// <summary>Makes room for so many members.</summary>
    public void Reserve(int members)
    {
        long groups = (members + (64L * Width) - 1) / (64 * Width) * Width, words = groups * Variables;
        if (groups <= Streams.Length)
            return;

        // The holds' pages are not touched until they are used, so they do not count.
        new MemoryBudget(_limits.Memory).Require(words > Array.MaxLength - 64 ? long.MaxValue : 8 * words);
        Values = Grown(Values, (int)words);
        Holds = Grown(Holds, (int)words);
        IEnumerable<int> further = Enumerable.Range(Streams.Length, (int)groups - Streams.Length);
        Streams = [.. Streams, .. further.Select(group => SplitMix.Stream(_seed, (ulong)group))];
    }

    private static AlignedWords Grown(AlignedWords words, int length)
    {
        var grown = new AlignedWords(length);
        words.As<ulong>().CopyTo(grown.As<ulong>());
        return grown;
    }

    private void CopyBit(AlignedWords bits, int variable, int from, int to)
    {
        Span<ulong> words = bits.As<ulong>();
        bool value = (words[PlaceOf(from >> 6, variable)] >> from & 1) != 0;
        Bits.Set(words.Slice(PlaceOf(to >> 6, variable), 1), to & 63, value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PlaceOf(int group, int variable) => ((group & -Width) * Variables) + (variable * Width) + (group & (Width - 1));
}
