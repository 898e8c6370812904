using System.Text.RegularExpressions;
using BnGen.Core;
using BnGen.Screens;

namespace BnGen.Api;

/// <summary>A row of a table of experiments.</summary>
/// <param name="Place">Where it stands.</param>
/// <param name="Label">Its name, or else its mutant and inputs.</param>
/// <param name="Held">The mutant's values and the inputs'.</param>
/// <param name="Phenotype">The markers as text.</param>
/// <param name="Markers">The markers.</param>
/// <param name="Expected">What should hold of them.</param>
internal sealed record Experiment(Place Place, string Label, Hold Held, string Phenotype, Cube Markers, Expected Expected);

/// <summary>Reads tables of experiments and of treatments against a network, and reports every fault with its row.</summary>
internal sealed partial class ExperimentTable
{
    private static readonly string[] WildType = ["", "-", "wt", "wild type", "wild-type", "wildtype", "none"];

    private readonly Network _network;
    private readonly List<Fault> _faults = [];

    private ExperimentTable(Network network) => _network = network;

    /// <exception cref="ModelException">The table has errors.</exception>
    public static List<Experiment> Experiments(string path, Network network)
    {
        var table = new ExperimentTable(network);
        return table.Read(path, ["mutant", "phenotype", "expect"], ["name", "inputs"], table.ExperimentOf);
    }

    /// <summary>A table with the columns <c>name</c> and <c>mutant</c>.</summary>
    /// <exception cref="ModelException">The table has errors.</exception>
    public static List<KeyValuePair<string, Hold>> Treatments(string path, Network network)
    {
        var table = new ExperimentTable(network);
        return table.Read(path, ["name", "mutant"], [], table.TreatmentOf);
    }

    private static bool IsWildType(string cell) => WildType.Contains(cell, StringComparer.OrdinalIgnoreCase);

    // After a value, a semicolon, an ampersand, a plus or a blank serves as well as a comma.
    [GeneratedRegex(@"(=\s*[01])(\s*[;&+]\s*|\s+(?=[^,\s]))")]
    private static partial Regex Separator();

    private List<T> Read<T>(string path, string[] required, string[] optional, Func<CsvRow, T> read)
    {
        var items = new List<T>();
        foreach (CsvRow row in CsvTable.Read(path, ModelLoader.ReadText(path), required, optional, _faults))
        {
            try
            {
                items.Add(read(row));
            }
            catch (ArgumentException wrong)
            {
                FaultKind kind = wrong is UnknownVariableException ? FaultKind.UnknownVariable : FaultKind.Syntax;
                if (_faults.Count < ModelLimits.Errors)
                    _faults.Add(new Fault(kind, row.Place, wrong.Message));
            }
        }

        return _faults.Count == 0
            ? items
            : throw new ModelException(
                [.. _faults.OrderBy(fault => fault.Place.Line).Select(fault => new ModelDiagnostic(fault))]);
    }

    private KeyValuePair<string, Hold> TreatmentOf(CsvRow row)
    {
        if (row["name"].Length == 0)
            throw new ArgumentException("The treatment has no name. Give it one.");

        // Taken for the wild type, a forgotten cell would read as a treatment that has no effect.
        if (row["mutant"].Length == 0)
            throw new ArgumentException("The treatment has no mutant. Write values, such as A=1,B=0, or 'none' for a control.");
        return KeyValuePair.Create(row["name"], Hold.Of(_network, Values(row["mutant"])));
    }

    private Experiment ExperimentOf(CsvRow row)
    {
        string conditions = string.Join(',', new[] { row["mutant"], row["inputs"] }.Where(cell => !IsWildType(cell)));
        var held = Hold.Of(_network, Values(conditions));
        if (IsWildType(row["phenotype"]))
            throw new ArgumentException("The row has no phenotype. Write markers, such as A=1,B=0.");
        Cube markers = Values(row["phenotype"]);
        Expected expected = row["expect"].ToUpperInvariant() switch
        {
            "POSSIBLE" => Expected.Possible,
            "CERTAIN" => Expected.Certain,
            "ABSENT" => Expected.Absent,
            _ => throw new ArgumentException(
                $"{Wording.Quote(row["expect"])} is not an expectation. Write possible, certain or absent."),
        };
        string label = row["name"].Length > 0 ? row["name"] : held.Count > 0 ? held.ToString() : "wild type";
        return new Experiment(row.Place, label, held, Hold.Of(_network, markers).ToString(), markers, expected);
    }

    private Cube Values(string cell) => IsWildType(cell)
        ? Cube.Everything(_network.Compiled.Words)
        : _network.ParseValues(Separator().Replace(cell, "$1,"), parameter: null);
}
