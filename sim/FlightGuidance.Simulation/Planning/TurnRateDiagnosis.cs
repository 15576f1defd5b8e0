using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;
using static FlightGuidance.Protocol.Words.Figures;

namespace FlightGuidance.Simulation.Planning;

/// <summary>Says when it is the turning of a steered thruster that spoils a manoeuvre.</summary>
internal static class TurnRateDiagnosis
{
    /// <summary>For a manoeuvre with no feasible plan; null unless instant turns would give it one.</summary>
    public static string? IfInfeasible(Scenario scenario, FlightConfiguration configuration, int index, bool closedLoop)
    {
        FlightConfiguration instant = configuration with
        {
            Satellites = [.. configuration.Satellites.Select(craft => craft with { TurnRateRadps = null })],
        };
        return DescribeSlowestTurn(scenario, configuration) is { } slowest
            && new ManoeuvrePlanner(instant, index, closedLoop: closedLoop).Plan().Feasible
            ? $"No feasible plan was found for the manoeuvre to {scenario.Commands[index].Formation}: the turn rate binds. "
                + $"{slowest}, and with instant turns there is a plan."
            : null;
    }

    /// <summary>Null if every thruster turns at once.</summary>
    public static string? DescribeSlowestTurn(Scenario scenario, FlightConfiguration configuration)
    {
        (int index, double reversalS) = configuration.Satellites
            .Select((craft, index) => (index, ReversalS: craft.IsPassive ? 0 : craft.ReversalS))
            .MaxBy(each => each.ReversalS);
        return reversalS > 0 ? $"{scenario.Satellites[index].Name} takes {Seconds(Math.Ceiling(reversalS))} to turn round" : null;
    }
}
