using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;

namespace FlightGuidance.Simulation.Scenarios;

internal sealed record CommandSpec
{
    /// <summary>Marks a duration that the file left out, until loading fills it in.</summary>
    public const double DurationNotGiven = 0;

    [Key("The start.", 0, ScenarioLimits.DurationS)]
    public double AtS { get; init; }

    [Key("The name of the formation to reach.")]
    public required string Formation { get; init; }

    /// <summary>Null asks for the shortest duration that works.</summary>
    [Key("The time from start to arrival, or \"shortest\". By default 3/4 of an orbit.",
        1, ScenarioLimits.DurationS, NullWord = "shortest")]
    public double? DurationS { get; init; } = DurationNotGiven;

    [Key("When the slew to the new attitude begins, counted from the start.", 0, ScenarioLimits.DurationS)]
    public double SlewStartS { get; init; }

    [Key("The length of the slew. By default flight code chooses it for bodies with wheels, and points turn in an instant.",
        0, ScenarioLimits.DurationS)]
    public double SlewDurationS { get; init; }

    [Key("Whether each satellite takes the slot of its own name, or guidance chooses who takes which for the least fuel.")]
    public SlotAssignment Assign { get; init; }

    [Key("When flight code first hears of it, at most atS. By default it is stored before the flight.",
        0, ScenarioLimits.DurationS)]
    public double? UplinkAtS { get; init; }

    /// <summary>Null after loading, which replaces the command by its <see cref="RepeatedCommands.Occurrences"/>.</summary>
    [Key("Repeats the command, with this time from one start to the next.", 1, ScenarioLimits.DurationS)]
    public double? EveryS { get; init; }

    [Key("How many times a command with everyS is flown in all. By default as often as it fits into the run.", 1, 1e9)]
    public int? Count { get; init; }

    /// <summary>The repeating command of which this is an occurrence, if it is one.</summary>
    public CommandSpec? Series { get; init; }

    [Key("A cone that one satellite must stay in during the command.")]
    public CorridorSpec? Corridor { get; init; }
}

internal sealed record CorridorSpec
{
    [Key("The name of the satellite that must stay in the cone.")]
    public required string Satellite { get; init; }

    [Key("The name of the satellite at the apex.")]
    public required string About { get; init; }

    [Key("The direction of the cone's axis from the apex, of any length.", -1e9, 1e9)]
    public required Vector3D AxisRtn { get; init; }

    [Key("The angle from the axis to the cone's side.", 0.1, 89)]
    public required double HalfAngleDeg { get; init; }

    public Corridor ToCorridor(Scenario scenario) => new(
        scenario.SatelliteIndex(Satellite),
        scenario.SatelliteIndex(About),
        AxisRtn.Normalised(),
        double.DegreesToRadians(HalfAngleDeg));
}

internal sealed record NoThrustWindowSpec
{
    [Key("The start.", 0, ScenarioLimits.DurationS)]
    public required double StartS { get; init; }

    [Key("The end.", 0, ScenarioLimits.DurationS)]
    public required double EndS { get; init; }

    [Key("The body axes that cannot thrust.")]
    public BodyAxes Axes { get; init; } = BodyAxes.All;

    [Key("The satellite's name; all of them by default.")]
    public string? Satellite { get; init; }
}
