using BnGen.CompilerServices;

namespace BnGen;

/// <summary>A pattern that some attractor shows on chosen markers.</summary>
public sealed class Outcome<TState>
    where TState : struct, IPackedState<TState>
{
    internal Outcome(string pattern, SettingSet<TState> possibleIn, SettingSet<TState> certainIn)
    {
        Pattern = pattern;
        PossibleIn = possibleIn;
        CertainIn = certainIn;
    }

    /// <summary>A character for each marker, in the order given: its value, or <c>*</c> where that varies.</summary>
    public string Pattern { get; }

    /// <summary>The settings in which some attractor shows it.</summary>
    public SettingSet<TState> PossibleIn { get; }

    /// <summary>The settings in which every attractor shows it.</summary>
    public SettingSet<TState> CertainIn { get; }

    /// <summary>The pattern, and the condition under which it is possible.</summary>
    public override string ToString() => $"{Pattern} if {PossibleIn}";
}
