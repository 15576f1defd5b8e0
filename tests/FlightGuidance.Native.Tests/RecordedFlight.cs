using FlightGuidance.Protocol.Definition;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Protocol.Replay;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies;
using FlightGuidance.Simulation.World.Faults;

namespace FlightGuidance.Native.Tests;

/// <summary>One second of a run's replay log. Its sensor frame lacks the scenario's uplinks, which flight.json holds.</summary>
internal sealed record RecordedTick(SensorFrame Sensors, CommandFrame Commands, Outage[] Outages);

/// <summary>A run of the simulator, and the flight.json of its scenario.</summary>
internal sealed record RecordedFlight(string Json, RecordedTick[] Ticks)
{
    /// <summary>A hold on GNSS with an uplinked manoeuvre, an order, and a sensor's fault.</summary>
    public static RecordedFlight Busy => BusyOnce.Value;

    public static string[] BusySettings { get; } =
    [
        "errors.navigation.sensors=gnss", "guidance.searchStarts=2", "durationS=150",
        """commands=[{"atS": 50, "uplinkAtS": 20, "formation": "cspm", "durationS": 4500}]""",
        """orders=[{"kind": "cancel", "atS": 110, "command": 0}]""",
    ];

    private static Lazy<RecordedFlight> BusyOnce { get; } = new(() =>
        Fly(
            "epm-to-cspm-10m",
            [.. BusySettings, """faults=[{"kind": "navigationNaN", "satellite": "B", "atS": 70, "durationS": 5}]"""]));

    public int Satellites => Ticks[0].Outages.Length;

    public static RecordedFlight Fly(string name, string[] settings, double longestS = double.PositiveInfinity)
    {
        Scenario scenario = ShortestDurations.Resolve(ScenarioLoader.Load(name, settings));
        scenario = scenario with { DurationS = Math.Min(scenario.DurationS!.Value, longestS) };
        using MemoryStream written = new();
        ClosedLoop.Run(scenario, new() { ReplayLog = written });

        FlightDefinition definition = scenario.ToFlightDefinition();
        UplinkSchedule schedule = new(definition.Uplinks);
        using ReplayReader log = new(new MemoryStream(written.ToArray()));
        List<RecordedTick> ticks = [];
        while (log.TryReadTick())
        {
            SensorFrame sensors = new(ticks.Count, log.Sensors.Satellites.ToArray())
            {
                Baselines = log.Sensors.Baselines.ToArray(),
                Uplinks = log.Sensors.Uplinks.ToArray().Where(uplink => !schedule.Includes(uplink)).ToArray(),
            };
            ticks.Add(new(
                sensors,
                log.Commands with { Thrusters = log.Commands.Thrusters.ToArray() },
                [.. Enumerable.Range(0, scenario.Satellites.Length).Select(log.OutageOf)]));
        }

        return new(FlightFile.ToJson(definition), [.. ticks]);
    }
}
