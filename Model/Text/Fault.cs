using System.Globalization;

namespace BnGen.Model;

/// <summary>A kind of fault. Its number is the diagnostic id; those from 101 are warnings or suggestions.</summary>
internal enum FaultKind
{
    Syntax = 1,
    DuplicateRule = 2,
    UnknownVariable = 3,
    NotPartial = 4,
    WrongClass = 5,
    WrongRule = 6,
    CannotLower = 7,
    FileNotFound = 8,
    ClassClash = 9,
    LimitPassed = 10,
    Unsupported = 11,
    AmbiguousXor = 12,
    WrongSign = 13,
    UnstableFixedPoint = 14,
    WrongSetting = 15,
    OldHost = 16,
    NamesWithoutRule = 101,
    ConstantRule = 102,
    NoEffect = 103,
    NamesDifferByCase = 104,
    DualRegulator = 105,
    RepeatedArgument = 106,
    IdleAttribute = 107,
    DeclaredInput = 108,
    OverlappingExpressions = 109,
}

/// <summary>Something wrong with a model: what, where, and how to mend it.</summary>
internal sealed record Fault(FaultKind Kind, Place Place, string Message)
{
    /// <summary>A second place, such as the first of two duplicates.</summary>
    public Place? Related { get; init; }

    /// <summary>The name that a code fix should write.</summary>
    public string? Suggestion { get; init; }

    /// <summary>The gist of a long message, for where there is only a line.</summary>
    public string? Brief { get; init; }

    public string Id => IdOf(Kind);

    public bool IsError => IsErrorKind(Kind);

    /// <summary>Whether it is only advice, which fails no build and no strict check.</summary>
    public bool IsNote => Kind >= FaultKind.IdleAttribute;

    public static string IdOf(FaultKind kind) => "BNG" + ((int)kind).ToString("D4", CultureInfo.InvariantCulture);

    public static bool IsErrorKind(FaultKind kind) => kind < FaultKind.NamesWithoutRule;

    public static bool IsOptIn(FaultKind kind) => kind == FaultKind.DualRegulator;

    /// <summary>Whether the model is whole in spite of the fault.</summary>
    public static bool CanDisable(FaultKind kind) =>
        !IsErrorKind(kind) || kind is FaultKind.WrongSign or FaultKind.UnstableFixedPoint;

    public static Fault Unknown(NameAt use, IEnumerable<string> known, string advice)
    {
        string? near = Wording.Nearest(use.Name, known);
        return new Fault(FaultKind.UnknownVariable, use.Place,
            $"{Wording.Quote(use.Name)} is not a variable. {(near is null ? advice : $"Did you mean {Wording.Quote(near)}?")}")
        { Suggestion = near };
    }

    public static Fault Unknown(NameAt use, NetworkModel model, string advice) => model.Facts.FindAlias(use.Name) is { } shared
        ? Ambiguous(shared, use.Place, v => model.Names[v])
        : Unknown(use, model.Names, advice);

    public static Fault Ambiguous(Alias alias, Place place, Func<int, string> nameOf) =>
        new(FaultKind.UnknownVariable, place, alias.Ambiguity(nameOf));

    public static Fault Limit(Place place, string what, long limit, string advice) =>
        new(FaultKind.LimitPassed, place, $"{what} passes the limit of {Wording.Number(limit)}. {advice}");
}

/// <summary>Abandons a rule, or a whole model, at a fault that nothing after it can be read past.</summary>
internal sealed class FaultException(Fault fault) : Exception(fault.Message)
{
    public Fault Fault { get; } = fault;
}
