namespace BnGen.Tool;

/// <summary>Routes in words, and their text for reading.</summary>
internal sealed class RouteText(RouteSummary summary)
{
    private readonly RouteRequest _request = summary.Request;

    /// <summary>What leads the list of routes, of which there must be some.</summary>
    public string Headline
    {
        get
        {
            string aim = _request.Options.Mode == ControlMode.Absolute ? "certain" : "possible";
            string bound = _request.MaxSize is int size ? $" of up to {Words.Counted(size, "variable")}" : "";
            int listed = summary.Shown.Count;
            string omission = summary.Routes.Count > listed ? $" ({listed} listed; see --max-sets)" : "";
            return $"From {summary.Names.Of(summary.Source)} to {summary.Names.Of(summary.Target)} in up to "
                + $"{Words.Counted(_request.Steps, $"{aim} step")}{bound}, the least cost is {summary.Routes[0].Cost}, "
                + $"by {Words.Counted(summary.Routes.Count, "route")}{omission}";
        }
    }

    public string Stops(Route<NetworkState> route)
    {
        string stops = string.Join(" -> ", route.Attractors.Select(summary.Names.Of));
        return route.Legs.Count == 0 ? $"{stops} is already there" : stops;
    }

    /// <summary>What to do on a leg.</summary>
    public string Instruction(Leg<NetworkState> leg)
    {
        if (leg.Toggles is not { } move)
            return HoldWords.Instruction(leg.Hold!, leg.Kind!.Value);
        Network network = summary.Dynamics.Network;
        Dictionary<string, bool> values = move.Toggles.ToDictionary(name => name, name => move.After[network.IndexOf(name)]);
        return $"{HoldWords.Switches(values)} {Words.Timing(move, network, _request.Options)}".TrimEnd();
    }

    public void Write(TextWriter output)
    {
        if (summary.Landscape is { } landscape)
            new LandscapeText(output, landscape).Write();
        else
            new Heading(summary.Dynamics).Write(output);
        output.WriteLine();
        Words.WriteWrapped(output, summary.Failure ?? $"{Headline}:");
        foreach (Route<NetworkState> route in summary.Shown)
        {
            Words.WriteWrapped(output, Stops(route), indent: 2);
            foreach (Leg<NetworkState> leg in route.Legs)
                Words.WriteWrapped(output, $"to {summary.Names.Of(leg.Target)}: {Instruction(leg)}", indent: 4);
        }
    }
}
