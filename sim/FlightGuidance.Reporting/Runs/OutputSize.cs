using FlightGuidance.Onboard;
using FlightGuidance.Reporting.Files;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Reporting.Runs;

/// <summary>Foresees the size of the files of a run or a plan. The figures are those of typical rows, rounded up.</summary>
internal static class OutputSize
{
    /// <summary>A row of trajectory.csv and a line of an ephemeris.</summary>
    private const double BytesPerState = 450;
    private const double BytesPerNavigationRow = 320;

    /// <summary>A row of attitude.csv and a line of an attitude ephemeris.</summary>
    private const double BytesPerAttitude = 340;
    private const double BytesPerReferenceRow = 125;
    private const double ReplayBytesPerSatelliteTick = 32;
    private const double GnssReplayBytesPerSatelliteTick = 57;

    /// <summary>The reference orbit's state, which changes at every tick.</summary>
    private const double ReplayBytesPerTick = 54;

    /// <summary>A warning if a run's files will not fit on the folder's disk, else null.</summary>
    public static string? RunWarning(Scenario scenario, string folder, bool withReplayLog) =>
        DiskSpace.Warning(folder, RunBytes(scenario, withReplayLog)) is { } warning
            ? $"{warning} A longer outputStepS makes it smaller{(withReplayLog ? ", and so does --no-replay" : "")}."
            : null;

    public static string? PlanWarning(Scenario scenario, string folder) => DiskSpace.Warning(
        folder,
        Bytes(scenario, (scenario.Commands.FirstOrDefault()?.DurationS ?? scenario.OrbitPeriodS()) / scenario.Guidance.StepS));

    public static double RunBytes(Scenario scenario, bool withReplayLog)
    {
        double durationS = scenario.DurationS ?? scenario.Commands[^1].AtS;
        double perTick = scenario.Errors.Navigation.Sensors == SensorKind.Gnss
            ? GnssReplayBytesPerSatelliteTick
            : ReplayBytesPerSatelliteTick;
        return Bytes(scenario, durationS / scenario.OutputStepS)
            + (BytesPerNavigationRow * scenario.Satellites.Length * durationS / scenario.OutputStepS)
            + (scenario.HasBodies ? BytesPerAttitude * scenario.Satellites.Length * durationS / scenario.OutputStepS : 0)
            + (withReplayLog ? (ReplayBytesPerTick + (perTick * scenario.Satellites.Length)) * durationS : 0);
    }

    private static double Bytes(Scenario scenario, double samples) =>
        DiskSpace.ReportBytes + (samples * (BytesPerReferenceRow + (BytesPerState * scenario.Satellites.Length)));
}
