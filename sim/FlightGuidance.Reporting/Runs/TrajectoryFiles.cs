using FlightGuidance.Astrodynamics;
using FlightGuidance.Reporting.Files;
using FlightGuidance.Simulation.Loop.Observing;

namespace FlightGuidance.Reporting.Runs;

/// <summary>trajectory.csv and reference.csv.</summary>
internal sealed class TrajectoryFiles(OutputFolder folder, string[] names) : ISampleSink
{
    private static readonly string[] InertialColumns = ["xM", "yM", "zM", "vxMps", "vyMps", "vzMps"];

    private readonly CsvWriter _reference = new(folder.CreateText("reference.csv"), ["timeS", .. InertialColumns]);

    private readonly CsvWriter _trajectory = new(
        folder.CreateText("trajectory.csv"),
        ["timeS", "satellite", "rM", "tM", "nM", "vrMps", "vtMps", "vnMps", .. InertialColumns, "arMps2", "atMps2", "anMps2"]);

    public void Add(in OutputSample sample)
    {
        EndRow(_reference.Number(sample.TimeS), sample.Reference.PositionM, sample.Reference.VelocityMps);
        for (int index = 0; index < names.Length; index++)
        {
            ref readonly SatelliteSample satellite = ref sample.Satellites.Span[index];
            EndRow(
                _trajectory.Number(sample.TimeS).Text(names[index]),
                satellite.Relative.PositionM,
                satellite.Relative.VelocityMps,
                satellite.Inertial.PositionM,
                satellite.Inertial.VelocityMps,
                satellite.MeanAccelerationRtnMps2);
        }
    }

    public void Dispose()
    {
        using (_reference)
        {
            _trajectory.Dispose();
        }
    }

    private static void EndRow(CsvWriter row, params ReadOnlySpan<Vector3D> vectors)
    {
        foreach (Vector3D vector in vectors)
        {
            row.Number(vector.X).Number(vector.Y).Number(vector.Z);
        }

        row.EndRow();
    }
}
