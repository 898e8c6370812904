namespace BnGen.Tool;

/// <summary>The JSON field of a control result.</summary>
internal sealed class ControlJson(JsonOutput json, ControlSummary summary)
{
    public void Write() => json.Field("control").Object(WriteControl);

    private void WriteControl()
    {
        Control<NetworkState> control = summary.Control;
        json.Field("mode").String(summary.Request.Options.Mode == ControlMode.Absolute ? "absolute" : "existential");
        json.Field("exists").Boolean(control.Exists);
        WriteDistances();
        json.Field("size").Number(control.Exists ? control.Size : null);
        json.Field("cost").Number(control.Exists ? control.Cost : null);
        WriteSets(summary.Sets);
        json.Field("setLimit").Number(summary.Request.MostSets);
        WriteUnserved(control.Unserved);
        if (summary.Minimal is { } minimal)
            json.Field("minimal").Object(() => WriteSets(minimal));
        if (summary.Request.Proposed is { } proposed)
            json.Field("check").Object(() => WriteCheck(proposed));
        if (summary.Blocks is { } minima)
        {
            json.Field("lowerBound").Number(minima.LowerBound);
            json.Field("blocks").Objects(minima.Blocks, WriteBlock);
        }

        if (summary.Pairs is { } pairs)
            json.Field("pairs").Objects(pairs, WriteServedPair);
    }

    private void WriteDistances()
    {
        if (summary.Distances is { } distances)
        {
            json.Field("distances").Array(distances, row => json.Array(row, json.Number));
            return;
        }

        string reason = $"There are more than {summary.Request.MostInMatrix} attractors. Use --all for the distances.";
        json.Field("distancesOmitted").String(reason);
    }

    private void WriteSets(SetList sets)
    {
        json.Field("count").Count(sets.Count);
        json.Field("sets").Array(sets.Listed, json.Strings);
    }

    private void WriteCheck(IReadOnlyList<string> proposed)
    {
        json.Field("set").Strings(proposed);
        json.Field("works").Boolean(summary.FailedByProposed is null);
        WriteUnserved(summary.FailedByProposed);
    }

    private void WriteBlock(BlockMinimum block)
    {
        json.Field("variables").Strings(block.Variables);
        json.Field("cost").Number(block.Cost);
    }

    private void WriteUnserved(ControlPair<NetworkState>? pair)
    {
        if (pair is not null)
            json.Field("unserved").Object(() => WritePair(pair));
    }

    private void WritePair(ControlPair<NetworkState> pair)
    {
        json.Field("source").Number(pair.Source?.Index);
        json.Field("target").Number((pair.Target as Attractor<NetworkState>)?.Index);
        if (pair.Target is Phenotype<NetworkState> phenotype)
            json.Field("markers").String(phenotype.ToString());
    }

    private void WriteServedPair(PairRow row)
    {
        Intervention<NetworkState> move = row.Intervention;
        WritePair(move.Pair);
        json.Field("before").String(move.Before.ToString());
        json.Field("toggles").Strings(move.Toggles);
        json.Field("after").String(move.After.ToString());
        if (row.Witness is { } steps)
            json.Field("witness").Objects(steps, WriteStep);
    }

    private void WriteStep(TrajectoryStep<NetworkState> step)
    {
        string? variable = step.Variable is int v ? summary.Landscape.Network.Variables[v] : null;
        json.Field("variable").String(variable);
        json.Field("state").String(step.State.ToString());
    }
}
