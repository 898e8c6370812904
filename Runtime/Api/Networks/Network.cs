using System.Diagnostics.CodeAnalysis;
using BnGen.Api;
using BnGen.Core;
using BnGen.Kernels;
using BnGen.Spaces;

namespace BnGen;

/// <summary>A model file format.</summary>
public enum ModelFormat
{
    /// <summary>BoolNet's <c>target, rule</c> lines.</summary>
    Bnet,

    /// <summary>SBML Level 3 with the Qualitative Models package.</summary>
    Sbml,

    /// <summary>AEON's regulations and functions.</summary>
    Aeon,

    /// <summary>BooleanNet's <c>A* = B and not C</c> lines.</summary>
    BooleanNet,

    /// <summary>A list of rules such as <c>A = B AND NOT C</c> or <c>A: B &amp; !C</c>.</summary>
    Rules,

    /// <summary>GINsim's regulatory graph, alone or in a .zginml archive.</summary>
    Ginml,
}

/// <summary>
/// A Boolean network's variables and structure. A generated class has one, and <see cref="Load"/> reads one at run
/// time.
/// </summary>
public abstract class Network
{
    private readonly Dictionary<string, int> _numbers;

    private protected Network(string name, CompiledNetwork compiled, IReadOnlyList<ModelDiagnostic> warnings)
    {
        (Name, Compiled) = (name, compiled);
        Warnings = warnings.Count == 0 ? warnings : [.. warnings.Where(warning => !warning.Fault.IsNote)];
        Notes = warnings.Count == 0 ? warnings : [.. warnings.Where(warning => warning.Fault.IsNote)];
        Variables = compiled.Model.Names.AsReadOnly();
        _numbers = new Dictionary<string, int>(compiled.Count, StringComparer.Ordinal);
        for (int v = 0; v < compiled.Count; v++)
            _numbers.Add(Variables[v], v);
    }

    /// <summary>The name of its class or file.</summary>
    public string Name { get; }

    /// <summary>The names as written: those with rules in their order, then the others by first use.</summary>
    public IReadOnlyList<string> Variables { get; }

    /// <summary>The variables that keep their value.</summary>
    public IReadOnlyList<string> Inputs =>
        field ??= NamesOf([.. Enumerable.Range(0, Compiled.Count).Where(Compiled.Model.IsInput)]);

    /// <summary>
    /// The initial values that its file gives to inputs. An analysis ignores them, unless they are its
    /// <see cref="AnalysisOptions.Pins"/>.
    /// </summary>
    public IReadOnlyDictionary<string, bool> DeclaredInputs => field ??=
        Compiled.Model.Facts.DeclaredInputs.ToDictionary(input => Variables[input.Variable], input => input.Value).AsReadOnly();

    /// <summary>The blocks, each after those that regulate it.</summary>
    public IReadOnlyList<Block> Blocks =>
        field ??= [.. Compiled.Blocks.Select((block, i) => new Block(NamesOf(block), NamesOf(Compiled.ControlNodes[i])))];

    /// <summary>The warnings about a file that was read at run time. The compiler reports those of a generated network.</summary>
    public IReadOnlyList<ModelDiagnostic> Warnings { get; }

    /// <summary>The advice about that file that a build gives as suggestions.</summary>
    public IReadOnlyList<ModelDiagnostic> Notes { get; }

    internal CompiledNetwork Compiled { get; }

    /// <summary>Reads a model file. Its name or else its content tells the format, unless one is given.</summary>
    /// <remarks><see cref="NetworkReader"/> has more options.</remarks>
    /// <exception cref="ModelException">The model has errors.</exception>
    public static Network<NetworkState> Load(
        string path, ModelFormat? format = null, CancellationToken cancellationToken = default) =>
        new NetworkReader { Format = format }.Load(path, cancellationToken);

    /// <summary>Reads a model from its text. <paramref name="path"/> names it in diagnostics.</summary>
    /// <exception cref="ModelException">The model has errors.</exception>
    public static Network<NetworkState> Parse(
        string text, string path = "model", ModelFormat? format = null, CancellationToken cancellationToken = default) =>
        new NetworkReader { Format = format }.Parse(text, path, cancellationToken);

    /// <summary>A variable's place in <see cref="Variables"/>. An SBML species also answers to its id.</summary>
    /// <exception cref="ArgumentException">There is no such variable.</exception>
    public int IndexOf(string variable) => _numbers.TryGetValue(variable, out int number) ? number : IndexOfAlias(variable);

    /// <summary>The variables that a rule really depends on, however it is spelt.</summary>
    public IReadOnlyList<Regulator> RegulatorsOf(string variable)
    {
        int target = IndexOf(variable);
        return [.. Compiled.Model.Regulators[target].Select(
            (regulator, i) => new Regulator(Variables[regulator], Compiled.Model.Effects[target][i]))];
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal IReadOnlyList<string> NamesOf(int[] variables) =>
        Array.ConvertAll(variables, v => Compiled.Model.Names[v]).AsReadOnly();

    internal ulong[] MaskOf(IEnumerable<string> names) => Bits.Of(Compiled.Words, [.. names.Select(IndexOf)]);

    /// <summary>The numbers of at least one variable, in the order given, with none twice.</summary>
    internal int[] DistinctNumbersOf(IEnumerable<string> names, string parameter)
    {
        ArgumentNullException.ThrowIfNull(names, parameter);
        var numbers = new List<int>();
        foreach (string name in names)
        {
            int v = IndexOf(name);
            if (numbers.Contains(v))
                throw new ArgumentException($"{Wording.Quote(name)} is named twice. Keep one.", parameter);
            numbers.Add(v);
        }

        return numbers.Count > 0 ? [.. numbers] : throw new ArgumentException("Name at least one variable.", parameter);
    }

    /// <summary>The pinned variables with their values.</summary>
    internal Cube ResolvePins(AnalysisOptions options)
    {
        ulong[] mask = new ulong[Compiled.Words], values = new ulong[Compiled.Words];
        if (options.Inputs is bool inputValue)
        {
            bool[] isInput = Compiled.Model.OriginalInputs();
            for (int v = 0; v < Compiled.Count; v++)
            {
                Bits.Set(mask, v, isInput[v]);
                Bits.Set(values, v, inputValue);
            }
        }

        foreach (var (name, value) in options.Pins)
        {
            int v = IndexOf(name);
            if (options.Pins.TryGetValue(Variables[v], out bool byOwnName) && byOwnName != value)
                throw new ArgumentException($"{Wording.Quote(Variables[v])} is given both values. Keep one.", nameof(options));
            Bits.Set(mask, v, true);
            Bits.Set(values, v, value);
        }

        if (options.Inputs is not null && Compiled.Model.Facts.Encoded.Count > 0)
            CloseGaps(MaskOf(options.Pins.Keys), values);
        return new Cube(mask, values);
    }

    internal Analysis CreateAnalysis(AnalysisOptions? options)
    {
        options ??= new AnalysisOptions();
        return new Analysis(Compiled, options, ResolvePins(options));
    }

    /// <summary>Reads a list such as <c>GATA1=1,PU1=0</c>. A name may hold commas, since a value ends each item.</summary>
    internal Cube ParseValues(string text, string? parameter)
    {
        ulong[] mask = new ulong[Compiled.Words], values = new ulong[Compiled.Words];
        for (int start = 0, end; start <= text.Length; start = end + 1)
        {
            int equals = text.IndexOf('=', start);
            end = equals >= 0 && text.IndexOf(',', equals) is >= 0 and var comma ? comma : text.Length;
            string value = equals < 0 ? "" : text[(equals + 1)..end].Trim();
            if (value is not ("0" or "1"))
                throw new ArgumentException($"{Wording.Quote(text[start..end])} is not of the form NAME=0 or NAME=1.", parameter);
            int v = IndexOf(text[start..equals].Trim());
            if (Bits.Get(mask, v) && Bits.Get(values, v) != (value == "1"))
                throw new ArgumentException($"{Wording.Quote(Variables[v])} is given both values. Keep one.", parameter);
            Bits.Set(mask, v, true);
            Bits.Set(values, v, value == "1");
        }

        return new Cube(mask, values);
    }

    private int IndexOfAlias(string name) => Compiled.Model.Facts.FindAlias(name) switch
    {
        null => throw new UnknownVariableException(name, Variables),
        { Variables: [int only] } => only,
        var shared => throw new ArgumentException(shared.Ambiguity(v => Variables[v])),
    };

    // A multi-valued input must stand for a level, so the variables that the user left out give way to the chosen ones.
    private void CloseGaps(ulong[] chosen, ulong[] values)
    {
        foreach (var (levels, _) in Compiled.Model.Facts.Encoded.Where(species => species.IsInput))
        {
            for (int i = 0; i < levels.Count; i++)
            {
                if (Bits.Get(chosen, levels[i]))
                    continue;
                if (levels.Skip(i).Any(v => Bits.Get(chosen, v) && Bits.Get(values, v)))
                    Bits.Set(values, levels[i], true);
                else if (levels.Take(i).Any(v => Bits.Get(chosen, v) && !Bits.Get(values, v)))
                    Bits.Set(values, levels[i], false);
            }
        }
    }

    [DoesNotReturn]
    private protected void ThrowWrongLength(int length) =>
        throw new ArgumentException($"The state has {length} variables, and the network has {Compiled.Count}.");
}
