using System.Reflection;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace BnGen.Tests;

/// <summary>
/// A generated state in JSON. Release 1.0 had no converter, so the reference for a value is a plain struct with its properties.
/// </summary>
public class StateJsonConverterTests
{
    private static readonly Assembly Project = new TestProject(
        """
        using System;
        using System.Text.Json;
        using System.Text.Json.Serialization;
        public struct Plain
        {
            public bool GATA1 { get; set; }
            public bool NF_κB { get; set; }
            public bool @class { get; set; }
            public bool FactorⅧ { get; set; }
            public bool Factor_ { get => FactorⅧ; set => FactorⅧ = value; }
            public override string ToString() => $"{(GATA1 ? 1 : 0)}{(NF_κB ? 1 : 0)}{(@class ? 1 : 0)}{(FactorⅧ ? 1 : 0)}";
        }

        public class Own : JsonConverter<App.Net.State>
        {
            public override App.Net.State Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) => default;
            public override void Write(Utf8JsonWriter writer, App.Net.State value, JsonSerializerOptions options) =>
                writer.WriteStringValue("own");
        }
        """,
        new ModelText("net.bnet", "GATA1, 1\nNF-κB, 1\nclass, 1\nFactorⅧ, 1"), new ModelText("cased.bnet", "Rb, 1\nRB, 1"),
        new ModelText("wide.bnet", Models.Lines(70, i => $"x{i}, 1"))).Build().Load();

    private static readonly Type State = Project.GetType("App.Net+State")!;

    private static readonly JsonSerializerOptions[] Options =
    [
        JsonSerializerOptions.Default, JsonSerializerOptions.Web,
        new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseUpper, WriteIndented = true },
        new() { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault },
        new() { UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow },
    ];

    [Theory]
    [InlineData("{}")]
    [InlineData("""{"class":true,"GATA1":true,"NF_κB":false}""")]
    [InlineData("""{"gata1":true,"Factor_":true}""")]
    [InlineData("""{"other":{"GATA1":[true]},"NF_κB":true,"FactorⅧ":true}""")]
    [InlineData("""{"class":1}""")]
    [InlineData("""{"class":null}""")]
    [InlineData("null")]
    [InlineData("[]")]
    public void A_value_is_read_and_written_as_a_plain_struct_would_be(string json)
    {
        foreach (JsonSerializerOptions options in Options)
            Assert.Equal(Echo(Project.GetType("Plain")!, json, options), Echo(State, json, options));
    }

    [Fact]
    public void A_key_is_the_digits_and_a_value_may_be()
    {
        Type wide = Project.GetType("App.Wide+State")!;
        string last = new string('0', 69) + "1";
        Assert.EndsWith(
            """{"0110":{"x69":true}}""",
            Echo(typeof(Dictionary<,>).MakeGenericType(State, wide), $$"""{"0110":"{{last}}"}""", Options[3]));
        Assert.StartsWith(last, Echo(wide, """{"x69":true}""", Options[0]));
    }

    [Theory]
    [InlineData("""{"011":"0110"}""")]
    [InlineData("""{"0110":"011x"}""")]
    public void Wrong_digits_are_an_error(string json) => Assert.Contains("each of the 4 variables", Assert.Throws<JsonException>(
        () => JsonSerializer.Deserialize(json, typeof(Dictionary<,>).MakeGenericType(State, State))).Message);

    [Fact]
    public void An_unknown_property_is_skipped_in_a_stream_that_has_more_to_come()
    {
        string json = $"[{string.Join(',', Enumerable.Repeat("""{"other":[1,{}],"class":true}""", 2000))}]";
        var states = (Array)JsonSerializer.Deserialize(new MemoryStream(Encoding.UTF8.GetBytes(json)), State.MakeArrayType())!;
        Assert.Equal(Enumerable.Repeat("0010", 2000), states.Cast<object>().Select(state => state.ToString()));
    }

    [Fact]
    public void Names_that_the_options_would_merge_are_refused() => Assert.Throws<InvalidOperationException>(
        () => Echo(Project.GetType("App.Cased+State")!, "{}", JsonSerializerOptions.Web));

    [Fact]
    public void A_converter_of_the_users_own_comes_first()
    {
        var options = new JsonSerializerOptions { Converters = { (JsonConverter)Project.CreateInstance("Own")! } };
        Assert.Equal("0000 \"own\"", Echo(State, "7", options));
    }

    [Fact]
    public void As_a_resolver_it_serves_its_state_alone_and_yields_to_the_users_converter()
    {
        IJsonTypeInfoResolver resolver = Resolver("App.Net+Variable");
        var plain = new JsonSerializerOptions(Options[3]) { TypeInfoResolver = resolver };
        var own = new JsonSerializerOptions(plain) { Converters = { (JsonConverter)Project.CreateInstance("Own")! } };
        Assert.Equal("""1000 {"GATA1":true}""", Echo(State, "\"1000\"", plain));
        Assert.Equal("0000 \"own\"", Echo(State, "7", own));
        Assert.Null(resolver.GetTypeInfo(typeof(int), plain));
    }

    [Fact]
    public void The_variables_of_a_network_of_another_size_are_refused()
    {
        var options = new JsonSerializerOptions { TypeInfoResolver = Resolver("App.Wide+Variable") };
        Assert.Throws<InvalidOperationException>(() => Echo(State, "{}", options));
    }

    private static IJsonTypeInfoResolver Resolver(string variables) => (IJsonTypeInfoResolver)Activator.CreateInstance(
        typeof(StateJsonConverter<,>).MakeGenericType(State, Project.GetType(variables)!))!;

    // What is read from a text and how that is written, or else that the text is refused.
    private static string Echo(Type type, string json, JsonSerializerOptions options)
    {
        try
        {
            object? value = JsonSerializer.Deserialize(json, type, options);
            return $"{value} {JsonSerializer.Serialize(value, type, options)}";
        }
        catch (JsonException)
        {
            return "refused";
        }
    }
}
