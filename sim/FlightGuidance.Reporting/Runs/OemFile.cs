using FlightGuidance.Astrodynamics;
using FlightGuidance.Reporting.Files;
using FlightGuidance.Simulation.Loop.Observing;
using FlightGuidance.SpaceEnvironment.Time;

namespace FlightGuidance.Reporting.Runs;

internal enum OemVersion
{
    One = 1,
    Two = 2,
}

/// <summary>One satellite's inertial states as a CCSDS Orbit Ephemeris Message.</summary>
internal sealed class OemFile(StreamWriter writer, int satellite, string objectName, Instant epoch, OemVersion version)
    : EphemerisFile(writer, satellite, objectName, epoch)
{
    private const double KilometresPerMetre = 1e-3;
    private const int InterpolationDegree = 7;

    protected override string VersionLine => $"CCSDS_OEM_VERS = {(int)version}.0";

    protected override string[] FrameLines => ["REF_FRAME = EME2000"];

    /// <summary>
    /// One OBJECT_NAME for each file name, no two alike. The standard allows only ASCII in one letter case, so any other letter
    /// is written as U and its code, such as U00C9.
    /// </summary>
    public static string[] ObjectNames(IEnumerable<string> fileNames) => SafeNames.Distinct([.. fileNames.Select(name =>
        string.Concat(name.Select(letter => char.IsAscii(letter) ? $"{char.ToUpperInvariant(letter)}" : $"U{(int)letter:X4}")))]);

    protected override void WriteValues(in SatelliteSample sample, double laterS)
    {
        InertialState state = sample.Inertial;
        Write(state.PositionM + (laterS * state.VelocityMps), "F10", zeroBelowKm: 1e-10);
        Write(state.VelocityMps, "F13", zeroBelowKm: 1e-13);
    }

    protected override void WriteHeaderEnd()
    {
        if (version == OemVersion.One)
        {
            // GMAT, for which this version is offered, refuses a file without these optional keys.
            Writer.Write("\nINTERPOLATION = LAGRANGE\nINTERPOLATION_DEGREE =");
            WriteNumber(Math.Clamp(Lines - 1, 1, InterpolationDegree), "0", zeroBelow: 0);
        }

        Writer.Write("\nMETA_STOP\n\n");
    }

    private void Write(Vector3D metres, string format, double zeroBelowKm)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            WriteNumber(KilometresPerMetre * metres[axis], format, zeroBelowKm);
        }
    }
}
