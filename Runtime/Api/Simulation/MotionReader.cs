using BnGen.Core;
using BnGen.Simulation;

namespace BnGen.Api;

/// <summary>Checks the options of a simulation, and turns their names into numbers.</summary>
internal static class MotionReader
{
    public static Motion Read(Network network, UpdateMode update, Cube pins, SimulationOptions simulation)
    {
        if (WhatIsWrong(update, simulation) is { } wrong)
            throw new ArgumentException(wrong, nameof(simulation));
        var free = Subsystem.Outside(pins, network.Variables.Count);
        var motion = new Motion(network.Compiled, free, update) { Schedule = simulation.Schedule };
        int[] changing = Array.FindAll(free.Variables, v => !network.Compiled.Model.IsInput(v));
        if (simulation.Schedule != Schedule.ContinuousTime)
            return motion with { Noise = simulation.Noise > 0 ? new Noise(changing, simulation.Noise) : null };

        double[] up = Rates(network, simulation.RatesUp), down = Rates(network, simulation.RatesDown);
        Event[] events = [.. changing.SelectMany(EventsOf).Where(possible => possible.Rate > 0)];
        return events.Sum(possible => possible.Rate) * simulation.TimeStep <= EventClock.MostTicks
            ? motion with { Clock = new EventClock(events, simulation.TimeStep) }
            : throw new ArgumentException("The rates give over 10^9 events in a step. Shorten it.", nameof(simulation));

        Event[] EventsOf(int v) =>
            [new(v, Change.Rise, up[v]), new(v, Change.Fall, down[v]), new(v, Change.Flip, simulation.Noise)];
    }

    private static string? WhatIsWrong(UpdateMode update, SimulationOptions simulation)
    {
        bool isContinuous = simulation.Schedule == Schedule.ContinuousTime;
        if (!Enum.IsDefined(simulation.Schedule))
            return "The schedule is not one of those that exist.";
        if (update == UpdateMode.Synchronous && simulation.Schedule != Schedule.OneAtATime)
            return "Synchronous update has no schedule. Leave out one or the other.";
        if (!isContinuous && (simulation.RatesUp.Count + simulation.RatesDown.Count > 0 || simulation.TimeStep != 1))
            return "Rates and a time step need continuous time.";
        if (!IsRate(simulation.TimeStep) || simulation.TimeStep == 0)
            return "The time step must be a number above 0.";
        if (!IsRate(simulation.Noise) || (!isContinuous && simulation.Noise > 1))
            return isContinuous ? "The noise must be a rate of 0 or more." : "The noise must be a chance from 0 to 1.";
        return simulation.RatesUp.Concat(simulation.RatesDown).Where(rate => !IsRate(rate.Value))
            .Select(rate => $"The rate of {Wording.Quote(rate.Key)} must be a number of 0 or more.").FirstOrDefault();
    }

    private static bool IsRate(double value) => double.IsFinite(value) && value >= 0;

    private static double[] Rates(Network network, IReadOnlyDictionary<string, double> given)
    {
        var rates = new double[network.Variables.Count];
        Array.Fill(rates, 1);
        foreach (var (name, rate) in given)
            rates[network.IndexOf(name)] = rate;
        return rates;
    }
}
