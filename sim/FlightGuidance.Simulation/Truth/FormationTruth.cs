using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Simulation.Truth;

/// <summary>
/// The reference and the satellites under nonlinear gravity, by the classical Runge-Kutta method. A satellite is held as
/// its inertial offset from the reference, so that metres are not rounded like thousands of kilometres.
/// </summary>
internal sealed class FormationTruth
{
    private readonly ZonalGravity _gravity;
    private readonly double[] _dragMps2;
    private readonly Vector6[] _offsets;
    private readonly RtnState[] _relative;
    private Stage _now;

    /// <param name="gravity">Acts on the reference and the satellites alike.</param>
    /// <param name="reference">The reference at the start.</param>
    /// <param name="satellites">The satellites at the start.</param>
    /// <param name="dragMps2">Each satellite's drag less the reference's, which acts against the reference's velocity.</param>
    public FormationTruth(ZonalGravity gravity, InertialState reference, RtnState[] satellites, double[]? dragMps2 = null)
    {
        _gravity = gravity;
        _dragMps2 = dragMps2 ?? new double[satellites.Length];
        _now = StageAt(new(reference.PositionM, reference.VelocityMps));
        _relative = [.. satellites];
        _offsets = [.. satellites.Select(state => _now.Frame.ToInertialOffset(state))];
    }

    public InertialState Reference => _now.Frame.Origin;

    public ReadOnlySpan<RtnState> Relative => _relative;

    public InertialState Inertial(int satellite) =>
        new(Reference.PositionM + _offsets[satellite].Position, Reference.VelocityMps + _offsets[satellite].Velocity);

    public void Advance(double stepS, ReadOnlySpan<StepAcceleration> thrust)
    {
        double halfS = stepS / 2;
        Vector6 start = new(Reference.PositionM, Reference.VelocityMps);
        Stage first = _now;
        Stage second = StageAt(start + (halfS * first.Rate));
        Stage third = StageAt(start + (halfS * second.Rate));
        Stage fourth = StageAt(start + (stepS * third.Rate));
        _now = StageAt(start + Increment(stepS, first.Rate, second.Rate, third.Rate, fourth.Rate));

        for (int satellite = 0; satellite < _offsets.Length; satellite++)
        {
            Vector6 offset = _offsets[satellite];
            double drag = _dragMps2[satellite];
            ref readonly StepAcceleration applied = ref thrust[satellite];
            Vector6 firstRate = OffsetRate(first, offset, applied.StartRtnMps2, drag);
            Vector6 secondRate = OffsetRate(second, offset + (halfS * firstRate), applied.MeanRtnMps2, drag);
            Vector6 thirdRate = OffsetRate(third, offset + (halfS * secondRate), applied.MeanRtnMps2, drag);
            Vector6 fourthRate = OffsetRate(fourth, offset + (stepS * thirdRate), applied.EndRtnMps2, drag);
            _offsets[satellite] = offset + Increment(stepS, firstRate, secondRate, thirdRate, fourthRate);
            _relative[satellite] = _now.Frame.FromInertialOffset(_offsets[satellite]);
        }
    }

    private static Vector6 Increment(double stepS, in Vector6 first, in Vector6 second, in Vector6 third, in Vector6 fourth) =>
        stepS / 6 * (first + (2 * (second + third)) + fourth);

    private Stage StageAt(in Vector6 reference)
    {
        Vector3D gravity = _gravity.AccelerationMps2(reference.Position);
        return new(new(new(reference.Position, reference.Velocity), gravity), new(reference.Velocity, gravity));
    }

    private Vector6 OffsetRate(in Stage stage, in Vector6 offset, Vector3D thrustRtnMps2, double dragMps2)
    {
        Vector3D tidal = _gravity.AccelerationMps2(stage.Frame.Origin.PositionM + offset.Position) - stage.Rate.Velocity;
        Vector3D acceleration = tidal + stage.Frame.RotateToInertial(thrustRtnMps2);
        return new(offset.Velocity, dragMps2 == 0 ? acceleration : acceleration - (dragMps2 * stage.Rate.Position.Normalised()));
    }

    /// <summary>The reference at one stage of a step, and the rate of change of its position and velocity.</summary>
    private readonly struct Stage(RtnFrame frame, Vector6 rate)
    {
        public readonly RtnFrame Frame = frame;
        public readonly Vector6 Rate = rate;
    }
}
