using BnGen.Core;

namespace BnGen.Simulation;

/// <summary>Takes a population on in short stretches, so that when it is cancelled all its members are equally far.</summary>
internal sealed class PopulationRunner(Motion motion, SlicedStates states, int threads)
{
    private const long WorkPerCheck = 1 << 22;

    private readonly List<TileStepper> _steppers = [TileStepper.Create(motion, states)];

    /// <summary>On this thread it allocates nothing.</summary>
    public void Run(int steps, bool inParallel, CancellationToken cancellation)
    {
        long work = Math.Max(1, (long)states.Tiles * states.Variables) * motion.WorkPerStep;
        int stretch = cancellation.CanBeCanceled ? (int)Math.Max(1, WorkPerCheck / work) : int.MaxValue;
        for (int left = steps; left > 0; left -= Math.Min(left, stretch))
        {
            cancellation.ThrowIfCancellationRequested();
            if (inParallel)
                Share(Math.Min(left, stretch));
            else
                _steppers[0].Run(Math.Min(left, stretch), 0, states.Tiles);
        }
    }

    private void Share(int steps)
    {
        long tiles = states.Tiles;
        int workers = Math.Clamp(states.Tiles, 1, threads);
        while (_steppers.Count < workers)
            _steppers.Add(TileStepper.Create(motion, states));
        Workers.Run(workers, i => _steppers[i].Run(steps, (int)(tiles * i / workers), (int)(tiles * (i + 1) / workers)));
    }
}
