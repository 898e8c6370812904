namespace BnGen.Model;

/// <summary>A name that is no variable's, such as an SBML id. It can be used if it stands for only one.</summary>
internal sealed record Alias(string Name, EquatableList<int> Variables)
{
    /// <summary>What to say to someone who uses one that stands for several.</summary>
    public string Ambiguity(Func<int, string> nameOf)
    {
        string names = Wording.List([.. Variables.Select(v => Wording.Quote(nameOf(v)))]);
        return $"{Wording.Quote(Name)} stands for the variables {names}. Name one of them.";
    }
}

/// <summary>A multi-valued species: its variables from the lowest level up, and whether its file makes it an input.</summary>
internal sealed record EncodedSpecies(EquatableList<int> Variables, bool IsInput);

internal sealed record InputValue(int Variable, bool Value);

/// <summary>What a file says about its variables, besides their rules.</summary>
internal sealed record FileFacts
{
    public static FileFacts None { get; } = new();

    public EquatableList<EncodedSpecies> Encoded { get; init; } = [];

    public EquatableList<Alias> Aliases { get; init; } = [];

    /// <summary>The initial values that it gives to inputs, in the order of the variables.</summary>
    public EquatableList<InputValue> DeclaredInputs { get; init; } = [];

    public Alias? FindAlias(string name) => Aliases.FirstOrDefault(alias => alias.Name == name);

    /// <summary>The facts once only some variables are left, which are given in ascending order.</summary>
    public FileFacts Keep(int[] kept)
    {
        return new FileFacts
        {
            Encoded = [.. Encoded.Select(species => species with { Variables = Renumber(species.Variables) })
                .Where(species => species.Variables.Count > 0)],
            Aliases = [.. Aliases.Where(alias => Renumber(alias.Variables).Count == alias.Variables.Count)
                .Select(alias => alias with { Variables = Renumber(alias.Variables) })],
            DeclaredInputs = [.. DeclaredInputs
                .Select(input => input with { Variable = Array.BinarySearch(kept, input.Variable) })
                .Where(input => input.Variable >= 0)],
        };

        EquatableList<int> Renumber(EquatableList<int> variables) =>
            [.. variables.Select(v => Array.BinarySearch(kept, v)).Where(v => v >= 0)];
    }
}
