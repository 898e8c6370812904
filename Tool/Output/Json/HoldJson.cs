namespace BnGen.Tool;

/// <summary>The JSON field of the answer to a question of holds.</summary>
internal sealed class HoldJson(JsonOutput json, HoldSummary summary)
{
    /// <summary>Writes values as an object such as <c>{"GATA1":0}</c>, or null.</summary>
    public static void WriteValues(JsonOutput json, Hold? hold)
    {
        if (hold is null)
        {
            json.Null();
            return;
        }

        json.Object(() =>
        {
            foreach (var (variable, value) in hold)
                json.Field(variable).Number(value ? 1 : 0);
        });
    }

    public void Write() => json.Field("control").Object(WriteControl);

    private void WriteControl()
    {
        HoldRequest request = summary.Request;
        json.Field("mode").String(Words.Mode(request.Options));
        json.Field("kind").String(HoldWords.Kind(request.Kind));
        if (summary.Cheapest is { } cheapest)
        {
            bool exists = cheapest.All.Exists;
            json.Field("exists").Boolean(exists);
            json.Field("size").Number(exists ? cheapest.All.Size : null);
            json.Field("cost").Number(exists ? cheapest.All.Cost : null);
            WriteHolds(cheapest);
            json.Field("setLimit").Number(request.MostSets);
            json.Field("maxSize").Number(request.MaxSize);
        }

        if (summary.IsTargetAbsent)
            json.Field("absent").String(summary.Target.ToString());
        if (summary.Minimal is { } minimal)
            json.Field("minimal").Object(() => WriteHolds(minimal));
        if (summary.Shown is { } shown)
            json.Field("check").Object(() => WriteCheck(shown.Hold, shown.Check));
    }

    private void WriteHolds(ListedHolds holds)
    {
        json.Field("count").Count(holds.All.Count);
        json.Field("holds").Array(holds.Listed, hold => WriteValues(json, hold));
    }

    private void WriteCheck(Hold hold, HoldCheck<NetworkState> check)
    {
        WriteValues(json.Field("hold"), hold);
        json.Field("works").Boolean(check.Works);
        json.Field("forced").Objects(check.Forced, WriteForced);
        if (check.Chain is { } chain)
            json.Field("chain").Objects(chain, WriteForced);
        else
            json.Field("chain").Null();
        WriteValues(json.Field("releaseWhen"), check.ReleaseWhen);
        if (check.Failure is { } failure)
            json.Field("failure").Object(() => WriteFailure(failure));
    }

    private void WriteForced(ForcedValue forced)
    {
        json.Field("variable").String(forced.Variable);
        json.Field("value").Number(forced.Value ? 1 : 0);
        json.Field("causes").Strings(forced.Causes);
    }

    private void WriteFailure(HoldFailure<NetworkState> failure)
    {
        json.Field("start").String(failure.Start.ToString());
        TrajectoryJson.Write(json.Field("witness"), failure.Steps, summary.Dynamics.Network);
        json.Field("pattern").String(failure.Pattern);
        json.Field("states").Count(failure.States.Count);
    }
}
