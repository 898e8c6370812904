namespace BnGen.Tool;

/// <summary>The JSON field of the cheapest routes.</summary>
internal sealed class RouteJson(JsonOutput json, RouteSummary summary)
{
    public void Write() => json.Field("control").Object(WriteControl);

    private void WriteControl()
    {
        RouteRequest request = summary.Request;
        IReadOnlyList<Route<NetworkState>> routes = summary.Routes;
        json.Field("mode").String(Words.Mode(request.Options));
        json.Field("kind").String(KindOf(request.Kind));
        json.Field("exists").Boolean(routes.Count > 0);
        json.Field("cost").Number(routes.Count > 0 ? routes[0].Cost : null);
        json.Field("count").Count(routes.Count);
        json.Field("maxSize").Number(request.MaxSize);
        if (summary.IsTargetAbsent)
            json.Field("absent").String(summary.Target.ToString());
        json.Field("routes").Array(routes, route => json.Array(route.Attractors, stop => json.Number(stop.Index)));
        json.Field("legs").Array(routes, route => json.Objects(route.Legs, WriteLeg));
    }

    private static string KindOf(HoldKind? kind) => kind is { } held ? HoldWords.Kind(held) : "toggle";

    private void WriteLeg(Leg<NetworkState> leg)
    {
        json.Field("source").Number(leg.Source.Index);
        json.Field("target").Number(leg.Target.Index);
        json.Field("kind").String(KindOf(leg.Kind));
        json.Field("cost").Number(leg.Cost);
        if (leg.Toggles is { } move)
        {
            json.Field("before").String(move.Before.ToString());
            json.Field("toggles").Strings(move.Toggles);
            json.Field("after").String(move.After.ToString());
        }
        else
        {
            HoldJson.WriteValues(json.Field("hold"), leg.Hold);
        }
    }
}
