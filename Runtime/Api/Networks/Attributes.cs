namespace BnGen;

/// <summary>Makes a partial class a Boolean network, from its <see cref="RuleAttribute"/> methods or from a model file.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed partial class BooleanNetworkAttribute : Attribute
{
    /// <summary>Takes the rules from the class's methods.</summary>
    public BooleanNetworkAttribute()
    {
    }

    /// <summary>Takes the rules from the additional file whose path ends with <paramref name="path"/>.</summary>
    public BooleanNetworkAttribute(string path) => Path = path;

    /// <summary>The end of the model file's path, if the rules are in one.</summary>
    public string? Path { get; }
}

/// <summary>Marks a static method as a variable's rule. Each <see cref="bool"/> parameter names a regulator.</summary>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed partial class RuleAttribute : Attribute
{
    /// <summary>Names the variable after the method.</summary>
    public RuleAttribute()
    {
    }

    /// <summary>Gives the variable a name that a method cannot have, such as <c>NF-κB</c>.</summary>
    public RuleAttribute(string name) => Name = name;

    /// <summary>The variable's name, if it is not the method's.</summary>
    public string? Name { get; }
}

/// <summary>Declares variables that keep their value. For a model file, it accepts names that have no rule.</summary>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed partial class InputAttribute(params string[] names) : Attribute
{
    /// <summary>The inputs.</summary>
    public IReadOnlyList<string> Names { get; } = names;
}

/// <summary>
/// Makes the class a mutant: <paramref name="name"/> is replaced with a constant, and is gone from its states and analyses.
/// </summary>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed partial class PinAttribute(string name, bool value) : Attribute
{
    /// <summary>The variable.</summary>
    public string Name { get; } = name;

    /// <summary>Its value: false for a knock-out.</summary>
    public bool Value { get; } = value;
}

/// <summary>
/// Fails the build if turning <paramref name="regulator"/> on can ever turn the rule of <paramref name="target"/> off.
/// </summary>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed partial class ActivatesAttribute(string regulator, string target) : Attribute
{
    /// <summary>The activator.</summary>
    public string Regulator { get; } = regulator;

    /// <summary>The variable that it acts on.</summary>
    public string Target { get; } = target;
}

/// <summary>
/// Fails the build if turning <paramref name="regulator"/> on can ever turn the rule of <paramref name="target"/> on.
/// </summary>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed partial class InhibitsAttribute(string regulator, string target) : Attribute
{
    /// <summary>The inhibitor.</summary>
    public string Regulator { get; } = regulator;

    /// <summary>The variable that it acts on.</summary>
    public string Target { get; } = target;
}

/// <summary>
/// Names the state in which exactly the <paramref name="active"/> variables are on, and fails the build if it is not
/// stable.
/// </summary>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed partial class FixedPointAttribute(string name, params string[] active) : Attribute
{
    /// <summary>The name of the generated state and of its attractor.</summary>
    public string Name { get; } = name;

    /// <summary>The variables that are on.</summary>
    public IReadOnlyList<string> Active { get; } = active;
}
