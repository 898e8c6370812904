namespace BnGen.Tool;

/// <summary>The variables by which to describe a network's attractors when the user has named none.</summary>
/// <param name="Variables">The variables, best first.</param>
/// <param name="Kind">What they are, as a noun.</param>
internal sealed record Readouts(int[] Variables, string Kind)
{
    /// <summary>
    /// Among some variables, the outputs: those that are no input and regulate no other variable. If there is none, it is those
    /// that are no input, from downstream up, and failing that the inputs.
    /// </summary>
    public static Readouts Among(Network network, int[] variables)
    {
        NetworkModel model = network.Compiled.Model;
        HashSet<int> regulators = [.. model.Regulators.SelectMany((list, target) => list.Where(v => v != target))];
        HashSet<int> computed = [.. variables.Where(v => !model.IsInput(v))];
        int[] outputs = [.. computed.Except(regulators).Order()];
        if (outputs.Length > 0)
            return new Readouts(outputs, "output variable");
        if (computed.Count == 0)
            return new Readouts(variables, "input");
        IEnumerable<int> downstreamFirst = Enumerable.Reverse(network.Compiled.Blocks).SelectMany(block => block);
        return new Readouts([.. downstreamFirst.Where(computed.Contains)], "regulated variable");
    }
}
