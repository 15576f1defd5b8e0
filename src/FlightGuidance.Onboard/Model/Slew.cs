using static FlightGuidance.Onboard.Model.AttitudeTuning;

namespace FlightGuidance.Onboard.Model;

/// <summary>
/// A rotation about one axis of the RTN frame, from rest to rest: constant acceleration, a constant rate, and constant
/// deceleration. Stretching its time by a factor k divides its rate by k and its torque by k². The default is no rotation.
/// </summary>
/// <param name="RotationRtnRad">The axis times the angle, which may exceed a half turn.</param>
/// <param name="QuickestS">The least duration that the wheels of every body allow.</param>
/// <param name="RampShare">The share of the duration spent accelerating, at most a half.</param>
internal readonly record struct Slew(Vector3D RotationRtnRad, double QuickestS, double RampShare)
{
    /// <summary>The greatest rate of the quickest slew.</summary>
    public double PeakRateRadps => QuickestS > 0 ? RotationRtnRad.Length / ((1 - RampShare) * QuickestS) : 0;

    public double PeakAccelerationRadps2 => QuickestS > 0 ? PeakRateRadps / (RampShare * QuickestS) : 0;

    /// <summary>The quickest slew that every body with wheels can fly, of which there must be at least one.</summary>
    public static Slew Quickest(FlightConfiguration configuration, UnitQuaternion rtnFromBody, Vector3D rotationRtnRad) =>
        Quickest(configuration.Satellites.AsSpan(), configuration.FastestOrbitRateRadps(), rtnFromBody, rotationRtnRad);

    /// <summary>The quickest slew of some satellites, in an RTN frame that turns at up to a given rate.</summary>
    public static Slew Quickest(
        ReadOnlySpan<SatelliteConfiguration> satellites, double orbitRateRadps, UnitQuaternion rtnFromBody,
        Vector3D rotationRtnRad)
    {
        double angleRad = rotationRtnRad.Length;
        (double rateRadps, double accelerationRadps2) = (double.PositiveInfinity, double.PositiveInfinity);
        foreach (SatelliteConfiguration satellite in satellites)
        {
            if (angleRad > 0 && satellite.Body is { Wheels: { } wheels } body)
            {
                (double mostRadps, double mostRadps2) =
                    Limits(body.Inertia, wheels, rtnFromBody, rotationRtnRad / angleRad, orbitRateRadps);
                (rateRadps, accelerationRadps2) = (Math.Min(rateRadps, mostRadps), Math.Min(accelerationRadps2, mostRadps2));
            }
        }

        if (!double.IsFinite(accelerationRadps2))
        {
            return default;
        }

        rateRadps = Math.Min(rateRadps, Math.Sqrt(angleRad * accelerationRadps2));
        double rampS = rateRadps / accelerationRadps2;
        double durationS = (angleRad / rateRadps) + rampS;
        return new(rotationRtnRad, durationS, rampS / durationS);
    }

    /// <summary>The share of the angle that is done at a share of the duration, and its derivative by that share.</summary>
    public (double Share, double Slope) ProgressAt(double timeShare)
    {
        double peak = 1 / (1 - RampShare);
        double left = 1 - timeShare;
        return timeShare <= 0 ? (0, 0)
            : left <= 0 ? (1, 0)
            : timeShare < RampShare ? (peak * timeShare * timeShare / (2 * RampShare), peak * timeShare / RampShare)
            : left < RampShare ? (1 - (peak * left * left / (2 * RampShare)), peak * left / RampShare)
            : (peak * (timeShare - (RampShare / 2)), peak);
    }

    // The axis a is fixed in the body too. With the orbit's rate Ω, the body's rate is ω = θ̇ a + Ω, its momentum is I ω, and
    // Euler's equation gives the torque θ̈ I a + θ̇² a × I a + θ̇ (a × I Ω + Ω × I a − I (a × Ω)). The part of Ω along a only
    // adds to θ̇. The terms in the part across a are at most 3 I θ̇ Ω, where I is the largest moment.
    private static (double RateRadps, double AccelerationRadps2) Limits(
        in InertiaTensor inertia, in WheelLimits wheels, UnitQuaternion rtnFromBody, Vector3D axisRtn, double orbitRateRadps)
    {
        Vector3D axisBody = rtnFromBody.RotateBack(axisRtn);
        Vector3D momentKgM2 = inertia.Times(axisBody);
        double axialKgM2 = momentKgM2.LargestMagnitude;
        double acrossRadps = orbitRateRadps * axisRtn.Cross(Vector3D.Unit(2)).Length;
        double alongRadps = orbitRateRadps * Math.Abs(axisRtn.Z);

        // Small wheels may not even hold the momentum of the orbit's rate. The platform then starts with that momentum.
        double momentumNms = MostWheelShare * wheels.MaxMomentumNms;
        double orbitalNms = (axialKgM2 * alongRadps) + (inertia.LargestMomentBoundKgM2 * acrossRadps);
        double rateRadps = Math.Max(momentumNms - orbitalNms, momentumNms / 4) / axialKgM2;

        // The gyroscopic torque is at most p θ̇² + q θ̇, which must stay within its share.
        double torqueNm = MostWheelShare * wheels.MaxTorqueNm;
        double p = axisBody.Cross(momentKgM2).LargestMagnitude;
        double q = (2 * p * alongRadps) + (3 * inertia.LargestMomentBoundKgM2 * acrossRadps);
        double shareNm = GyroscopicShare * torqueNm;
        rateRadps = Math.Min(rateRadps, 2 * shareNm / (q + Math.Sqrt((q * q) + (4 * p * shareNm))));
        return (rateRadps, (torqueNm - (rateRadps * ((p * rateRadps) + q))) / axialKgM2);
    }
}
