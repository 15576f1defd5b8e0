using static FlightGuidance.Onboard.Model.AttitudeTuning;

namespace FlightGuidance.Onboard.Model;

/// <summary>
/// The way from one attitude to another: one slew, or two with a stop between them. The default is a change in an instant.
/// </summary>
internal readonly record struct TurnRoute(Slew First, Slew Second = default)
{
    public bool Exists => First.QuickestS > 0;

    public double QuickestS => First.QuickestS + Second.QuickestS;

    public double AngleRad => First.RotationRtnRad.Length + Second.RotationRtnRad.Length;

    /// <summary>The duration that flight code chooses when it is free to.</summary>
    public double GentleS => QuickestS * Math.Max(GentleStretch, PeakRateRadps / GentleRateRadps);

    /// <summary>The greatest rate when the route is flown in <see cref="QuickestS"/>.</summary>
    public double PeakRateRadps => Math.Max(First.PeakRateRadps, Second.PeakRateRadps);

    /// <summary>
    /// The shorter way round. Rounding would decide the direction of a half turn, so that one is made about the axis whose
    /// largest RTN component is positive.
    /// </summary>
    public static Vector3D ShorterRotationRtnRad(UnitQuaternion from, UnitQuaternion to)
    {
        const double HalfTurnTolerance = 1e-6;
        UnitQuaternion change = to * from.Inverse;
        Vector3D rotationRad = change.ToRotationVectorRad();
        Vector3D sizes = rotationRad.Magnitudes();
        int largest =
            sizes.Z + HalfTurnTolerance >= Math.Max(sizes.X, sizes.Y) ? 2 : sizes.Y + HalfTurnTolerance >= sizes.X ? 1 : 0;
        return Math.Abs(change.W) < HalfTurnTolerance && rotationRad[largest] < 0 ? OtherWayRound(rotationRad) : rotationRad;
    }

    /// <summary>The rotation in the opposite direction that ends in the same attitude.</summary>
    public static Vector3D OtherWayRound(Vector3D rotationRad) => (1 - (Math.Tau / rotationRad.Length)) * rotationRad;

    /// <summary>
    /// The rotation that has been made at a share of the duration, on the RTN axes, and its rate times the duration.
    /// </summary>
    public (UnitQuaternion Rotation, Vector3D RateTimesDurationRad) At(double timeShare)
    {
        double firstShare = First.QuickestS / QuickestS;
        bool isFirst = timeShare <= firstShare || Second.QuickestS == 0;
        (Slew slew, double fromShare, double lengthShare) =
            isFirst ? (First, 0, firstShare) : (Second, firstShare, 1 - firstShare);
        (double done, double slope) = slew.ProgressAt((timeShare - fromShare) / lengthShare);
        var rotation = UnitQuaternion.FromRotationVector(done * slew.RotationRtnRad);
        return (
            isFirst ? rotation : rotation * UnitQuaternion.FromRotationVector(First.RotationRtnRad),
            slope / lengthShare * slew.RotationRtnRad);
    }
}
