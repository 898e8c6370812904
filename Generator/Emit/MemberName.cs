namespace BnGen.Generator;

/// <summary>What a variable or a fixed point is called in C#.</summary>
/// <param name="Identifier">Its identifier, escaped.</param>
/// <param name="Alias">
/// A second one, for a name such as <c>FactorⅧ</c> that is legal but not plain: programs also know it as <c>Factor_</c>.
/// </param>
internal sealed record MemberName(string Identifier, string? Alias)
{
    public static MemberName[] Of(IReadOnlyList<string> names, Func<string, bool> isReserved)
    {
        string[] plain = CSharpText.Identifiers(names, isReserved);
        return [.. names.Select((name, i) => Of(name, plain[i]))];

        // Such a name has a character that no plain one has, so it cannot clash with any.
        MemberName Of(string name, string plainName)
        {
            bool isLegalButNotPlain = CSharpText.IsIdentifier(name) && CSharpText.Plain(name) != name && !isReserved(name);
            return isLegalButNotPlain ? new MemberName(name, plainName) : new MemberName(CSharpText.Escape(plainName), null);
        }
    }

    /// <summary>Writes the member, and again under its alias if it has one.</summary>
    public void Declare(CodeWriter code, Func<string, string> declaration)
    {
        code.Line(declaration(Identifier));
        if (Alias is null)
            return;
        code.Summary($"Another name for <c>{Identifier}</c>.");
        code.Line("[global::System.ComponentModel.EditorBrowsable(global::System.ComponentModel.EditorBrowsableState.Never)]");
        code.Line(declaration(Alias));
    }
}
