using FlightGuidance.Reporting.Files;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Hardware;

namespace FlightGuidance.Reporting.Burns;

/// <summary>burns.csv: one row for each unbroken firing.</summary>
internal sealed class BurnsFile(OutputFolder folder, Scenario scenario) : IDisposable
{
    private readonly CsvWriter _csv = new(
        folder.CreateText("burns.csv"),
        "satellite", "startS", "endS", "startUtc", "axis", "meanThrustN", "deltaVMps", "propellantKg");

    /// <summary>To the nearest millisecond.</summary>
    public static string Utc(Scenario scenario, double timeS) =>
        scenario.Epoch.Plus(timeS + 0.0005).ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'");

    public void Add(in Burn burn)
    {
        Firing firing = burn.Firing;
        _csv.Text(scenario.Satellites[burn.Satellite].Name)
            .Number(firing.StartS)
            .Number(firing.EndS)
            .Text(Utc(scenario, firing.StartS))
            .Text(firing.AxisName)
            .Number(firing.MeanThrustN)
            .Number(firing.DeltaVMps)
            .Number(firing.PropellantKg)
            .EndRow();
    }

    public void Dispose() => _csv.Dispose();
}
