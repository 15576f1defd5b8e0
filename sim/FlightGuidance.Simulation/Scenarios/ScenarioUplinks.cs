using FlightGuidance.Onboard;
using FlightGuidance.Protocol.Definition;

namespace FlightGuidance.Simulation.Scenarios;

/// <summary>
/// A scenario's uplinks, and when they are due. Its commands have the ids -1, -2 and so on, and its orders those that follow,
/// which leaves every other id to whoever else sends uplinks.
/// </summary>
internal static class ScenarioUplinks
{
    public static IEnumerable<ScheduledUplink> Of(Scenario scenario) =>
        Commands(scenario).Concat(Orders(scenario)).Select(entry => new ScheduledUplink(entry.AtS, entry.Uplink));

    public static long IdOf(int command) => -1 - command;

    public static long IdOfOrder(Scenario scenario, int order) => IdOf(scenario.Commands.Length + order);

    /// <summary>The index of the scenario's command with this id, or null if the id is not one of the scenario's.</summary>
    public static int? CommandOf(Scenario scenario, long? id) =>
        id < 0 && id >= -scenario.Commands.Length ? (int)(-1 - id.Value) : null;

    private static IEnumerable<(double AtS, Uplink Uplink)> Commands(Scenario scenario) =>
        from entry in scenario.Commands.Index()
        let command = entry.Item
        where command.UplinkAtS is not null
        select (command.UplinkAtS.GetValueOrDefault(), new Uplink(IdOf(entry.Index))
        {
            Formation = scenario.FormationIndex(command.Formation),
            AtS = command.AtS,
            DurationS = command.DurationS.GetValueOrDefault(),
            SlewStartS = command.SlewStartS,
            SlewDurationS = command.SlewDurationS,
            Corridor = command.Corridor?.ToCorridor(scenario),
            Assignment = command.Assign,
        });

    // An orbit order needs the true state, so it comes from the simulator that has the truth.
    private static IEnumerable<(double AtS, Uplink Uplink)> Orders(Scenario scenario) =>
        from entry in scenario.Orders.Index()
        let order = entry.Item
        where order.Kind != OrderKind.Orbit
        select (order.AtS, new Uplink(IdOfOrder(scenario, entry.Index), Enum.Parse<UplinkKind>($"{order.Kind}"))
        {
            Command = IdOf(order.Command),
            Satellite = order.Satellite is { } name ? scenario.SatelliteIndex(name) : 0,
        });
}
