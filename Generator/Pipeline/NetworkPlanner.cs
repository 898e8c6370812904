namespace BnGen.Generator;

/// <summary>All that the generated code depends on. It holds no place, so moving a network's text regenerates nothing.</summary>
/// <param name="Class">The class to add to.</param>
/// <param name="Model">The network. After an error, broken rules are stood in for, so that users' code still compiles.</param>
/// <param name="Summary">The class's documentation, if the generator declares the class itself.</param>
/// <param name="RuleMethods">The names of the methods that the rules were read from.</param>
internal sealed record NetworkSpec(ClassName Class, NetworkModel Model, string? Summary, EquatableList<string> RuleMethods);

/// <summary>What to generate for a network, if anything, and what to report besides its file's own faults.</summary>
internal sealed record NetworkPlan(NetworkSpec? Spec, EquatableList<Fault> Faults)
{
    public bool HasErrors => Faults.Any(fault => fault.IsError);
}

/// <summary>Brings the two fronts to one form.</summary>
internal static class NetworkPlanner
{
    /// <summary>Plans a class, given the files that match its path if it has one.</summary>
    public static NetworkPlan FromClass(
        ClassDeclaration declaration, EquatableList<ModelFile>? matches, CancellationToken cancellation)
    {
        var draft = new Draft(declaration.Place, cancellation) { Circuit = Circuit.FromArray([.. declaration.Gates]) };
        foreach (LoweredVariable lowered in declaration.Variables)
        {
            DraftVariable variable = draft.Define(lowered.Name.Name, lowered.Name.Place)!;
            variable.Rule = lowered.Rule;
            variable.Mentions.AddRange(lowered.Mentions);
        }

        ModelFile? file = matches is [var only] ? only : null;
        if (declaration.Path is { } path && file is null)
        {
            draft.Report(FaultKind.FileNotFound, path.Place, matches is not { Count: > 0 }
                ? $"No additional file matches {Wording.Quote(path.Name)}. "
                    + $"Add <AdditionalFiles Include=\"{Wording.Printable(path.Name)}\" /> to the project."
                : $"{Wording.Quote(path.Name)} matches "
                    + $"{Wording.List([.. matches.Select(match => Wording.Printable(match.Path))])}. Give more of the path.");
        }

        NetworkModel model = file?.Model ?? ModelBuilder.Build(draft);
        bool isSound = !declaration.Faults.Concat(draft.Faults).Concat(file?.Faults ?? []).Any(fault => fault.IsError);
        model = ApplyClaims(model, file, declaration.Claims, isSound, draft);
        return new NetworkPlan(
            declaration.Class is null ? null : new NetworkSpec(declaration.Class, model, null, declaration.RuleMethods),
            [.. declaration.Faults.Concat(draft.Faults).OrderBy(fault => fault.Place.Start)]);
    }

    /// <summary>Plans a file that no class names.</summary>
    public static NetworkPlan FromFile(ModelFile file, BareClass bare, CancellationToken cancellation)
    {
        var draft = new Draft(Place.StartOf(file.Path), cancellation);
        if (bare.Fault is not null)
            draft.Report(bare.Fault);
        string name = CSharpText.Xml(file.Path.Split('/', '\\').Last());
        string pins = string.Join(", ", file.Pins.Select(pin => $"{file.Model.Names[pin.Variable]}={(pin.Value ? 1 : 0)}"));
        string summary = $"The Boolean network of <c>{name}</c>{(pins.Length > 0 ? $", with {CSharpText.Xml(pins)}" : "")}.";
        bool isSound = !file.Faults.Any(fault => fault.IsError);
        NetworkModel model = ApplyClaims(file.Model, file, bare.UserPart ?? Claims.None, isSound, draft);
        return new NetworkPlan(
            bare.Class is null ? null : new NetworkSpec(bare.Class, model, bare.UserPart is null ? summary : null, []),
            [.. draft.Faults]);
    }

    private static NetworkModel ApplyClaims(NetworkModel model, ModelFile? file, Claims claims, bool isSound, Draft draft)
    {
        Dictionary<int, bool> pins = PinChecks.Resolve(model, file, claims, isSound, draft);
        NetworkModel asserted = ClaimChecks.Apply(model, claims, pins, isSound, draft);
        return Substitute(asserted, pins, draft);
    }

    private static NetworkModel Substitute(NetworkModel model, Dictionary<int, bool> pins, Draft draft)
    {
        try
        {
            return pins.Count == 0 ? model : ModelBuilder.Substitute(model, pins, draft.Cancellation);
        }
        catch (FaultException stop)
        {
            draft.Report(stop.Fault with { Place = draft.Origin });
            return model;
        }
    }
}
