using System.Collections.Immutable;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Faults;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.World.Bodies;

/// <summary>One satellite's rigid body, with the wheels, the controller and the attitude sensor of its platform.</summary>
internal sealed class SatelliteBody
{
    private readonly BodySpec _spec;
    private readonly RigidBody _rigid;
    private readonly AttitudeTarget _target;
    private readonly AttitudeController _controller;
    private readonly AttitudeErrors _errors;
    private readonly ImmutableArray<(Vector3D Normal, double AreaM2)> _faces;

    /// <summary>The point through which every thruster pushes, from the centre of mass.</summary>
    private readonly Vector3D _thrustPointM;
    private Vector3D _fieldT;

    /// <param name="scenario">Gives the body, its errors and its first attitude.</param>
    /// <param name="satellite">The index of a satellite that has a body.</param>
    /// <param name="local">The local RTN frame at t = 0.</param>
    public SatelliteBody(Scenario scenario, int satellite, in RtnFrame local)
    {
        SatelliteSpec owner = scenario.Satellites[satellite];
        _spec = owner.Body ?? throw new ArgumentException("The satellite has no body.", nameof(satellite));
        Shape = _spec.Shape.ToShape();
        _faces = [.. Shape.FindFaces().Select(face => (face.Normal, face.AreaM2))];

        Attitude onRtn = scenario.Formations[scenario.FormationIndex(scenario.InitialFormation)].Attitude.Attitude;
        UnitQuaternion attitude = UnitQuaternion.InertialFromRtn(local) * UnitQuaternion.RtnFromBody(onRtn);
        Vector3D holdRateRadps = onRtn.ToBody(local.RateRtnRadps);
        _rigid = new(_spec.InertiaAt(owner.MassKg), attitude, holdRateRadps + ToRadians(_spec.InitialRateDegps));
        _target = new(attitude, holdRateRadps);
        _controller = new(_rigid, _spec.TorquerAm2);

        // Jitter comes from the wheels, so a free body has none.
        AttitudeErrorSpec errors = scenario.Errors.Attitude;
        _errors = new(_spec.Wheels is null ? errors with { JitterDeg = 0 } : errors, scenario.Seed, satellite);
        _errors.AdvanceJitter(0);
        Attitude = attitude * _errors.Jitter;
        _thrustPointM =
            new NoiseStream(scenario.Seed, NoiseSource.ThrustOffset, satellite).NextVector(scenario.Errors.Thrusters.OffsetM);
    }

    public ConvexShape Shape { get; }

    /// <summary>The true attitude, with its jitter. It turns body vectors onto the inertial axes.</summary>
    public UnitQuaternion Attitude { get; private set; }

    /// <summary>The inertial rate on the body axes, without that of the jitter.</summary>
    public Vector3D RateRadps => _rigid.RateRadps;

    public Vector3D WheelMomentumNms => _rigid.WheelMomentumNms;

    /// <summary>The antenna from the centre of mass, on the inertial axes.</summary>
    public Vector3D AntennaM => Attitude.Rotate(_spec.AntennaM);

    /// <summary>The antenna's inertial velocity, less that of the centre of mass.</summary>
    public Vector3D AntennaMps => Attitude.Rotate(RateRadps.Cross(_spec.AntennaM));

    /// <summary>The angle between the true and the commanded attitude, at the present time.</summary>
    public double PointingErrorRad(double timeS) => Attitude.AngleToRad(_target.At(timeS));

    /// <summary>The area of the outline as seen along an inertial direction: Σ A max(0, n·d) over the faces.</summary>
    public double ProjectedAreaM2(Vector3D direction)
    {
        Vector3D onBody = Attitude.RotateBack(direction).Normalised();
        double areaM2 = Math.PI * Shape.RadiusM * Shape.RadiusM;
        foreach ((Vector3D normal, double faceM2) in _faces)
        {
            areaM2 += faceM2 * Math.Max(0, normal.Dot(onBody));
        }

        return areaM2;
    }

    /// <summary>The true body axes on the local RTN axes, a short time from now.</summary>
    public Attitude OnLocalAxes(in RtnFrame local, double aheadS = 0)
    {
        UnitQuaternion now = UnitQuaternion.InertialFromRtn(local).Inverse * Attitude;
        return (now * UnitQuaternion.FromRotationVector(aheadS * (RateRadps - now.RotateBack(local.RateRtnRadps)))).ToAttitude();
    }

    /// <summary>This tick's attitude reading, or null if there is none. A fault changes no draw.</summary>
    public UnitQuaternion? Measure(SatelliteFaults faults)
    {
        _errors.DrawKnowledge();
        return faults.AttitudeLost || faults.LinkSilent ? null : Attitude * _errors.Knowledge;
    }

    public void AddRate(Vector3D rateDegps) => _rigid.AddRate(ToRadians(rateDegps));

    /// <summary>Takes the command of a tick, and sets the wheels and the torquers for the coming second.</summary>
    /// <param name="tick">The present time.</param>
    /// <param name="command">This satellite's command.</param>
    /// <param name="formationAttitude">The attitude of the command frame, on the local axes.</param>
    /// <param name="local">The local RTN frame.</param>
    /// <param name="fieldT">The magnetic field, on the inertial axes.</param>
    /// <param name="faults">The faults that are active on this satellite.</param>
    public void Command(
        long tick,
        in ThrustCommand command,
        in Attitude formationAttitude,
        in RtnFrame local,
        Vector3D fieldT,
        SatelliteFaults faults)
    {
        _target.Update(tick, command, formationAttitude, local);
        _fieldT = fieldT;
        if (WorkingWheels(faults) is { } limits)
        {
            UnitQuaternion believed = _rigid.Attitude * _errors.Knowledge;
            Vector3D holdRateRadps = believed.RotateBack(local.RotateToInertial(local.RateRtnRadps));
            _controller.Update(believed.Inverse * _target.At(tick), _target, limits, believed.RotateBack(fieldT), holdRateRadps);
        }
    }

    /// <summary>Runs over a step within the latest tick.</summary>
    /// <param name="stepS">The length of the step.</param>
    /// <param name="orbit">The gravity and the positions; the other loads are filled in here.</param>
    /// <param name="thrustImpulseNs">What the thrusters delivered during the step, on the body axes.</param>
    /// <param name="faults">The faults that are active on this satellite.</param>
    public void Advance(double stepS, in BodyLoads orbit, Vector3D thrustImpulseNs, SatelliteFaults faults)
    {
        Vector3D wheelTorqueNm = default;
        if (WorkingWheels(faults) is { } limits)
        {
            double OnAxis(int axis) => DeliveredNm(_controller.WheelTorqueNm[axis], WheelMomentumNms[axis], stepS, limits);
            wheelTorqueNm = new(OnAxis(0), OnAxis(1), OnAxis(2));
            _errors.AdvanceJitter(stepS);
        }
        else
        {
            _controller.Stop();
        }

        _rigid.Advance(stepS, orbit with
        {
            WheelTorqueNm = wheelTorqueNm,
            ThrusterTorqueNm = _thrustPointM.Cross(thrustImpulseNs) / stepS,
            DipoleAm2 = _controller.DipoleAm2,
            FieldT = _fieldT,
        });
        Attitude = _rigid.Attitude * _errors.Jitter;
    }

    private static Vector3D ToRadians(Vector3D degrees) => double.DegreesToRadians(1) * degrees;

    /// <summary>
    /// The torque that one wheel delivers. A full wheel takes no more momentum, and one that a fault has left above its limit is
    /// braked towards the limit.
    /// </summary>
    private static double DeliveredNm(double askedNm, double momentumNms, double stepS, WheelLimits limits)
    {
        double withinMomentumNm = Math.Clamp(
            askedNm, (-limits.MaxMomentumNms - momentumNms) / stepS, (limits.MaxMomentumNms - momentumNms) / stepS);
        return Math.Clamp(withinMomentumNm, -limits.MaxTorqueNm, limits.MaxTorqueNm);
    }

    private WheelLimits? WorkingWheels(SatelliteFaults faults) => _spec.Wheels is { } wheels && !faults.AttitudeLost
        ? new(faults.WheelFactor * wheels.MaxTorqueNm, faults.WheelFactor * wheels.MaxMomentumNms)
        : null;
}
