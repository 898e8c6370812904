using System.CommandLine;
using BnGen.Core;

namespace BnGen.Tool;

/// <summary>The <c>--from-state</c> option.</summary>
internal static class StateArgument
{
    public static Option<string> Create(string purpose) =>
        ModelCommand.Value("--from-state", "BITS|NAMES", $"{purpose}: a 0 or 1 for each variable, or those that are on.");

    /// <summary>Reads a state, which must keep to the pins. A list of names need not repeat them.</summary>
    public static NetworkState Read(Dynamics<NetworkState> dynamics, string text)
    {
        Network<NetworkState> network = dynamics.Network;
        bool isDigits = text.Length > 0 && !text.AsSpan().ContainsAnyExcept('0', '1');
        if (isDigits && text.Length != network.Variables.Count)
        {
            throw new ArgumentException(
                $"--from-state has {text.Length} digits, and the network has {network.Variables.Count} variables.");
        }

        IReadOnlyList<string> pinnedOn = network.NamesOf(Bits.Members(dynamics.Analysis.Pins.Values));
        NetworkState state = isDigits
            ? NetworkState.Parse(text)
            : network.CreateState([.. ControlArguments.Names(network, [text]), .. pinnedOn]);
        _ = dynamics.Own(in state, "--from-state");
        return state;
    }
}
