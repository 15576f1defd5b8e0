namespace FlightGuidance.Astrodynamics;

/// <summary>
/// A short arc of the reference orbit under J2, along which offsets from it are integrated by fourth-order Runge-Kutta.
/// Offsets are on inertial axes; thrust is constant on the rotating RTN axes.
/// </summary>
internal readonly struct OrbitArc
{
    public const int MostArcs = 100_000_000;

    // Over this angle the integration error is about 1e-10 of an offset.
    private const double LongestAngleRad = 0.03;

    private readonly GravityField _gravity;
    private readonly double _durationS;
    private readonly ArcPoint _start;
    private readonly ArcPoint _middle;
    private readonly ArcPoint _end;

    public OrbitArc(in InertialState start, in GravityField gravity, double durationS)
    {
        _gravity = gravity;
        _durationS = durationS;
        _start = new(start, gravity);

        double half = durationS / 2;
        Vector3D coasted = start.PositionM + (half * start.VelocityMps);
        Vector3D second = gravity.AccelerationMps2(coasted);
        Vector3D third = gravity.AccelerationMps2(coasted + (half * half * _start.GravityMps2));
        Vector3D fourth = gravity.AccelerationMps2(start.PositionM + (durationS * (start.VelocityMps + (half * second))));
        InertialState end = new(
            start.PositionM + (durationS * (start.VelocityMps + (durationS / 6 * (_start.GravityMps2 + second + third)))),
            start.VelocityMps + (durationS / 6 * (_start.GravityMps2 + (2 * (second + third)) + fourth)));
        _end = new(end, gravity);

        // Cubic interpolation puts the midpoint on the orbit, which the Runge-Kutta stages are not.
        InertialState middle = new(
            (0.5 * (start.PositionM + end.PositionM)) + (durationS / 8 * (start.VelocityMps - end.VelocityMps)),
            (0.5 * (start.VelocityMps + end.VelocityMps)) + (durationS / 8 * (_start.GravityMps2 - _end.GravityMps2)));
        _middle = new(middle, gravity);
    }

    public RtnFrame StartFrame => _start.Frame;

    public RtnFrame EndFrame => _end.Frame;

    public InertialState End => _end.Frame.Origin;

    /// <summary>The scale of the tidal acceleration at the start: about μ / r³.</summary>
    public double GravityOverRadiusPerS2 => _start.GravityMps2.Length / _start.Frame.Origin.PositionM.Length;

    /// <summary>
    /// The duration of the next arc, given the time left. The orbital rate changes along an eccentric orbit, so each differs.
    /// </summary>
    public static double NextArcS(in InertialState start, in GravityField gravity, double remainingS) =>
        remainingS / CountFor(
            remainingS * Math.Max(start.VelocityMps.Length / start.PositionM.Length, gravity.CircularRateRadps(start.PositionM)));

    /// <summary>The number of equal arcs into which an angle of orbit must be cut.</summary>
    public static int CountFor(double angleRad) =>
        (int)Math.Clamp(Math.Ceiling(Math.Abs(angleRad) / LongestAngleRad), 1, MostArcs);

    /// <summary>
    /// Moves the reference and some satellites on under nonlinear J2. No accelerations means free fall. Each arc is divided by
    /// the fineness, which must be a power of two.
    /// </summary>
    public static void Propagate(
        ref InertialState reference,
        in GravityField gravity,
        double durationS,
        Span<RtnState> states,
        ReadOnlySpan<Vector3D> accelerationsRtnMps2,
        double fineness = 1)
    {
        double remainingS = durationS;
        for (int arcs = 0; arcs < MostArcs && remainingS != 0; arcs++)
        {
            double arcS = NextArcS(reference, gravity, fineness * remainingS) / fineness;
            OrbitArc arc = new(reference, gravity, arcS);
            for (int index = 0; index < states.Length; index++)
            {
                states[index] = arc.Advance(states[index], accelerationsRtnMps2.IsEmpty ? default : accelerationsRtnMps2[index]);
            }

            reference = arc.End;
            remainingS -= arcS;
        }
    }

    /// <summary>A state at the end of the arc, under nonlinear J2.</summary>
    public RtnState Advance(in RtnState state, Vector3D accelerationRtnMps2) =>
        _end.Frame.FromInertialOffset(AdvanceOffset(_start.Frame.ToInertialOffset(state), accelerationRtnMps2, linear: false));

    public Vector6 AdvanceOffset(in Vector6 offset, Vector3D accelerationRtnMps2, bool linear)
    {
        double half = _durationS / 2;
        Vector3D middleThrust = _middle.Frame.RotateToInertial(accelerationRtnMps2);
        Vector3D first = TideMps2(_start, offset.Position, linear) + _start.Frame.RotateToInertial(accelerationRtnMps2);
        Vector3D coasted = offset.Position + (half * offset.Velocity);
        Vector3D second = TideMps2(_middle, coasted, linear) + middleThrust;
        Vector3D third = TideMps2(_middle, coasted + (half * half * first), linear) + middleThrust;
        Vector3D fourth = TideMps2(_end, offset.Position + (_durationS * (offset.Velocity + (half * second))), linear)
            + _end.Frame.RotateToInertial(accelerationRtnMps2);
        return new(
            offset.Position + (_durationS * (offset.Velocity + (_durationS / 6 * (first + second + third)))),
            offset.Velocity + (_durationS / 6 * (first + (2 * (second + third)) + fourth)));
    }

    private Vector3D TideMps2(in ArcPoint station, Vector3D offsetM, bool linear) => linear
        ? _gravity.TidalAccelerationMps2(station.Frame.Origin.PositionM, offsetM)
        : _gravity.AccelerationMps2(station.Frame.Origin.PositionM + offsetM) - station.GravityMps2;

    private readonly struct ArcPoint
    {
        public readonly Vector3D GravityMps2;
        public readonly RtnFrame Frame;

        public ArcPoint(in InertialState state, in GravityField gravity)
        {
            GravityMps2 = gravity.AccelerationMps2(state.PositionM);
            Frame = new(state, GravityMps2);
        }
    }
}
