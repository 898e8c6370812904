using BnGen.Api;

namespace BnGen;

/// <summary>What a control needs of one block, judged on the block's own variables alone.</summary>
public sealed class BlockMinimum
{
    internal BlockMinimum(IReadOnlyList<string> variables, int cost, VariableSets sets) =>
        (Variables, Cost, Sets) = (variables, cost, sets);

    /// <summary>The block's own variables, without those that are pinned.</summary>
    public IReadOnlyList<string> Variables { get; }

    /// <summary>The least that any control spends in this block.</summary>
    public int Cost { get; }

    /// <summary>The sets of that cost. A union of one from each block need not be a control.</summary>
    public VariableSets Sets { get; }

    /// <summary>The block, its cost and its first few sets.</summary>
    public override string ToString() => $"{Wording.List(Variables)}: cost {Cost}: {Sets}";
}

/// <summary>The blocks' local minima, for inspection.</summary>
public sealed class LocalMinima
{
    internal LocalMinima(IReadOnlyList<BlockMinimum> blocks) => Blocks = blocks;

    /// <summary>The blocks, each after those that regulate it.</summary>
    public IReadOnlyList<BlockMinimum> Blocks { get; }

    /// <summary>Their sum. No control costs less, and the cheapest may cost more.</summary>
    public int LowerBound => Blocks.Sum(block => block.Cost);

    /// <summary>The lower bound.</summary>
    public override string ToString() => $"cost at least {LowerBound}, over {Amounts.Counted(Blocks.Count, "block")}";
}
