using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Reporting.Files;
using FlightGuidance.Reporting.Text;
using FlightGuidance.Simulation.Loop.Observing;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Reporting.Runs;

/// <summary>navigation.csv: how well each satellite is known and placed, and its relative orbital elements.</summary>
internal sealed class NavigationFile(OutputFolder folder, Scenario scenario) : ISampleSink
{
    private readonly GravityField _gravity = scenario.Gravity.Field;
    private readonly CsvWriter _csv = new(
        folder.CreateText("navigation.csv"),
        "timeS", "satellite", "mode",
        "errorRM", "errorTM", "errorNM", "sigmaRM", "sigmaTM", "sigmaNM",
        "errorVrMps", "errorVtMps", "errorVnMps", "sigmaVrMps", "sigmaVtMps", "sigmaVnMps",
        "slotErrorRM", "slotErrorTM", "slotErrorNM",
        "aDaM", "aDlambdaM", "aDexM", "aDeyM", "aDixM", "aDiyM");

    private readonly string[] _modes = [.. Enum.GetValues<FlightMode>().Select(mode => Wording.Key(mode))];

    public void Add(in OutputSample sample)
    {
        for (int index = 0; index < sample.Satellites.Length; index++)
        {
            ref readonly SatelliteSample satellite = ref sample.Satellites.Span[index];
            (RtnState truth, SatelliteTelemetry? belief) = (satellite.Relative, satellite.Telemetry);
            _csv.Number(sample.TimeS).Text(scenario.Satellites[index].Name).Text(_modes[(int)sample.Mode]);
            Add(belief?.Estimate.PositionM - truth.PositionM);
            Add(belief?.PositionSigmaRtnM);
            Add(belief?.Estimate.VelocityMps - truth.VelocityMps);
            Add(belief?.VelocitySigmaRtnMps);
            Add(truth.PositionM - belief?.PlannedPositionRtnM);
            Vector6 elementsM = RelativeOrbit.ToVector(RelativeOrbit.ToMeanElements(truth, sample.Reference, _gravity));
            for (int element = 0; element < Vector6.Size; element++)
            {
                _csv.Number(elementsM[element]);
            }

            _csv.EndRow();
        }
    }

    public void Dispose() => _csv.Dispose();

    private void Add(Vector3D? error) =>
        _csv.ShortNumber((float?)error?.X).ShortNumber((float?)error?.Y).ShortNumber((float?)error?.Z);
}
