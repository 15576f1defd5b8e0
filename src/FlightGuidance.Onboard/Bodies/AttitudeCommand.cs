using static FlightGuidance.Onboard.Model.AttitudeTuning;

namespace FlightGuidance.Onboard.Bodies;

/// <summary>
/// The attitude and rate that are commanded of one body. With wheels they are the state of an ideal body that follows the wanted
/// attitude within the wheels' torque. A planned turn is then passed on unchanged, and anything abrupt, such as a correction of
/// the reference orbit or a start in another attitude, becomes a motion that the wheels can fly.
/// </summary>
internal sealed class AttitudeCommand(BodyConfiguration body)
{
    /// <summary>The commanded attitude, from the body axes to the inertial axes.</summary>
    public UnitQuaternion Attitude { get; private set; }

    /// <summary>The commanded rate, on the inertial axes.</summary>
    public Vector3D RateRadps { get; private set; }

    public void Start(UnitQuaternion attitude, Vector3D rateRadps) => (Attitude, RateRadps) = (attitude, rateRadps);

    /// <summary>
    /// Moves on by a second, given the wanted attitude at its start and at its end, and the wanted rate at its end.
    /// </summary>
    public void Advance(UnitQuaternion wantedNow, UnitQuaternion wantedNext, Vector3D wantedRateRadps)
    {
        if (body.Wheels is not { } wheels)
        {
            Start(wantedNext.SignedLike(Attitude), wantedRateRadps);
            return;
        }

        Vector3D gapRad = TurnRoute.ShorterRotationRtnRad(Attitude, wantedNow);
        Vector3D changeRadps = wantedRateRadps + (ClosingRatePerRad(gapRad.Length, wheels) * gapRad) - RateRadps;
        double torqueNm = body.Inertia.Times(Attitude.RotateBack(changeRadps)).LargestMagnitude;
        double mostNm = (1 + MostWheelShare) / 2 * wheels.MaxTorqueNm;
        Vector3D rateRadps = RateRadps + ((torqueNm > mostNm ? mostNm / torqueNm : 1) * changeRadps);
        Start((UnitQuaternion.FromRotationVector((RateRadps + rateRadps) / 2) * Attitude).Normalised(), rateRadps);
    }

    // A gap e closes at the least of k e, of the rate √(2 α e) from which the body can still stop, and of what the momentum
    // allows.
    private double ClosingRatePerRad(double gapRad, in WheelLimits wheels)
    {
        double share = ClosingWheelShare / body.Inertia.LargestMomentBoundKgM2;
        double mostRadps = Math.Min(Math.Sqrt(2 * share * wheels.MaxTorqueNm * gapRad), share * wheels.MaxMomentumNms);
        return ClosingRatePerS * gapRad > mostRadps ? mostRadps / gapRad : ClosingRatePerS;
    }
}
