namespace BnGen;

/// <summary>An error, a warning or a note in a model file, with the id that the compiler would give it.</summary>
public sealed class ModelDiagnostic
{
    internal ModelDiagnostic(Fault fault) => Fault = fault;

    /// <summary>An id such as <c>BNG0001</c>.</summary>
    public string Id => Fault.Id;

    /// <summary>Whether it makes the model unusable.</summary>
    public bool IsError => Fault.IsError;

    /// <summary>The file.</summary>
    public string Path => Fault.Place.Path;

    /// <summary>The line, counted from 1.</summary>
    public int Line => Fault.Place.Line + 1;

    /// <summary>The column, counted from 1.</summary>
    public int Column => Fault.Place.Column + 1;

    /// <summary>What is wrong, and how to mend it.</summary>
    public string Message => Fault.Message;

    internal Fault Fault { get; }

    private string Severity => IsError ? "error" : Fault.IsNote ? "note" : "warning";

    /// <summary>The compiler's form: <c>file(line,column): error BNG0001: text</c>.</summary>
    public override string ToString() => $"{Fault.Place}: {Severity} {Id}: {Message}";
}

/// <summary>A model file, or a table of experiments, has errors.</summary>
public sealed class ModelException : Exception
{
    internal ModelException(IReadOnlyList<ModelDiagnostic> diagnostics)
        : base(string.Join(Environment.NewLine, diagnostics)) => Diagnostics = diagnostics;

    /// <summary>Every error and warning, in the order of the file.</summary>
    public IReadOnlyList<ModelDiagnostic> Diagnostics { get; }
}
