using FlightGuidance.Reporting.Files;
using FlightGuidance.Reporting.Html;
using FlightGuidance.Reporting.Html.Figures;
using FlightGuidance.Reporting.Runs;
using FlightGuidance.Reporting.Text;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies.Budgets;

namespace FlightGuidance.Reporting.Budgets;

/// <summary>Writes the files of a budget. The caller commits the folder.</summary>
internal static class BudgetResults
{
    private const int MostPointsDrawn = 1000;

    public static void Write(OutputFolder folder, Scenario scenario, BudgetSummary budget)
    {
        RunResults.WriteOutcome(folder, scenario, budget);
        using (CsvWriter csv = new(folder.CreateText("budget.csv"), "satellite", "item", "count", "deltaVMps", "propellantKg"))
        {
            foreach (BudgetRow row in budget.Items)
            {
                csv.Text(row.Satellite).Text(row.Item).Integer(row.Count).Number(row.DeltaVMps).Number(row.PropellantKg).EndRow();
            }
        }

        folder.Write(RunResults.ReportFileName, writer => new PageWriter(writer).Write(PageOf(scenario, budget)));
    }

    private static Page PageOf(Scenario scenario, BudgetSummary budget)
    {
        BudgetOverview overview = new(scenario, budget);
        LineFigure[] figures =
        [
            PropellantFigure(budget, "Left in the tank", (satellite, usedKg) => satellite.TankKg - usedKg) with
            {
                Limits = [new(0, "dry")],
            },
            PropellantFigure(budget, "Used", (_, usedKg) => usedKg),
        ];
        Section[] sections =
        [
            new(
                "Budget",
                "The total may be off by the sampling of dates, and by 30% of what drag costs. Solar activity is taken as given.",
                1,
                [],
                overview.Items),
            new(
                "Propellant",
                "Over the nominal life, with no reserve spent. A time after the life's end is at the life's mean rate.",
                2,
                [.. figures.Where(figure => figure.ShowsAnything())],
                overview.Tanks),
            new("Flights", "The closed-loop flights on which the figures rest.", 1, [], overview.Flights),
        ];
        TimeAxis time = new("Time", 0, budget.EndS);
        return new(scenario.Name, overview.Description, budget.Verdict == Verdict.Pass, overview.KeyFigures(), sections, time)
        {
            Description = scenario.Description,
            Reasons = budget.Reasons,
            Warnings = [.. scenario.LoadWarnings, .. budget.Warnings],
            Satellites = [.. budget.Satellites.Select(satellite => satellite.Name)],
        };
    }

    private static LineFigure PropellantFigure(BudgetSummary budget, string title, Func<SatelliteBudget, double, double?> valueKg)
    {
        int stride = 1 + (budget.History.Length / MostPointsDrawn);
        (double TimeS, double[] UsedKg)[] points =
            [.. budget.History.Where((_, index) => index % stride == 0 || index == budget.History.Length - 1)];
        (int Index, SatelliteBudget Item)[] drawn =
            [.. budget.Satellites.Index().Where(each => valueKg(each.Item, 0) is not null)];
        ShownUnit unit = ShownUnit.OfMass(
            drawn.Max(each => valueKg(each.Item, 0) + points[^1].UsedKg[each.Index]) ?? 0);
        return new(title, $"Propellant ({unit.Name})", [.. drawn.Select(each => new Line(
            each.Item.Name,
            [each.Index],
            LineStyle.Solid,
            Array.ConvertAll(points, point => Math.Round(point.TimeS)),
            Array.ConvertAll(points, point => (float)(unit.Factor * valueKg(each.Item, point.UsedKg[each.Index])!.Value))))]);
    }
}
