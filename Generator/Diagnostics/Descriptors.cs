using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Text;

namespace BnGen.Generator;

/// <summary>Turns faults into the compiler's diagnostics.</summary>
internal static class Descriptors
{
    /// <summary>The property in which a code fix finds the name to write.</summary>
    private const string Suggestion = "Suggestion";

    private static readonly Dictionary<FaultKind, DiagnosticDescriptor> ByKind = new Dictionary<FaultKind, string>
    {
        [FaultKind.Syntax] = "Syntax error in a model file",
        [FaultKind.DuplicateRule] = "A variable is defined twice",
        [FaultKind.UnknownVariable] = "Unknown variable",
        [FaultKind.NotPartial] = "A network's class must be partial",
        [FaultKind.WrongClass] = "This class cannot be a network",
        [FaultKind.WrongRule] = "Wrong signature for a rule",
        [FaultKind.CannotLower] = "A rule must be a pure Boolean function",
        [FaultKind.FileNotFound] = "The model file is missing or ambiguous",
        [FaultKind.ClassClash] = "A network's class name is taken",
        [FaultKind.LimitPassed] = "The model passes a limit",
        [FaultKind.Unsupported] = "The model is not a plain Boolean network",
        [FaultKind.AmbiguousXor] = "Exclusive or is mixed with and",
        [FaultKind.WrongSign] = "A rule contradicts a declared sign",
        [FaultKind.UnstableFixedPoint] = "A declared fixed point is not stable",
        [FaultKind.WrongSetting] = "Wrong setting",
        [FaultKind.NamesWithoutRule] = "Names without a rule are inputs",
        [FaultKind.ConstantRule] = "A rule is constant",
        [FaultKind.NoEffect] = "A regulator has no effect",
        [FaultKind.NamesDifferByCase] = "Names differ only by case",
        [FaultKind.DualRegulator] = "A regulator both activates and inhibits",
        [FaultKind.RepeatedArgument] = "A counting function has a repeated argument",
    }.ToDictionary(title => title.Key, title => Describe(title.Key, title.Value));

    public static ImmutableArray<DiagnosticDescriptor> All { get; } = [.. ByKind.Values];

    /// <summary>Makes a diagnostic. A place in one of the trees is tied to it, so that pragmas and code fixes work.</summary>
    public static Diagnostic Create(Fault fault, IEnumerable<SyntaxTree> trees) => Diagnostic.Create(
        ByKind[fault.Kind],
        Locate(fault.Place, trees),
        fault.Related is null ? null : [Locate(fault.Related, trees)],
        fault.Suggestion is null ? null : ImmutableDictionary<string, string?>.Empty.Add(Suggestion, fault.Suggestion),
        fault.Message);

    public static Place PlaceOf(Location location)
    {
        FileLinePositionSpan lines = location.GetLineSpan();
        return new Place(lines.Path, location.SourceSpan.Start, location.SourceSpan.Length,
            lines.StartLinePosition.Line, lines.StartLinePosition.Character, lines.EndLinePosition.Line,
            lines.EndLinePosition.Character);
    }

    // A network with an error is generated with stand-in rules, so such an error must not be one that can be turned off.
    private static DiagnosticDescriptor Describe(FaultKind kind, string title) => new(
        Fault.IdOf(kind), title, "{0}", "BnGen",
        Fault.IsErrorKind(kind) ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
        isEnabledByDefault: !Fault.IsOptIn(kind),
        helpLinkUri: "docs/diagnostics.md#" + Fault.IdOf(kind).ToLowerInvariant(),
        customTags: Fault.IsErrorKind(kind) && kind is not (FaultKind.WrongSign or FaultKind.UnstableFixedPoint)
            ? [WellKnownDiagnosticTags.NotConfigurable]
            : []);

    private static Location Locate(Place place, IEnumerable<SyntaxTree> trees)
    {
        var span = new TextSpan(place.Start, place.Length);
        var lines = new LinePositionSpan(
            new LinePosition(place.Line, place.Column), new LinePosition(place.EndLine, place.EndColumn));
        return trees.FirstOrDefault(
            tree => tree.FilePath == place.Path && span.End <= tree.Length && tree.GetLineSpan(span).Span == lines) is { } found
            ? Location.Create(found, span)
            : Location.Create(place.Path, span, lines);
    }
}
