using System.Collections.Immutable;
using System.Text.Json.Serialization;
using FlightGuidance.Simulation.Assessment.Summaries;

namespace FlightGuidance.Simulation.Studies.Budgets;

/// <summary>The delta-v and the propellant of a whole life.</summary>
internal sealed record BudgetSummary
{
    public Verdict Verdict => Reasons.IsEmpty ? Verdict.Pass : Verdict.Fail;

    /// <summary>One sentence for each tank that is too small, each limit that is passed and each phase that fails.</summary>
    public required ImmutableArray<string> Reasons { get; init; }

    public required ImmutableArray<string> Warnings { get; init; }

    /// <summary>The end of the life that is covered.</summary>
    public required double EndS { get; init; }

    public double DeltaVMps => Satellites.Sum(satellite => satellite.DeltaVMps);

    public double PropellantKg => Satellites.Sum(satellite => satellite.PropellantKg);

    /// <summary>When the first tank runs dry, if any does.</summary>
    public double? DryAtS => Satellites.Min(satellite => satellite.DryAtS);

    public required ImmutableArray<SatelliteBudget> Satellites { get; init; }

    public required ImmutableArray<BudgetRow> Items { get; init; }

    public required ImmutableArray<FlightRecord> Flights { get; init; }

    /// <summary>
    /// The propellant that each satellite has used in the nominal life, at even times from its start to its end.
    /// </summary>
    [JsonIgnore]
    public ImmutableArray<(double TimeS, double[] UsedKg)> History { get; init; } = [];

    /// <summary>The budget in the form in which a trade gathers its points.</summary>
    public RunSummary ToRunSummary() => new()
    {
        Reasons = Reasons,
        EndS = EndS,
        Separations = null,
        Manoeuvres = [],
        Satellites = [.. Satellites.Select(each => new SatelliteSummary(each.Name, each.DeltaVMps, each.PropellantKg, default))],
    };
}

/// <summary>One satellite's part of one item. The count is that of the stays, manoeuvres or contingencies.</summary>
internal sealed record BudgetRow(string Satellite, string Item, int Count, double DeltaVMps, double PropellantKg);

/// <summary>One satellite's sums over all items, reserves and margin included.</summary>
internal sealed record SatelliteBudget(string Name, double DeltaVMps, double PropellantKg)
{
    /// <summary>How far the sum may be off either way, by the sampling of dates and by the density of the air.</summary>
    public required double UncertaintyMps { get; init; }

    public required double UncertaintyKg { get; init; }

    /// <summary>Null if the tank has no limit.</summary>
    public required double? TankKg { get; init; }

    /// <summary>Negative if the tank is too small.</summary>
    public double? LeftKg => TankKg - PropellantKg;

    /// <summary>
    /// When the nominal life, with no reserve spent and no margin, empties the tank. A time after the life's end is at the life's
    /// mean rate. Null if the tank has no limit or nothing is burnt.
    /// </summary>
    public required double? DryAtS { get; init; }

    /// <summary>The same, for the time at which only the reserves and the margin are left.</summary>
    public required double? ReservesReachedAtS { get; init; }
}

/// <summary>A closed-loop flight on which the budget rests. Its delta-v is that of all satellites.</summary>
internal sealed record FlightRecord(
    string Item, double StartS, double DurationS, double DeltaVMps, double SteadyDeltaVPerDayMps, double? MinDistanceM,
    Verdict Verdict);
