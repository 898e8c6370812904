namespace BnGen.Api;

/// <summary>
/// An argument names no variable. Callers see an <see cref="ArgumentException"/>; the tool gives it its own id.
/// </summary>
internal sealed class UnknownVariableException(string name, IEnumerable<string> known)
    : ArgumentException($"The network has no variable {Wording.Quote(name)}.{Wording.Suggest(name, known)}");
