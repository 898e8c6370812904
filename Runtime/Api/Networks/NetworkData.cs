using System.ComponentModel;
using BnGen.Kernels;

namespace BnGen.CompilerServices;

/// <summary>What the generator has worked out about a network. A list of lists has each list's length before it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class NetworkData
{
    /// <summary>The network's name.</summary>
    public required string Name { private get; init; }

    /// <summary>The variables' names.</summary>
    public required string[] Variables { private get; init; }

    /// <summary>The simplified rules as a circuit: an operator and two operands for each node.</summary>
    public required int[] Gates { private get; init; }

    /// <summary>Each variable's node in the circuit.</summary>
    public required int[] Rules { private get; init; }

    /// <summary>A list for each variable: its real regulators.</summary>
    public required int[] Regulators { private get; init; }

    /// <summary>A list for each variable: 1 where a regulator activates, 2 where it inhibits and 3 where it does both.</summary>
    public required int[] Effects { private get; init; }

    /// <summary>A hash of each rule's function, however it is spelt.</summary>
    public required long[] Signatures { private get; init; }

    /// <summary>Two lists for each block, in topological order: its own variables, then its control nodes.</summary>
    public required int[] Blocks { private get; init; }

    /// <summary>A list for each variable order, the preferred one first.</summary>
    public required int[] Orders { private get; init; }

    /// <summary>The names of the declared fixed points.</summary>
    public required string[] FixedPointNames { private get; init; }

    /// <summary>A list for each declared fixed point: the variables that are on.</summary>
    public required int[] FixedPoints { private get; init; }

    /// <summary>A list for each multi-valued species: 1 if it is an input and 0 if not, then its variables.</summary>
    public int[] Encoded { private get; init; } = [];

    /// <summary>The names that are no variable's, such as SBML ids.</summary>
    public string[] AliasNames { private get; init; } = [];

    /// <summary>A list for each of those: the variables that it stands for.</summary>
    public int[] Aliases { private get; init; } = [];

    /// <summary>A list for each input that the file gives a value: the variable, then 0 or 1.</summary>
    public int[] DeclaredInputs { private get; init; } = [];

    /// <summary>Makes the network that runs on a generated kernel.</summary>
    public Network<TState> CreateNetwork<TState>(NetworkKernel kernel)
        where TState : struct, IPackedState<TState>
    {
        ArgumentNullException.ThrowIfNull(kernel);
        var model = new NetworkModel(
            Variables, Circuit.FromArray(Gates), Rules, Lists(Regulators),
            Array.ConvertAll(Lists(Effects), effects => Array.ConvertAll(effects, effect => (Effect)effect)), Signatures,
            [.. Lists(FixedPoints).Select((active, i) => new NamedState(FixedPointNames[i], active))])
        { Facts = Facts() };
        int[][] blocks = Lists(Blocks);
        var compiled = new CompiledNetwork(
            model, kernel, [.. blocks.Where((_, i) => i % 2 == 0)], [.. blocks.Where((_, i) => i % 2 == 1)], Lists(Orders));
        return new Network<TState>(Name, compiled, []);
    }

    private FileFacts Facts() => Encoded.Length + Aliases.Length + DeclaredInputs.Length == 0 ? FileFacts.None : new FileFacts
    {
        Encoded = [.. Lists(Encoded).Select(list => new EncodedSpecies([.. list.Skip(1)], IsInput: list[0] == 1))],
        Aliases = [.. Lists(Aliases).Select((variables, i) => new Alias(AliasNames[i], [.. variables]))],
        DeclaredInputs = [.. Lists(DeclaredInputs).Select(list => new InputValue(list[0], list[1] == 1))],
    };

    private static int[][] Lists(int[] numbers)
    {
        var lists = new List<int[]>();
        for (int at = 0; at < numbers.Length; at += numbers[at] + 1)
            lists.Add(numbers.AsSpan(at + 1, numbers[at]).ToArray());
        return [.. lists];
    }
}
