using FlightGuidance.Reporting.Text;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies.Budgets;
using static FlightGuidance.Reporting.Text.Wording;

namespace FlightGuidance.Reporting.Budgets;

/// <summary>A budget in words and tables, the same in the terminal and on the page.</summary>
internal sealed class BudgetOverview(Scenario scenario, BudgetSummary budget)
{
    private const double YearS = 365.25 * TimeSpan.SecondsPerDay;

    /// <summary>With more satellites than this, each has a row of the table and not a pair of columns.</summary>
    private const int MostSatelliteColumns = 4;

    private readonly ShownUnit _deltaVUnit = ShownUnit.OfDeltaV(budget.Satellites.Max(satellite => satellite.DeltaVMps));
    private readonly ShownUnit _massUnit = ShownUnit.OfMass(budget.Satellites.Max(satellite => satellite.PropellantKg));

    public string Description =>
        $"budget of {Span(budget.EndS)}, from " + (budget.Flights is [{ Item: LifeBudget.WholeLifeItem }, ..]
        ? "a flight of the whole of it"
        : $"{Count(budget.Flights.Length, "flight")} of {Span(budget.Flights.Sum(flight => flight.DurationS))} in all");

    /// <summary>The table for a slide: each item's delta-v and propellant for each satellite, and their sums.</summary>
    public TextTable Items
    {
        get
        {
            ILookup<string, BudgetRow> items = budget.Items.ToLookup(row => row.Item);
            (string Label, string Count, (double Mps, double Kg)[] Cells)[] lines =
            [
                .. items.Select(item => (
                    item.Key, Number(item.First().Count, "N0"), item.Select(row => (row.DeltaVMps, row.PropellantKg)).ToArray())),
                ("Total", "", [.. budget.Satellites.Select(each => (each.DeltaVMps, each.PropellantKg))]),
                ("May be off by", "", [.. budget.Satellites.Select(each => (each.UncertaintyMps, each.UncertaintyKg))]),
            ];
            string[] Headings(string subject) => [$"{subject} ({_deltaVUnit.Name})", $"{subject} ({_massUnit.Name})"];
            string[] Cells((double Mps, double Kg) cell) =>
                [Number(_deltaVUnit.Factor * cell.Mps, "0.00"), Number(_massUnit.Factor * cell.Kg, "0.00")];
            return budget.Satellites.Length <= MostSatelliteColumns
                ? new(
                    ["Item", "Count", .. budget.Satellites.SelectMany(satellite => Headings(satellite.Name))],
                    [.. lines.Select(string[] (line) => [line.Label, line.Count, .. line.Cells.SelectMany(Cells)])])
                : new(
                    ["Satellite", .. lines[..^2].Select(line => Headings(line.Label)[0]), .. Headings("Total"), Headings("±")[0]],
                    [.. budget.Satellites.Select(string[] (satellite, index) =>
                    [
                        satellite.Name,
                        .. lines[..^2].Select(line => Cells(line.Cells[index])[0]),
                        .. Cells(lines[^2].Cells[index]),
                        Cells(lines[^1].Cells[index])[0],
                    ])]);
        }
    }

    /// <summary>Empty if no tank has a limit.</summary>
    public TextTable Tanks => new(
        ["Satellite", "Tank", "Needed", "Left", "Down to reserves after", "Dry after"],
        [.. budget.Satellites.Where(satellite => satellite.TankKg is not null).Select(string[] (satellite) =>
        [
            satellite.Name,
            Mass(satellite.TankKg!.Value),
            Mass(satellite.PropellantKg),
            Mass(satellite.LeftKg!.Value),
            Span(satellite.ReservesReachedAtS),
            Span(satellite.DryAtS),
        ])])
    {
        IsAlarming = row => row[3].StartsWith('-'),
    };

    public TextTable Flights => new(
        ["Item", "From", "Flown for", "Delta-v", "Least distance", "Verdict"],
        [.. budget.Flights.Select(string[] (flight) =>
        [
            flight.Item,
            $"{DateOnly.FromDateTime(scenario.Epoch.Plus(flight.StartS).UtcReading):O}",
            Span(flight.DurationS),
            DeltaV(flight.DeltaVMps),
            Distance(flight.MinDistanceM),
            Key(flight.Verdict),
        ])])
    {
        IsAlarming = row => row[^1] != "pass",
    };

    public KeyFigure[] KeyFigures()
    {
        SatelliteBudget dearest = budget.Satellites.MaxBy(satellite => satellite.PropellantKg)!;
        SatelliteBudget? first = budget.Satellites.Where(each => each.DryAtS is not null).MinBy(each => each.DryAtS);
        return
        [
            new("Delta-v", _deltaVUnit.Text(budget.DeltaVMps, "0.0"), "of all satellites"),
            new("Propellant", _massUnit.Text(budget.PropellantKg, "0.00"), "of all satellites"),
            new(
                "Most of one satellite",
                _massUnit.Text(dearest.PropellantKg, "0.00"),
                $"{dearest.Name}, ± {_massUnit.Text(dearest.UncertaintyKg, "0.00")}",
                dearest.LeftKg < 0),
            first is null
                ? new("First tank dry after", Missing, "no satellite that thrusts has a propellantKg")
                : new("First tank dry after", Span(
                    first.DryAtS), $"{first.Name}, with no reserve spent", first.DryAtS < budget.EndS),
        ];
    }

    private static string Span(double? seconds) => seconds switch
    {
        >= YearS => Number(seconds / YearS, "0.00", "years"),
        >= TimeSpan.SecondsPerDay => Number(seconds / TimeSpan.SecondsPerDay, "0.0", "days"),
        _ => Number(seconds, "0", "s"),
    };
}
