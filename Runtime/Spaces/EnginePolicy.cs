using BnGen.Core;
using BnGen.Dense;
using BnGen.Diagrams;
using BnGen.Kernels;

namespace BnGen.Spaces;

/// <summary>Chooses between bit sets and diagrams for each piece of work.</summary>
internal sealed class EnginePolicy(CompiledNetwork network, AnalysisOptions options, Workbench diagrams, Meter meter)
{
    /// <summary>Up to this many variables a bit set on generated kernels is as quick as a diagram, whatever the rules.</summary>
    private const int AlwaysDense = 12;

    /// <summary>The sliced kernels evaluate every rule, which wastes too much on a small part of a larger network.</summary>
    private const int SmallNetwork = 16;

    /// <summary>About how many times longer a sweep takes without generated kernels.</summary>
    private const int InterpreterSlowness = 2;

    private const int LeastAllowance = 2000;
    private const double AsynchronousStepsPerState = 1.0 / 16;

    private bool IsInterpreted => network.Kernel is InterpretedKernel;

    /// <summary>Does asynchronous work on a subsystem, on whichever kind of set gets it done first.</summary>
    public T Run<T>(Subsystem system, Func<StateSpace, T> work) => Run(
        system,
        isTiny: system.Variables.Length <= AlwaysDense && !IsInterpreted,
        AsynchronousStepsPerState,
        dense: () => work(new DenseSpace(Layout(system), meter, diagrams.AsDiagram)),
        symbolic: workspace => work(new SymbolicSpace(system, workspace)));

    /// <summary>
    /// The time of dense work is known beforehand and that of symbolic work is not, so diagrams go first and get at
    /// most about that time. <paramref name="stepsPerState"/> is that allowance, in steps of the diagram store.
    /// </summary>
    public T Run<T>(Subsystem system, bool isTiny, double stepsPerState, Func<T> dense, Func<Workspace, T> symbolic)
    {
        int count = system.Variables.Length;
        if (options.Engine == Engine.Dense || (options.Engine == Engine.Automatic && isTiny && network.Count <= SmallNetwork))
            return dense();
        bool fitsDense = count <= DenseLayout.MostVariables && DenseSpace.WorkingBytes(count) <= meter.FreeBytes;
        if (options.Engine == Engine.Symbolic || !fitsDense)
            return diagrams.Run(symbolic, system);
        if (!system.PrefersDense)
        {
            try
            {
                double slowness = (double)network.Count / count * (IsInterpreted ? InterpreterSlowness : 1);
                return diagrams.RunWithin(LeastAllowance + (long)(Math.ScaleB(stepsPerState, count) * slowness), symbolic);
            }
            catch (Exception stop) when (stop is OutpacedException or LimitExceededException { Limit: Limit.Memory })
            {
                system.PrefersDense = true;
            }
        }

        return dense();
    }

    /// <summary>The low bits of an index are the low levels of the diagrams, so that a bit set converts in one pass.</summary>
    public DenseLayout Layout(Subsystem system)
    {
        int[] variables = Array.FindAll(diagrams.Orders.Current, v => Bits.Get(system.Mask, v));
        Array.Reverse(variables);
        return new DenseLayout(network, system, variables, options.VectorBits, options.Threads);
    }
}
