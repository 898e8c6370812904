using System.Text;
using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Spaces;

namespace BnGen.Index;

/// <summary>The content of a saved index of phenotypes: each one's markers and basins.</summary>
internal static class PhenotypeFile
{
    public static void Write(Stream stream, Analysis analysis, IndexedPhenotype[] phenotypes) =>
        IndexWriter.Write(stream, IndexFormat.Phenotypes, analysis, writer =>
        {
            writer.Number(phenotypes.Length);
            foreach (IndexedPhenotype phenotype in phenotypes)
            {
                writer.Bytes(Encoding.UTF8.GetBytes(phenotype.Text));
                writer.Words(phenotype.Markers.Mask);
                writer.Words(phenotype.Markers.Values);
                foreach (Diagram[] basin in (Diagram[][])[phenotype.Weak, phenotype.Strong])
                {
                    writer.Number(basin.Length);
                    Array.ForEach(basin, writer.WriteDiagram);
                }
            }
        });

    public static IndexedPhenotype[] Read(Stream stream, Analysis analysis)
    {
        var reader = IndexReader.Open(stream, IndexFormat.Phenotypes, analysis);
        var budget = new TableBudget(analysis.Meter);
        var phenotypes = new List<IndexedPhenotype>();
        for (int count = reader.Number(reader.Left); phenotypes.Count < count;)
        {
            analysis.Meter.Check();
            string text = Encoding.UTF8.GetString(reader.Take(reader.Number(reader.Left)));
            var markers = new Cube(reader.Words(), reader.Words());
            phenotypes.Add(new IndexedPhenotype(text, markers, ReadBasin(), ReadBasin(), budget));
        }

        IndexReader.Require(reader.Left == 0 && phenotypes.Count > 0);
        return [.. phenotypes];

        Diagram[] ReadBasin()
        {
            ulong[] unclaimed = Bits.Copy(analysis.Whole.Mask);
            return [.. Enumerable.Range(0, reader.Number(analysis.Network.Count + 1)).Select(_ => reader.ReadDiagram(unclaimed))];
        }
    }
}
