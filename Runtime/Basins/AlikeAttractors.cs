using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Spaces;

namespace BnGen.Basins;

/// <summary>The listed attractors that show a pattern on some variables. Unlike markers, it may say that one varies.</summary>
/// <param name="decomposition">All the attractors.</param>
/// <param name="variables">The variables.</param>
/// <param name="pattern">The pattern of an attractor that belongs to the set.</param>
internal sealed class AlikeAttractors(Decomposition decomposition, int[] variables, Cube pattern) : AttractorSet(decomposition)
{
    /// <summary>
    /// The sizes of the basins of groups that between them hold every attractor once. A strong basin is then the weak one
    /// without the states that are in two, which spares each group a union over all the other attractors.
    /// </summary>
    public static List<(BigInteger Weak, BigInteger Strong)> BasinSizes(List<AlikeAttractors> groups)
    {
        Analysis analysis = groups[0].Decomposition.Analysis;
        List<Region> regions = groups.ConvertAll(group => group.Basin(ControlMode.Existential));
        return analysis.Diagrams.Run(workspace =>
        {
            DiagramStore store = workspace.Store;
            List<int> weak = regions.ConvertAll(workspace.Build);
            int inTwo = store.InTwo(weak);
            return weak.ConvertAll(basin => (Size(basin), Size(store.Except(basin, inTwo))));

            BigInteger Size(int states) => workspace.Count(states, analysis.Network.Count);
        });
    }

    public override int[] Members(Component component)
    {
        int[] own = Array.FindAll(variables, v => Bits.Get(component.System.Mask, v));
        return [.. Enumerable.Range(0, component.Attractors.Count).Where(IsAlike)];

        bool IsAlike(int attractor) => Array.TrueForAll(own, v => component.Attractors[attractor].Pattern[v] == pattern[v]);
    }
}
