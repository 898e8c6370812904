namespace BnGen.Tool;

/// <summary>The JSON field of a control result.</summary>
internal sealed class ControlJson(JsonOutput json, ControlSummary summary)
{
    public void Write() => json.Field("control").Object(WriteControl);

    private void WriteControl()
    {
        json.Field("mode").String(Words.Mode(summary.Request.Options));
        json.Field("exists").Boolean(summary.Found is not null);
        if (summary.Request.MostInMatrix is not null)
            WriteDistances();
        json.Field("size").Number(summary.Found?.Size);
        json.Field("cost").Number(summary.Found?.Cost);
        WriteSets(summary.Sets);
        json.Field("setLimit").Number(summary.Request.MostSets);
        WriteUnserved(summary.Unserved);
        if (summary.Absent is { } absent)
            json.Field("absent").String(absent.ToString());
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
        json.Field("works").Boolean(summary.Failure is null);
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
        WriteEnd("source", pair.Source);
        WriteEnd("target", pair.Target);
        if (pair.Target is Phenotype<NetworkState> phenotype)
            json.Field("markers").String(phenotype.ToString());
    }

    private void WriteEnd(string field, Target<NetworkState>? end)
    {
        int? number = summary.Names.NumberOf(end);
        json.Field(field).Number(number);
        if (number is null && end is Attractor<NetworkState> unnumbered)
            json.Field(field + "Pattern").String(unnumbered.Pattern);
    }

    private void WriteServedPair(PairRow row)
    {
        Intervention<NetworkState> move = row.Intervention;
        WritePair(move.Pair);
        json.Field("before").String(move.Before.ToString());
        json.Field("toggles").Strings(move.Toggles);
        json.Field("after").String(move.After.ToString());
        if (row.Witness is { } steps)
            TrajectoryJson.Write(json.Field("witness"), steps, summary.Dynamics.Network);
    }
}
