using System.Collections.Immutable;
using System.Text.Json.Serialization;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>How a command ended.</summary>
internal enum ManoeuvreOutcome
{
    /// <summary>Its time of arrival came, and its errors were measured.</summary>
    Completed,

    /// <summary>Flight code gave it up, or could not begin it.</summary>
    Aborted,

    /// <summary>The run ended first.</summary>
    Unfinished,

    /// <summary>No plan meets the request, and the figures are those of the nearest miss.</summary>
    Infeasible,
}

/// <summary>
/// One command. The errors are the worst working satellite's at <paramref name="EndS"/>, and null unless it was completed.
/// </summary>
internal sealed record ManoeuvreSummary(
    string Formation,
    double StartS,
    double EndS,
    ManoeuvreOutcome Outcome,
    double DeltaVMps,
    double? PositionErrorM,
    double? VelocityErrorMps)
{
    /// <summary>The least distance of any pair in the radial-normal plane at <see cref="EndS"/>.</summary>
    public double? RadialNormalDistanceM { get; init; }

    /// <summary>The satellites whose thrust was faulty during it, and which its errors therefore leave out.</summary>
    public ImmutableArray<string> LeftOut { get; init; } = [];

    public double? AbortedAtS { get; init; }

    /// <summary>
    /// By satellite name, the name of the slot taken. A satellite with none is left out. Null unless it was flown to its end.
    /// </summary>
    public IReadOnlyDictionary<string, string>? Assignment { get; init; }

    /// <summary>Names the slots that the satellites have by index, where a negative index is no slot.</summary>
    public static IReadOnlyDictionary<string, string> AssignmentOf(Scenario scenario, int[] slots) =>
        new OrderedDictionary<string, string>(
        from entry in slots.Index()
        where entry.Item >= 0
        select KeyValuePair.Create(scenario.Satellites[entry.Index].Name, scenario.Satellites[entry.Item].Name));

    /// <summary>True if it was completed within the arrival requirements. A completed manoeuvre may still have missed.</summary>
    public bool Arrived { get; init; }

    /// <summary>Each satellite's share of <see cref="DeltaVMps"/>, by its name.</summary>
    public IReadOnlyDictionary<string, double> SatelliteDeltaVMps { get; init; } = ImmutableDictionary<string, double>.Empty;

    /// <summary>True if its time of arrival came, and the satellites were not in their slots.</summary>
    [JsonIgnore]
    public bool Missed => Outcome == ManoeuvreOutcome.Completed && !Arrived;
}
