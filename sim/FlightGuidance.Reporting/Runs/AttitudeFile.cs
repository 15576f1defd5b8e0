using FlightGuidance.Reporting.Files;
using FlightGuidance.Simulation.Loop.Observing;

namespace FlightGuidance.Reporting.Runs;

/// <summary>attitude.csv: the true attitude, rate and wheel momentum of every satellite, at the output times.</summary>
internal sealed class AttitudeFile(OutputFolder folder, string[] names) : ISampleSink
{
    private readonly CsvWriter _csv = new(
        folder.CreateText("attitude.csv"),
        [
            "timeS", "satellite", "qw", "qx", "qy", "qz", "wxRadps", "wyRadps", "wzRadps", "hxNms", "hyNms", "hzNms",
            "pointingErrorDeg", "sunlit",
        ]);

    public void Add(in OutputSample sample)
    {
        for (int index = 0; index < names.Length; index++)
        {
            AttitudeSample truth = sample.Satellites.Span[index].Attitude.GetValueOrDefault();
            _csv.Number(sample.TimeS).Text(names[index])
                .Number(truth.Quaternion.W).Number(truth.Quaternion.X).Number(truth.Quaternion.Y).Number(truth.Quaternion.Z)
                .Number(truth.RateRadps.X).Number(truth.RateRadps.Y).Number(truth.RateRadps.Z)
                .Number(truth.WheelMomentumNms.X).Number(truth.WheelMomentumNms.Y).Number(truth.WheelMomentumNms.Z)
                .Number(double.RadiansToDegrees(truth.PointingErrorRad))
                .Integer(truth.IsSunlit ? 1 : 0)
                .EndRow();
        }
    }

    public void Dispose() => _csv.Dispose();
}
