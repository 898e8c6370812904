namespace BnGen.Tool;

/// <summary>A trajectory as a JSON array. A synchronous step has no variable.</summary>
internal static class TrajectoryJson
{
    public static void Write(JsonOutput json, IReadOnlyList<TrajectoryStep<NetworkState>> steps, Network network) =>
        json.Objects(steps, step =>
        {
            json.Field("variable").String(step.Variable is int v ? network.Variables[v] : null);
            json.Field("state").String(step.State.ToString());
        });
}
