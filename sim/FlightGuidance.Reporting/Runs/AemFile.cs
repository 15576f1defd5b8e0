using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Loop.Observing;
using FlightGuidance.SpaceEnvironment.Time;

namespace FlightGuidance.Reporting.Runs;

/// <summary>
/// One satellite's true attitude as a CCSDS Attitude Ephemeris Message, version 1.0. The standard's rotation from EME2000 to the
/// body frame has the same four numbers as the quaternion that turns body vectors into EME2000.
/// </summary>
internal sealed class AemFile(StreamWriter writer, int satellite, string objectName, Instant epoch)
    : EphemerisFile(writer, satellite, objectName, epoch)
{
    protected override string VersionLine => "CCSDS_AEM_VERS = 1.0";

    protected override string[] FrameLines => ["REF_FRAME_A = EME2000", "REF_FRAME_B = SC_BODY_1", "ATTITUDE_DIR = A2B"];

    protected override string Footer => "DATA_STOP\n";

    protected override void WriteValues(in SatelliteSample sample, double laterS)
    {
        AttitudeSample now = sample.Attitude.GetValueOrDefault();
        (double w, double x, double y, double z) = now.Quaternion * UnitQuaternion.FromRotationVector(laterS * now.RateRadps);
        foreach (double component in (ReadOnlySpan<double>)[x, y, z, w])
        {
            WriteNumber(component, "F15", zeroBelow: 1e-15);
        }
    }

    protected override void WriteHeaderEnd() =>
        Writer.Write("\nATTITUDE_TYPE = QUATERNION\nQUATERNION_TYPE = LAST\nMETA_STOP\n\nDATA_START\n");
}
