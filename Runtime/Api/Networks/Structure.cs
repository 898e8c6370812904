namespace BnGen;

/// <summary>A strongly connected component of the influence graph, with the regulators that it has outside.</summary>
public sealed class Block
{
    internal Block(IReadOnlyList<string> variables, IReadOnlyList<string> controlNodes) =>
        (Variables, ControlNodes) = (variables, controlNodes);

    /// <summary>Its own variables.</summary>
    public IReadOnlyList<string> Variables { get; }

    /// <summary>Its parents: the variables of earlier blocks that regulate it.</summary>
    public IReadOnlyList<string> ControlNodes { get; }

    /// <summary>Its variables, and its control nodes if it has any.</summary>
    public override string ToString() =>
        Wording.List(Variables) + (ControlNodes.Count > 0 ? $" under {Wording.List(ControlNodes)}" : "");
}

/// <summary>A variable that a rule depends on. It may both activate and inhibit, in different states.</summary>
public sealed class Regulator
{
    internal Regulator(string name, Effect effect) =>
        (Name, Activates, Inhibits) = (name, (effect & Effect.Activates) != 0, (effect & Effect.Inhibits) != 0);

    /// <summary>The variable's name.</summary>
    public string Name { get; }

    /// <summary>Whether turning it on can turn the rule on.</summary>
    public bool Activates { get; }

    /// <summary>Whether turning it on can turn the rule off.</summary>
    public bool Inhibits { get; }

    /// <summary>The name after its sign: <c>+</c>, <c>-</c>, or both.</summary>
    public override string ToString() => (Activates ? "+" : "") + (Inhibits ? "-" : "") + Name;
}
