using FlightGuidance.Onboard;
using static System.FormattableString;

namespace FlightGuidance.Protocol.Serving;

/// <summary>
/// Refuses, in a frame that a host filled in, what the wire refuses in a line. A measurement that is not a number passes, since
/// that is a fault for flight code to manage. It allocates only to refuse.
/// </summary>
internal static class FrameCheck
{
    public static int MostBaselines(int satellites) => satellites * (satellites - 1);

    /// <exception cref="ArgumentException">The frame has a problem.</exception>
    public static void ThrowIfInvalid(in SensorFrame sensors, FlightConfiguration configuration)
    {
        if (ProblemOf(sensors, configuration) is { } problem)
        {
            throw new ArgumentException(problem);
        }
    }

    /// <summary>A sentence that names the first entry that is wrong, or null.</summary>
    public static string? ProblemOf(in SensorFrame sensors, FlightConfiguration configuration)
    {
        int count = configuration.Satellites.Length;
        string? problem = ProblemOfCounts(sensors.Satellites.Length, sensors.Baselines.Length, sensors.Uplinks.Length, count);
        for (int index = 0; problem is null && index < count; index++)
        {
            problem = Sentence("Reading", index, ProblemOf(sensors.Satellites.Span[index], configuration.Navigation.Sensors));
        }

        for (int index = 0; problem is null && index < sensors.Baselines.Length; index++)
        {
            problem = Sentence("Baseline", index, ProblemOf(sensors.Baselines.Span[index], count));
        }

        return problem;
    }

    public static string? ProblemOfCounts(int readings, int baselines, int uplinks, int satellites) =>
        readings == satellites && (uint)baselines <= MostBaselines(satellites) && (uint)uplinks <= Uplink.MostPerTick
            ? null
            : Invariant($"The frame has {readings} readings, {baselines} baselines and {uplinks} uplinks, and needs ")
                + Invariant($"{satellites}, from 0 to {MostBaselines(satellites)} and from 0 to {Uplink.MostPerTick}.");

    private static string? ProblemOf(in SatelliteReading reading, SensorKind sensors) => (reading, sensors) switch
    {
        ({ PositionRtnM: not null, InertialPositionM: null }, SensorKind.Gnss) =>
            "has an RTN position, but the sensors are GNSS, which need an inertial position",
        ({ PositionRtnM: null, InertialPositionM: not null }, SensorKind.Position) =>
            "has an inertial position, but the sensors are not GNSS, and need an RTN position",
        ({ ReportedFailedAxes: < BodyAxes.None or > BodyAxes.All }, _) => "has failed axes that are not a sum of 1, 2 and 4",
        _ => ProblemOf(reading.MeasurementAgeS, reading.SigmaM),
    };

    private static string? ProblemOf(in Baseline baseline, int satellites) =>
        (uint)baseline.From >= satellites || (uint)baseline.To >= satellites ? "has an end that is not the index of a satellite"
        : baseline.From == baseline.To ? "joins a satellite to itself"
        : ProblemOf(baseline.MeasurementAgeS, baseline.SigmaM);

    private static string? ProblemOf(double ageS, double? sigmaM) =>
        ageS is not (>= 0 and <= SatelliteReading.MostAgeS)
            ? Invariant($"has the age {ageS} s, which must be from 0 to {SatelliteReading.MostAgeS}")
            : sigmaM < 0 ? "has a negative sigma" : null;

    private static string? Sentence(string entry, int index, string? problem) =>
        problem is null ? null : Invariant($"{entry} {index} {problem}.");
}
