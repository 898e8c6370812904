using BnGen.Core;
using BnGen.Holds;

namespace BnGen.Tests;

public class HoldLaneTests
{
    private const int Variables = 11;

    // Holds of ten variables are wider than a vector, and mixed costs leave rows of several lengths.
    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 1)]
    [InlineData(3, 1)]
    [InlineData(10, 1)]
    [InlineData(5, 3)]
    public void Each_hold_of_a_cost_is_listed_once_however_the_chunks_fall(int cost, int dearest)
    {
        int CostOf(int variable) => 1 + (variable % dearest);
        IEnumerable<int[]> all = [[]];
        foreach (int v in Enumerable.Range(0, Variables))
        {
            all = all.SelectMany(hold => new[] { hold, [.. hold, 2 * v], [.. hold, (2 * v) + 1] })
                .Where(hold => hold.Sum(literal => CostOf(literal >> 1)) <= cost);
        }

        var enumerator = new HoldEnumerator(new HoldChoices(Enumerable.Range(0, 2 * Variables), CostOf, Variables), cost);
        var chunk = new HoldList(enumerator.Width);
        var listed = new List<string>();
        for (int most = 1; !enumerator.IsDone; most++)
        {
            enumerator.Fill(chunk, most);
            Assert.InRange(chunk.Count, 0, most);
            listed.AddRange(Enumerable.Range(0, chunk.Count).Select(i => string.Join(' ', HoldList.Sorted(chunk[i]))));
        }

        IEnumerable<int[]> expected = all.Where(hold => hold.Sum(literal => CostOf(literal >> 1)) == cost);
        Assert.Equal(expected.Select(hold => string.Join(' ', hold)).Order(), listed.Order());
        Assert.Equal(cost + 1, enumerator.NextCost);
    }

    [Theory]
    [InlineData(0, 1, 1)]
    [InlineData(1, 1, 1)]
    [InlineData(3, 1, 1)]
    [InlineData(3, 1, 64)]
    [InlineData(9, 1, 4)]
    [InlineData(10, 1, 1)]
    [InlineData(5, 3, 4)]
    public void Each_lane_starts_from_the_cube_under_its_own_hold_and_the_pins(int cost, int dearest, int copies)
    {
        var choices = new HoldChoices(Enumerable.Range(0, 2 * Variables), v => 1 + (v % dearest), Variables);
        var enumerator = new HoldEnumerator(choices, cost);
        var holds = new HoldList(enumerator.Width);
        enumerator.Fill(holds, 600);
        int[] pins = [HoldList.Literal(Variables, true)];
        Cube start = HoldList.CubeOf([HoldList.Literal(1, true), HoldList.Literal(10, false)], words: 1);
        var kernel = RandomNetwork.Tangled(1, Variables + 1).Load().Compiled.CubeKernel;
        var lanes = new CubeLanes(kernel, Variables + 1, HoldList.CubeOf(pins, words: 1));

        for (int first = 0, count; first < holds.Count; first += count)
        {
            count = Math.Min(CubeLanes.Count / copies, holds.Count - first);
            lanes.Hold(holds, first, count, copies);
            lanes.Start(start);
            for (int lane = 0; lane < count * copies; lane++)
            {
                Cube hold = HoldList.CubeOf([.. pins, .. holds[first + (lane / copies)]], words: 1);
                for (int v = 0; v <= Variables; v++)
                    Assert.Equal(hold[v] == Truth.Unknown ? start[v] : hold[v], ValueIn(lanes, lane, v));
            }
        }
    }

    private static Truth? ValueIn(CubeLanes lanes, int lane, int variable)
    {
        bool MayBe(bool value) => (lanes.Cubes[HoldList.Literal(variable, value)][lane / 64] >> lane & 1) != 0;
        return (MayBe(false), MayBe(true)) switch
        {
            (true, true) => Truth.Unknown,
            (true, false) => Truth.False,
            (false, true) => Truth.True,
            _ => null,
        };
    }
}
