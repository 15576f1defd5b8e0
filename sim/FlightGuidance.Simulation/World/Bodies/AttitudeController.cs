using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;

namespace FlightGuidance.Simulation.World.Bodies;

/// <summary>
/// The platform's attitude controller, which runs once a second and has a perfect gyro. An outer loop turns the attitude error
/// into a closing rate from which the wheels can still brake. An inner loop follows that rate and the target's own motion, and
/// cancels the gyroscopic torque and the outside torque that it observes. Magnetic torquers unload the wheels meanwhile.
/// </summary>
/// <param name="body">The body, of which it reads the rate and the wheels' momentum.</param>
/// <param name="torquerAm2">The greatest dipole on each body axis.</param>
internal sealed class AttitudeController(RigidBody body, double torquerAm2)
{
    // Together these damp small errors critically at 0.25 rad/s, which is well below the rate of one command a second.
    private const double RateGainPerS = 0.5;
    private const double AngleGainPerS = 0.125;

    /// <summary>The share of the wheels' limits that closing an error counts on. The rest is for the target's motion.</summary>
    private const double ClosingShare = 0.5;

    /// <summary>The share of each second's surprise that goes into the estimate of the outside torque.</summary>
    private const double ObserverGain = 0.5;

    /// <summary>Much shorter than a low orbit, during which the field turns so that every direction can be unloaded.</summary>
    private const double UnloadingTimeS = 300;

    private Vector3D? _previousMomentumNms;
    private Vector3D _magneticTorqueNm;
    private Vector3D _disturbanceNm;

    /// <summary>The rate of change of the wheels' momentum that is asked for in this second.</summary>
    public Vector3D WheelTorqueNm { get; private set; }

    public Vector3D DipoleAm2 { get; private set; }

    /// <summary>Turns the motors and the torquers off, and forgets the past.</summary>
    public void Stop() => (WheelTorqueNm, DipoleAm2, _previousMomentumNms, _disturbanceNm) = (default, default, null, default);

    /// <param name="toTarget">The rotation from the measured attitude to the target, on the body axes.</param>
    /// <param name="target">Gives the target's rate and acceleration.</param>
    /// <param name="limits">What the wheels can do now.</param>
    /// <param name="fieldT">The magnetic field, on the body axes.</param>
    /// <param name="holdRateRadps">The rate of a body that is at rest on the RTN axes, on the body axes.</param>
    public void Update(
        UnitQuaternion toTarget, AttitudeTarget target, WheelLimits limits, Vector3D fieldT, Vector3D holdRateRadps)
    {
        ObserveDisturbance();

        // Only the momentum that would stay in the wheels after a slew is unloaded, and not what the slew borrows.
        Vector3D totalNms = body.Inertia.Times(body.RateRadps) + body.WheelMomentumNms;
        Vector3D excessNms = totalNms - body.Inertia.Times(holdRateRadps);
        DipoleAm2 = torquerAm2 > 0
            ? Limited(excessNms.Cross(fieldT) / (UnloadingTimeS * fieldT.Dot(fieldT)), torquerAm2)
            : default;
        _magneticTorqueNm = DipoleAm2.Cross(fieldT);

        Vector3D wantedRateRadps = toTarget.Rotate(target.RateRadps) + ClosingRateRadps(toTarget.ToRotationVectorRad(), limits);
        Vector3D accelerationRadps2 =
            toTarget.Rotate(target.AccelerationRadps2) + (RateGainPerS * (wantedRateRadps - body.RateRadps));

        // Euler's equation, I dω/dt + ω × (I ω + h) = τ − dh/dt, solved for dh/dt.
        WheelTorqueNm = Limited(
            _disturbanceNm + _magneticTorqueNm - body.Inertia.Times(accelerationRadps2) - body.RateRadps.Cross(totalNms),
            limits.MaxTorqueNm);
    }

    private static double LargestComponent(Vector3D vector) =>
        Math.Max(Math.Abs(vector.X), Math.Max(Math.Abs(vector.Y), Math.Abs(vector.Z)));

    /// <summary>Scales a vector down until no component exceeds the limit, which keeps its direction.</summary>
    private static Vector3D Limited(Vector3D vector, double limit)
    {
        double largest = LargestComponent(vector);
        return largest > limit ? limit / largest * vector : vector;
    }

    /// <summary>What changed the total momentum in the last second, other than the torquers, is the outside torque.</summary>
    private void ObserveDisturbance()
    {
        if (_previousMomentumNms is { } previousNms)
        {
            Vector3D observedNm = body.Attitude.RotateBack(body.TotalMomentumNms - previousNms) - _magneticTorqueNm;
            _disturbanceNm += ObserverGain * (observedNm - _disturbanceNm);
        }

        _previousMomentumNms = body.TotalMomentumNms;
    }

    /// <summary>
    /// The rate k θ for a small error θ. Beyond θ₀ = α / k², where following that would need more than the deceleration α, it is
    /// the braking curve √(2 α (θ − θ₀ / 2)), which joins the line smoothly. The wheels' momentum caps both.
    /// </summary>
    private Vector3D ClosingRateRadps(Vector3D errorRad, WheelLimits limits)
    {
        double angleRad = errorRad.Length;
        if (angleRad == 0)
        {
            return default;
        }

        Vector3D axis = errorRad / angleRad;
        double inertiaKgM2 = LargestComponent(body.Inertia.Times(axis));
        double decelerationRadps2 = ClosingShare * limits.MaxTorqueNm / inertiaKgM2;
        double linearRad = decelerationRadps2 / (AngleGainPerS * AngleGainPerS);
        double rateRadps =
            angleRad <= linearRad ? AngleGainPerS * angleRad : Math.Sqrt(2 * decelerationRadps2 * (angleRad - (linearRad / 2)));
        return Math.Min(rateRadps, ClosingShare * limits.MaxMomentumNms / inertiaKgM2) * axis;
    }
}
