using System.Text.Json;
using System.Text.Json.Serialization;

namespace BnGen.Tests;

public partial class StateJsonTests
{
    [Fact]
    public void A_state_comes_back_from_JSON_as_a_value_and_as_a_key()
    {
        var wide = NetworkState.Parse(new string('0', 69) + "1");
        Dictionary<NetworkState, NetworkState> moves = new() { [NetworkState.Parse("011")] = wide };
        string json = JsonSerializer.Serialize(moves);
        Assert.Equal($$"""{"011":"{{wide}}"}""", json);
        Assert.Equal(moves, JsonSerializer.Deserialize<Dictionary<NetworkState, NetworkState>>(json));
        Assert.Equal(wide, JsonSerializer.Deserialize($"\"{wide}\"", Generated.Default.NetworkState));
    }

    [Theory]
    [InlineData("""{"Length":4}""")]
    [InlineData("\"01x\"")]
    [InlineData("null")]
    public void Anything_else_is_an_error_and_not_an_empty_state(string json) =>
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<NetworkState>(json));

    [JsonSerializable(typeof(NetworkState))]
    private sealed partial class Generated : JsonSerializerContext;
}
