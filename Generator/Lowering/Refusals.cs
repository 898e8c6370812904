using Microsoft.CodeAnalysis.Operations;

namespace BnGen.Generator;

/// <summary>Why code cannot be lowered. Each reason goes on from the code in quotes, and says what to write instead.</summary>
internal static class Refusals
{
    public const string Ragged = "has a length that depends on the state. Give it one length, or use each array in its branch";
    public const string Operator = "uses an operator that is not C#'s own. Call a static helper instead";
    public const string Unbound = "does not compile, or needs what a source generator adds, which a rule cannot see. "
        + "Correct it, or write that code by hand";

    public static string Quote(SyntaxNode code) => Wording.Quote(code.ToString().Split('\r', '\n')[0]);

    public static string OfExpression(IOperation expression) => expression switch
    {
        IInvalidOperation => Unbound,
        IMemberReferenceOperation member => OfMember(member.Member),
        IAssignmentOperation or IIncrementOrDecrementOperation => "assigns inside an expression. Make it a statement of its own",
        IArrayCreationOperation => "does not list its elements. Write them out, as in [a, b, c]",
        { ConstantValue: { HasValue: true, Value: null } } => "is null, which a rule cannot use. Give it a value",
        { Type: { } type } when RuleTypes.IsForeign(type) => $"has the type {RuleTypes.WhyNot(type)}",
        _ => "is not an expression that a rule can have. Use operators, patterns, tuples, [a, b, c] and static helpers",
    };

    public static string OfStatement(IOperation statement) => statement switch
    {
        IInvalidOperation => Unbound,
        IWhileLoopOperation => "is a while loop, which a rule cannot have. Use for or foreach",
        IBranchOperation or ILabeledOperation => "is a goto or a label, which a rule cannot have. Use if, break or continue",
        _ => "is not a statement that a rule can have. Use locals, if, switch, for, foreach and return",
    };

    public static string OfTarget(IOperation target) => target switch
    {
        IInvalidOperation => Unbound,
        IArrayElementReferenceOperation or IPropertyReferenceOperation { Property.IsIndexer: true } =>
            "writes to an element, and a rule can only read them. Use a local, or list the elements as in [a, b, c]",
        IFieldReferenceOperation { Field.ContainingType.IsTupleType: true } => "writes to a part of a tuple. Assign all of it",
        _ => "is not an assignment to a local. Remove it, or assign to one",
    };

    private static string OfMember(ISymbol member) => member switch
    {
        IFieldSymbol { IsConst: true } field => $"has the type {RuleTypes.WhyNot(field.Type)}",
        IFieldSymbol { Type: IArrayTypeSymbol } =>
            "is an array in a field, so its elements can change while the program runs. Return it from a static method",
        IFieldSymbol { IsReadOnly: true } =>
            "is readonly, so it has no value until the program runs. Make it const, or an input of the network",
        IFieldSymbol => "can change while the program runs. Make it a constant, or an input of the network",
        IPropertySymbol => "is a property, which a rule cannot read. Make it a constant, a helper method or an input",
        _ => "is not a value that a rule can use. Use a parameter, a local or a constant",
    };
}
