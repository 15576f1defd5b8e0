using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Simulation.World.Bodies;

/// <summary>What acts on a rigid body during one step. Torques and the dipole are constant on the body axes.</summary>
internal readonly record struct BodyLoads
{
    /// <summary>The rate of change of the wheels' momentum. The body feels the opposite torque.</summary>
    public Vector3D WheelTorqueNm { get; init; }

    public Vector3D ThrusterTorqueNm { get; init; }

    public Vector3D DipoleAm2 { get; init; }

    /// <summary>The magnetic field, on the inertial axes.</summary>
    public Vector3D FieldT { get; init; }

    /// <summary>The gravitational parameter; 0 leaves out the gravity gradient.</summary>
    public double MuM3ps2 { get; init; }

    /// <summary>The inertial position at the start of the step.</summary>
    public Vector3D StartPositionM { get; init; }

    public Vector3D EndPositionM { get; init; }
}

/// <summary>
/// The rotation of a rigid body that carries wheels, by the classical Runge-Kutta method. The state is the attitude q and the
/// total angular momentum H on the inertial axes, so that only an outside torque can change H:
/// dH/dt = q τ q*, dq/dt = q ω / 2, and ω = I⁻¹ (q* H q − h), where h is the wheels' momentum.
/// </summary>
internal sealed class RigidBody
{
    /// <summary>A tumbling body then errs by a few parts in 10⁹ of the angle through which it turns.</summary>
    private const double LargestSubstepRad = 0.02;

    /// <summary>Bounds the work for a body that a misaligned thruster has spun up beyond 40 rad/s.</summary>
    private const int MostSubstepsPerSecond = 2000;

    private readonly InertiaTensor _inverseInertia;

    public RigidBody(InertiaTensor inertia, UnitQuaternion attitude, Vector3D rateRadps)
    {
        (Inertia, Attitude) = (inertia, attitude);
        _inverseInertia = new(inertia.Solve(Vector3D.Unit(0)), inertia.Solve(Vector3D.Unit(1)), inertia.Solve(Vector3D.Unit(2)));
        AddRate(rateRadps);
    }

    public InertiaTensor Inertia { get; }

    /// <summary>Turns body vectors onto the inertial axes.</summary>
    public UnitQuaternion Attitude { get; private set; }

    /// <summary>The inertial rate, on the body axes.</summary>
    public Vector3D RateRadps { get; private set; }

    /// <summary>On the body axes.</summary>
    public Vector3D WheelMomentumNms { get; private set; }

    /// <summary>That of the body and the wheels together, on the inertial axes.</summary>
    public Vector3D TotalMomentumNms { get; private set; }

    /// <summary>Strikes the body, so that its rate on its own axes jumps by this much.</summary>
    public void AddRate(Vector3D rateRadps)
    {
        TotalMomentumNms += Attitude.Rotate(Inertia.Times(rateRadps));
        RateRadps += rateRadps;
    }

    public void Advance(double stepS, in BodyLoads loads)
    {
        Vector3D accelerationRadps2 = _inverseInertia.Times(loads.ThrusterTorqueNm - loads.WheelTorqueNm);

        // The wheels' momentum makes the rate itself turn, at up to |I⁻¹ h|, even while the body is almost at rest.
        double fastestRadps =
            RateRadps.Length + (stepS * accelerationRadps2.Length) + _inverseInertia.Times(WheelMomentumNms).Length;
        int substeps = (int)Math.Max(1, Math.Ceiling(stepS * Math.Min(fastestRadps / LargestSubstepRad, MostSubstepsPerSecond)));
        double substepS = stepS / substeps;
        State state = new(Attitude.W, Attitude.VectorPart, TotalMomentumNms);
        for (int substep = 0; substep < substeps; substep++)
        {
            double timeS = substep * substepS;
            State first = Derivative(state, timeS, stepS, loads);
            State second = Derivative(state.Plus(substepS / 2, first), timeS + (substepS / 2), stepS, loads);
            State third = Derivative(state.Plus(substepS / 2, second), timeS + (substepS / 2), stepS, loads);
            State fourth = Derivative(state.Plus(substepS, third), timeS + substepS, stepS, loads);
            state = state.Plus(substepS / 6, first.Plus(2, second).Plus(2, third).Plus(1, fourth));
        }

        (Attitude, TotalMomentumNms) = (state.Attitude, state.MomentumNms);
        WheelMomentumNms += stepS * loads.WheelTorqueNm;
        RateRadps = _inverseInertia.Times(Attitude.RotateBack(TotalMomentumNms) - WheelMomentumNms);
    }

    private State Derivative(in State state, double timeS, double stepS, in BodyLoads loads)
    {
        UnitQuaternion attitude = state.Attitude;
        Vector3D wheelsNms = WheelMomentumNms + (timeS * loads.WheelTorqueNm);
        Vector3D rateRadps = _inverseInertia.Times(attitude.RotateBack(state.MomentumNms) - wheelsNms);
        Vector3D torqueNm = loads.ThrusterTorqueNm + loads.DipoleAm2.Cross(attitude.RotateBack(loads.FieldT));
        if (loads.MuM3ps2 > 0)
        {
            // The gravity gradient: τ = 3 μ / r⁵ · r × I r.
            Vector3D positionM =
                attitude.RotateBack(loads.StartPositionM + (timeS / stepS * (loads.EndPositionM - loads.StartPositionM)));
            double squareM2 = positionM.Dot(positionM);
            torqueNm +=
                3 * loads.MuM3ps2 / (squareM2 * squareM2 * Math.Sqrt(squareM2)) * positionM.Cross(Inertia.Times(positionM));
        }

        return new(
            -0.5 * state.Vector.Dot(rateRadps),
            0.5 * ((state.Scalar * rateRadps) + state.Vector.Cross(rateRadps)),
            attitude.Rotate(torqueNm));
    }

    /// <summary>The two parts of the quaternion and the total momentum, or the rates of change of those.</summary>
    private readonly record struct State(double Scalar, Vector3D Vector, Vector3D MomentumNms)
    {
        public UnitQuaternion Attitude => new UnitQuaternion(Scalar, Vector.X, Vector.Y, Vector.Z).Normalised();

        public State Plus(double factor, in State other) =>
            new(Scalar + (factor * other.Scalar), Vector + (factor * other.Vector), MomentumNms + (factor * other.MomentumNms));
    }
}
