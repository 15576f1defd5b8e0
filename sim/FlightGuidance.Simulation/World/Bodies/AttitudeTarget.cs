using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;

namespace FlightGuidance.Simulation.World.Bodies;

/// <summary>
/// The attitude that a platform is to follow, between the latest tick and the next. If flight code has never given a quaternion,
/// it is the formation's attitude. If the quaternions stop, as when the link fails, the last one is held on the RTN axes.
/// </summary>
internal sealed class AttitudeTarget(UnitQuaternion initial, Vector3D initialRateRadps)
{
    /// <summary>Outside flight code may round its quaternions, but one that is further from unit length is no attitude.</summary>
    private const double NormTolerance = 0.01;

    private UnitQuaternion _next = initial;
    private Vector3D _nextRateRadps = initialRateRadps;
    private double _nextS;
    private bool _hasHadQuaternion;

    /// <summary>The inertial rate at the latest tick, on the target's own axes.</summary>
    public Vector3D RateRadps { get; private set; }

    /// <summary>The angular acceleration until the next tick, on the same axes.</summary>
    public Vector3D AccelerationRadps2 => _nextRateRadps - RateRadps;

    /// <param name="tick">The tick that the command answers.</param>
    /// <param name="command">The satellite's command.</param>
    /// <param name="formationAttitude">The attitude of the command frame, on the local axes.</param>
    /// <param name="local">The local RTN frame now.</param>
    public void Update(long tick, in ThrustCommand command, in Attitude formationAttitude, in RtnFrame local)
    {
        Vector3D frameRateRadps = local.RotateToInertial(local.RateRtnRadps);
        Vector3D? commandedRateRadps = null;
        if (command.AttitudeQuaternion is { } given && Math.Abs(given.Norm - 1) < NormTolerance)
        {
            (_next, _hasHadQuaternion) = (given.Normalised(), true);
            commandedRateRadps = command.BodyRateRadps is { } rate && double.IsFinite(rate.Length) ? rate : null;
        }
        else
        {
            UnitQuaternion now = _hasHadQuaternion
                ? _next
                : UnitQuaternion.InertialFromRtn(local) * UnitQuaternion.RtnFromBody(formationAttitude);
            _next = (UnitQuaternion.FromRotationVector(frameRateRadps) * now).Normalised();
        }

        (RateRadps, _nextRateRadps, _nextS) = (_nextRateRadps, commandedRateRadps ?? _next.RotateBack(frameRateRadps), tick + 1);
    }

    /// <summary>
    /// The target at a time within the latest tick, found backwards from the next tick at constant acceleration.
    /// </summary>
    public UnitQuaternion At(double timeS)
    {
        double leftS = _nextS - timeS;
        return _next * UnitQuaternion.FromRotationVector(-leftS * (_nextRateRadps - (leftS / 2 * AccelerationRadps2)));
    }
}
