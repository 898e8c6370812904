using System.Runtime.CompilerServices;

namespace BnGen.Diagrams;

// Set algebra. Each recursion goes down one level a call, so its depth is at most the number of variables.
internal sealed partial class DiagramStore
{
    // These are constants, which the JIT folds into the keys. Those of other layers are numbered after them.
    private const int OwnOperations = 10;

    private static Operation AndOperation => new(1, Third.Number);
    private static Operation OrOperation => new(2, Third.Number);
    private static Operation XorOperation => new(3, Third.Number);
    private static Operation ExceptOperation => new(4, Third.Number);
    private static Operation MeetsOperation => new(5, Third.Number);
    private static Operation ExistsOperation => new(6, Third.Number);
    private static Operation ProjectOperation => new(7, Third.Number);
    private static Operation OrAndOperation => new(8, Third.Node);
    private static Operation ChooseOperation => new(9, Third.Node);
    private static Operation AndExistsOperation => new(10, Third.Node);

    public int Variable(int level) => Make(level, 0, 1);

    public int Not(int a) => Except(1, a);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int And(int a, int b)
    {
        if (a > b)
            (a, b) = (b, a);
        if (a <= 1 || a == b)
            return a == 0 ? 0 : b;
        if (TryRecall(AndOperation, a, b, 0, out int known))
            return known;
        int level = Split(a, b, out int a0, out int a1, out int b0, out int b1);
        return Remember(AndOperation, a, b, 0, Make(level, And(a0, b0), And(a1, b1)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Or(int a, int b)
    {
        if (a > b)
            (a, b) = (b, a);
        if (a <= 1 || a == b)
            return a == 1 ? 1 : b;
        if (TryRecall(OrOperation, a, b, 0, out int known))
            return known;
        int level = Split(a, b, out int a0, out int a1, out int b0, out int b1);
        return Remember(OrOperation, a, b, 0, Make(level, Or(a0, b0), Or(a1, b1)));
    }

    public int Xor(int a, int b)
    {
        if (a > b)
            (a, b) = (b, a);
        if (a <= 1 || a == b)
            return a == b ? 0 : a == 0 ? b : Not(b);
        if (TryRecall(XorOperation, a, b, 0, out int known))
            return known;
        int level = Split(a, b, out int a0, out int a1, out int b0, out int b1);
        return Remember(XorOperation, a, b, 0, Make(level, Xor(a0, b0), Xor(a1, b1)));
    }

    /// <summary>The states of <paramref name="a"/> that are not in <paramref name="b"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Except(int a, int b)
    {
        if (a == 0 || b <= 1 || a == b)
            return b == 0 ? a : 0;
        if (TryRecall(ExceptOperation, a, b, 0, out int known))
            return known;
        int level = Split(a, b, out int a0, out int a1, out int b0, out int b1);
        return Remember(ExceptOperation, a, b, 0, Make(level, Except(a0, b0), Except(a1, b1)));
    }

    /// <summary>Whether two sets share a state.</summary>
    public bool Meets(int a, int b)
    {
        if (a <= 1 || b <= 1 || a == b)
            return a != 0 && b != 0;
        if (TryRecall(MeetsOperation, a, b, 0, out int known))
            return known == 1;
        Split(a, b, out int a0, out int a1, out int b0, out int b1);
        return Remember(MeetsOperation, a, b, 0, Meets(a0, b0) || Meets(a1, b1) ? 1 : 0) == 1;
    }

    /// <summary><c>a | (b &amp; c)</c>, without building the intersection.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int OrAnd(int a, int b, int c)
    {
        if (a == 1 || b == 0 || c == 0 || a == b || a == c)
            return a;
        if (c == 1 || b == 1)
            return Or(a, c == 1 ? b : c);
        if (a == 0)
            return And(b, c);
        if (TryRecall(OrAndOperation, a, b, c, out int known))
            return known;
        int level = Split(a, b, c, out int a0, out int a1, out int b0, out int b1, out int c0, out int c1);
        return Remember(OrAndOperation, a, b, c, Make(level, OrAnd(a0, b0, c0), OrAnd(a1, b1, c1)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Choose(int condition, int then, int otherwise)
    {
        if (condition <= 1 || then == otherwise)
            return condition == 0 ? otherwise : then;
        if (otherwise == 0 || then == 1)
            return otherwise == 0 ? And(condition, then) : Or(condition, otherwise);
        if (TryRecall(ChooseOperation, condition, then, otherwise, out int known))
            return known;
        int level = Split(condition, then, otherwise, out int c0, out int c1, out int t0, out int t1, out int o0, out int o1);
        return Remember(ChooseOperation, condition, then, otherwise, Make(level, Choose(c0, t0, o0), Choose(c1, t1, o1)));
    }

    /// <summary>The states that are in at least two of some sets.</summary>
    public int InTwo(IEnumerable<int> sets)
    {
        int inOne = 0, inTwo = 0;
        foreach (int set in sets)
        {
            inTwo = OrAnd(inTwo, inOne, set);
            inOne = Or(inOne, set);
        }

        return inTwo;
    }

    /// <summary>Like <see cref="Make"/>, but the branches may test levels above this one.</summary>
    public int Branch(int level, int low, int high)
    {
        Step();
        return level < Level(low) && level < Level(high) ? Make(level, low, high) : Choose(Variable(level), high, low);
    }

    /// <summary>A set of levels, as the diagram in which all of them are on.</summary>
    public int Chain(int[] levels)
    {
        int[] sorted = [.. levels];
        Array.Sort(sorted);
        int chain = 1;
        for (int i = sorted.Length - 1; i >= 0; i--)
            chain = Make(sorted[i], 0, chain);
        return chain;
    }

    /// <summary>What is left of a chain at and below a level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ChainFrom(int chain, int level)
    {
        while (Level(chain) < level)
            chain = this[chain].High;
        return chain;
    }

    /// <summary>Frees the levels of a chain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Exists(int a, int chain)
    {
        if (a <= 1 || (chain = ChainFrom(chain, Level(a))) == 1)
            return a;
        if (TryRecall(ExistsOperation, a, chain, 0, out int known))
            return known;
        Node node = this[a];
        int low = Exists(node.Low, chain);
        int result = Level(chain) != node.Level ? Make(node.Level, low, Exists(node.High, chain))
            : low == 1 ? 1
            : Or(low, Exists(node.High, chain));
        return Remember(ExistsOperation, a, chain, 0, result);
    }

    /// <summary>Frees every level but those of a chain.</summary>
    public int Project(int a, int chain)
    {
        if (a <= 1 || (chain = ChainFrom(chain, Level(a))) == 1)
            return a == 0 ? 0 : 1;
        if (TryRecall(ProjectOperation, a, chain, 0, out int known))
            return known;
        Node node = this[a];
        int low = Project(node.Low, chain);
        int result = Level(chain) == node.Level ? Make(node.Level, low, Project(node.High, chain))
            : low == 1 ? 1
            : Or(low, Project(node.High, chain));
        return Remember(ProjectOperation, a, chain, 0, result);
    }

    /// <summary>Intersects two sets and frees the levels of a chain, in one recursion.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int AndExists(int a, int b, int chain)
    {
        if (a > b)
            (a, b) = (b, a);
        if (a <= 1 || a == b)
            return a == 0 ? 0 : Exists(b, chain);
        int level = Split(a, b, out int a0, out int a1, out int b0, out int b1);
        if ((chain = ChainFrom(chain, level)) == 1)
            return And(a, b);
        if (TryRecall(AndExistsOperation, a, b, chain, out int known))
            return known;
        int low = AndExists(a0, b0, chain);
        int result = Level(chain) != level ? Make(level, low, AndExists(a1, b1, chain))
            : low == 1 ? 1
            : Or(low, AndExists(a1, b1, chain));
        return Remember(AndExistsOperation, a, b, chain, result);
    }

    /// <summary>Splits two diagrams at the higher of their tops, and returns that level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Split(int a, int b, out int a0, out int a1, out int b0, out int b1)
    {
        int level = Math.Min(Level(a), Level(b));
        Split(a, level, out a0, out a1);
        Split(b, level, out b0, out b1);
        return level;
    }

    /// <summary>Splits three diagrams at the highest of their tops, and returns that level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Split(int a, int b, int c, out int a0, out int a1, out int b0, out int b1, out int c0, out int c1)
    {
        int level = Math.Min(Level(a), Math.Min(Level(b), Level(c)));
        Split(a, level, out a0, out a1);
        Split(b, level, out b0, out b1);
        Split(c, level, out c0, out c1);
        return level;
    }
}
