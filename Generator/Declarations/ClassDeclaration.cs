namespace BnGen.Generator;

/// <summary>The class that a network is generated into.</summary>
/// <param name="Namespace">Its namespace as C# writes it, or nothing for the global one.</param>
/// <param name="Declarations">The headers of the types around it and then its own, such as <c>partial class Toggle</c>.</param>
/// <param name="Name">Its simple name.</param>
/// <param name="FullName">Its name with its namespace and the types around it.</param>
internal sealed record ClassName(string Namespace, EquatableList<string> Declarations, string Name, string FullName);

/// <summary>A variable of a class. Its rule is null if it is an input, or could not be lowered.</summary>
internal sealed record LoweredVariable(NameAt Name, int? Rule, EquatableList<Mention> Mentions);

/// <summary>
/// All that a <c>[BooleanNetwork]</c> class says, as values, so that an unchanged class is not worked on again.
/// </summary>
/// <param name="Class">The class, or null if nothing can be added to it.</param>
/// <param name="Place">Where its name stands.</param>
/// <param name="Path">The model file that it names, if any.</param>
/// <param name="Claims">Its inputs, pins and assertions.</param>
/// <param name="RuleMethods">The names of its rule methods.</param>
/// <param name="Gates">The circuit of its rule methods.</param>
/// <param name="Variables">Its rules in order, then its inputs.</param>
/// <param name="Faults">What is wrong with it so far.</param>
internal sealed record ClassDeclaration(
    ClassName? Class, Place Place, NameAt? Path, Claims Claims, EquatableList<string> RuleMethods,
    EquatableList<int> Gates, EquatableList<LoweredVariable> Variables, EquatableList<Fault> Faults);
