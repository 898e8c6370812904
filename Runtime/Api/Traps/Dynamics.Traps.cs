using BnGen.Core;
using BnGen.Traps;

namespace BnGen;

public sealed partial class Dynamics<TState>
{
    /// <summary>
    /// The trap spaces, in the same order every time. They are found as they are read, a few at a time, and the limits are for
    /// each such batch.
    /// </summary>
    public IEnumerable<TrapSpace> TrapSpaces(
        TrapSpaceKind kind = TrapSpaceKind.Minimal, CancellationToken cancellationToken = default)
    {
        const int LargestBatch = 256;
        CheckKind(kind);
        return Batches();

        IEnumerable<TrapSpace> Batches()
        {
            using IEnumerator<Cube> cubes = Analysis.Run(() => TrapCubes(kind).GetEnumerator(), cancellationToken);
            for (int size = 1; ; size = Math.Min(2 * size, LargestBatch))
            {
                List<Cube> batch = Analysis.Run(() => Take(cubes, size), cancellationToken);
                foreach (Cube cube in batch)
                    yield return new TrapSpace(Network, cube);
                if (batch.Count < size)
                    yield break;
            }
        }

        static List<Cube> Take(IEnumerator<Cube> cubes, int most)
        {
            var batch = new List<Cube>();
            while (batch.Count < most && cubes.MoveNext())
                batch.Add(cubes.Current);
            return batch;
        }
    }

    /// <summary>The number of trap spaces. Minimal ones can be far more than could be listed.</summary>
    public BigInteger CountTrapSpaces(TrapSpaceKind kind = TrapSpaceKind.Minimal, CancellationToken cancellationToken = default)
    {
        CheckKind(kind);
        return Analysis.Run(
            () => kind == TrapSpaceKind.Minimal
                ? new MinimalTraps(Analysis.Network, Analysis.Meter).Count(Analysis.Whole)
                : TrapCubes(kind).LongCount(),
            cancellationToken);
    }

    private static void CheckKind(TrapSpaceKind kind)
    {
        if (!Enum.IsDefined(kind))
            throw new ArgumentOutOfRangeException(nameof(kind), "Trap spaces are minimal or maximal.");
    }

    private IEnumerable<Cube> TrapCubes(TrapSpaceKind kind)
    {
        if (kind == TrapSpaceKind.Minimal)
            return new MinimalTraps(Analysis.Network, Analysis.Meter).List(Analysis.Whole);
        Cube pins = Analysis.Pins;
        return TrapClauses.Maximal(Analysis.Network, Analysis.Whole.Variables, pins, Analysis.Meter).Select(pins.With);
    }
}
