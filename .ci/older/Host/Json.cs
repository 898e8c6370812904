#if NET10_0
using System.Collections.Generic;
using System.Text.Json;
using System.Text.Json.Serialization;
using Cells;

// A context needs no resolver for a state that comes from another project.
[JsonSerializable(typeof(Dictionary<Inflammation.State, Inflammation.State>), TypeInfoPropertyName = "Moves")]
partial class Json : JsonSerializerContext
{
    public static string Echo(string json) =>
        JsonSerializer.Serialize(JsonSerializer.Deserialize(json, Default.Moves), Default.Moves);
}
#endif
