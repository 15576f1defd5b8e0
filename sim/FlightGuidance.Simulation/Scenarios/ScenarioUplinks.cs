using FlightGuidance.Onboard;

namespace FlightGuidance.Simulation.Scenarios;

/// <summary>
/// Delivers a scenario's uplinks when they are due. Its commands have the ids -1, -2 and so on, and its orders those that follow,
/// which leaves every other id to whoever else sends uplinks.
/// </summary>
internal sealed class ScenarioUplinks(Scenario scenario)
{
    private readonly Queue<(double AtS, Uplink Uplink)> _due =
        new(Commands(scenario).Concat(Orders(scenario)).OrderBy(entry => entry.AtS));

    public static long IdOf(int command) => -1 - command;

    public static long IdOfOrder(Scenario scenario, int order) => IdOf(scenario.Commands.Length + order);

    /// <summary>The index of the scenario's command with this id, or null if the id is not one of the scenario's.</summary>
    public static int? CommandOf(Scenario scenario, long? id) =>
        id < 0 && id >= -scenario.Commands.Length ? (int)(-1 - id.Value) : null;

    /// <summary>True if the uplink is one of the scenario's own, whether or not it has been delivered.</summary>
    public bool Includes(Uplink uplink) => uplink.Id < 0 && Commands(scenario).Concat(Orders(scenario)).Any(own =>
        (own.Uplink.Id, own.Uplink.Kind, own.Uplink.Formation, own.Uplink.AtS)
        == (uplink.Id, uplink.Kind, uplink.Formation, uplink.AtS));

    /// <summary>Writes the uplinks that are due by a tick, as many as the span holds, and returns their number.</summary>
    public int TakeDue(long tick, Span<Uplink> uplinks)
    {
        int count = 0;
        while (count < uplinks.Length && _due.TryPeek(out (double AtS, Uplink Uplink) next) && next.AtS <= tick)
        {
            uplinks[count++] = _due.Dequeue().Uplink;
        }

        return count;
    }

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
