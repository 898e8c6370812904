using System.Collections.Immutable;
using static Microsoft.CodeAnalysis.DiagnosticSeverity;
using static Microsoft.CodeAnalysis.WellKnownDiagnosticTags;

namespace BnGen.Generator;

/// <summary>
/// A descriptor for each <see cref="FaultKind"/>, spelt out in constants so that the build can hold it to
/// AnalyzerReleases.Shipped.md. An error that leaves stand-in rules in the network must not be configurable.
/// </summary>
internal static class Catalogue
{
    private const string Category = "BnGen";
    private const string Text = "{0}";

    private static readonly DiagnosticDescriptor Syntax =
        new("BNG0001", "Syntax error in a model file", Text, Category, Error, true, customTags: NotConfigurable);

    private static readonly DiagnosticDescriptor DuplicateRule =
        new("BNG0002", "A variable is defined twice", Text, Category, Error, true, customTags: NotConfigurable);

    private static readonly DiagnosticDescriptor UnknownVariable =
        new("BNG0003", "Unknown variable", Text, Category, Error, true, customTags: NotConfigurable);

    private static readonly DiagnosticDescriptor NotPartial =
        new("BNG0004", "A network's class must be partial", Text, Category, Error, true, customTags: NotConfigurable);

    private static readonly DiagnosticDescriptor WrongClass =
        new("BNG0005", "This class cannot be a network", Text, Category, Error, true, customTags: NotConfigurable);

    private static readonly DiagnosticDescriptor WrongRule =
        new("BNG0006", "Wrong signature for a rule", Text, Category, Error, true, customTags: NotConfigurable);

    private static readonly DiagnosticDescriptor CannotLower =
        new("BNG0007", "A rule must be a pure Boolean function", Text, Category, Error, true, customTags: NotConfigurable);

    private static readonly DiagnosticDescriptor FileNotFound =
        new("BNG0008", "The model file is missing or ambiguous", Text, Category, Error, true, customTags: NotConfigurable);

    private static readonly DiagnosticDescriptor ClassClash =
        new("BNG0009", "A network's class name is taken", Text, Category, Error, true, customTags: NotConfigurable);

    private static readonly DiagnosticDescriptor LimitPassed =
        new("BNG0010", "The model passes a limit", Text, Category, Error, true, customTags: NotConfigurable);

    private static readonly DiagnosticDescriptor Unsupported =
        new("BNG0011", "The model is not a plain Boolean network", Text, Category, Error, true, customTags: NotConfigurable);

    private static readonly DiagnosticDescriptor AmbiguousXor =
        new("BNG0012", "Exclusive or is mixed with and", Text, Category, Error, true, customTags: NotConfigurable);

    private static readonly DiagnosticDescriptor WrongSign =
        new("BNG0013", "A rule contradicts a declared sign", Text, Category, Error, true);

    private static readonly DiagnosticDescriptor UnstableFixedPoint =
        new("BNG0014", "A declared fixed point is not stable", Text, Category, Error, true);

    private static readonly DiagnosticDescriptor WrongSetting =
        new("BNG0015", "Wrong setting", Text, Category, Error, true, customTags: NotConfigurable);

    private static readonly DiagnosticDescriptor OldHost =
        new("BNG0016", "The project cannot compile generated networks", Text, Category, Error, true, customTags: NotConfigurable);

    private static readonly DiagnosticDescriptor NamesWithoutRule =
        new("BNG0101", "Names without a rule are inputs", Text, Category, Warning, true);

    private static readonly DiagnosticDescriptor ConstantRule =
        new("BNG0102", "A rule is constant", Text, Category, Warning, true);

    private static readonly DiagnosticDescriptor NoEffect =
        new("BNG0103", "A regulator has no effect", Text, Category, Warning, true);

    private static readonly DiagnosticDescriptor NamesDifferByCase =
        new("BNG0104", "Names differ only by case", Text, Category, Warning, true);

    private static readonly DiagnosticDescriptor DualRegulator =
        new("BNG0105", "A regulator both activates and inhibits", Text, Category, Warning, false);

    private static readonly DiagnosticDescriptor RepeatedArgument =
        new("BNG0106", "A counting function has a repeated argument", Text, Category, Warning, true);

    private static readonly DiagnosticDescriptor IdleAttribute =
        new("BNG0107", "An attribute has no effect", Text, Category, Info, true);

    private static readonly DiagnosticDescriptor DeclaredInput =
        new("BNG0108", "A file's value for an input is ignored", Text, Category, Info, true);

    private static readonly DiagnosticDescriptor OverlappingExpressions =
        new("BNG0109", "GINsim expressions give different levels in one state", Text, Category, Info, true);

    public static ImmutableArray<DiagnosticDescriptor> All { get; } =
    [
        Syntax, DuplicateRule, UnknownVariable, NotPartial, WrongClass, WrongRule, CannotLower, FileNotFound, ClassClash,
        LimitPassed, Unsupported, AmbiguousXor, WrongSign, UnstableFixedPoint, WrongSetting, OldHost,
        NamesWithoutRule, ConstantRule, NoEffect, NamesDifferByCase, DualRegulator, RepeatedArgument, IdleAttribute,
        DeclaredInput, OverlappingExpressions,
    ];
}
