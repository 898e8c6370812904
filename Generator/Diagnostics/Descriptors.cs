using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Text;

namespace BnGen.Generator;

/// <summary>Turns faults into the compiler's diagnostics.</summary>
internal static class Descriptors
{
    /// <summary>The property in which a code fix finds the name to write.</summary>
    private const string Suggestion = "Suggestion";

    private static readonly Dictionary<string, DiagnosticDescriptor> ById = Catalogue.All.ToDictionary(rule => rule.Id);

    /// <summary>Makes a diagnostic. A place in one of the trees is tied to it, so that pragmas and code fixes work.</summary>
    public static Diagnostic Create(Fault fault, IEnumerable<SyntaxTree> trees) => Diagnostic.Create(
        ById[fault.Id],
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
