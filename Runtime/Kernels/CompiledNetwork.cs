using BnGen.CompilerServices;
using BnGen.Core;

namespace BnGen.Kernels;

/// <summary>A network as the algorithms see it, whether the generator prepared it or it was read at run time.</summary>
internal sealed class CompiledNetwork
{
    private readonly int[][]? _orders;
    private RuleSet? _rules;
    private int[][]? _targets;
    private RuleDiagram?[]? _diagrams;

    public CompiledNetwork(NetworkModel model, NetworkKernel kernel, int[][] blocks, int[][] controlNodes, int[][] orders) =>
        (Model, Kernel, Blocks, ControlNodes, _orders) = (model, kernel, blocks, controlNodes, orders);

    public CompiledNetwork(NetworkModel model)
    {
        Model = model;
        Kernel = new InterpretedKernel(model, Rules);
        Blocks = [.. Graph.StronglyConnected(model.Regulators)];
        ControlNodes = Array.ConvertAll(Blocks, block => Graph.ControlNodes(block, model.Regulators));
    }

    public NetworkModel Model { get; }

    public NetworkKernel Kernel { get; }

    /// <summary>The generated one if there is one. A library built with release 1.0 has none.</summary>
    public ICubeKernel CubeKernel => field ??= Kernel as ICubeKernel ?? new InterpretedCubeKernel(this);

    /// <summary>Each block's own variables, in topological order.</summary>
    public int[][] Blocks { get; }

    public int[][] ControlNodes { get; }

    public int Count => Model.Count;

    public int Words => Bits.Words(Count);

    public RuleSet Rules => _rules ??= new RuleSet(Model);

    /// <summary>For each variable, those that it regulates.</summary>
    public int[][] Targets => _targets ??= Graph.Reverse(Model.Regulators, Count);

    /// <summary>A rule's own diagram, for reading only.</summary>
    public RuleDiagram DiagramOf(int variable) => (_diagrams ??= new RuleDiagram?[Count])[variable] ??= BuildDiagram(variable);

    /// <summary>The order that the generator found, if it has.</summary>
    public int[]? PreparedOrder(int choice) => choice < _orders?.Length ? _orders[choice] : null;

    /// <summary>The same network with the orders that the generator would give it.</summary>
    public CompiledNetwork WithPreparedOrders() => new(Model, Kernel, Blocks, ControlNodes,
        [.. Enumerable.Range(0, VariableOrder.Count).Select(choice => VariableOrder.Find(Model.Regulators, choice, default))]);

    private RuleDiagram BuildDiagram(int variable)
    {
        List<int> cone = Model.Circuit.Cone(Model.Rules[variable]);
        var budget = new StepBudget(ModelLimits.Steps + ((long)ModelLimits.StepsPerGate * cone.Count), default);
        try
        {
            return new RuleDiagram(Model.Circuit, cone, RuleDiagram.VariablesOf(Model.Circuit, cone), budget);
        }
        catch (RuleTooComplexException)
        {
            throw new LimitExceededException(Limit.Memory,
                $"The rule of {Wording.Quote(Model.Names[variable])} is too complex. Split it with intermediate variables.");
        }
    }
}
