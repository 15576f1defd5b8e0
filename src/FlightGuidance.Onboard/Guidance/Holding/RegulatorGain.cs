using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>The feedback of the hold: the receding-horizon solution with a quadratic cost and no end, in closed form.</summary>
internal static class RegulatorGain
{
    // The error in metres that is worth an acceleration of n² × 1 m. In-plane thrust is all extra fuel, so it is dearer;
    // out of plane it mostly trims thrust that is needed anyway.
    public static double InPlaneEffort = 0.5;
    public static double NormalEffort = 0.2;
    public static double RadialWeight = 1;
    private const int Doublings = 24;

    /// <summary>K, whose first three rows give the body acceleration -K · (RTN state error).</summary>
    public static Matrix6 For(BodyAxes axes, in Attitude attitude, double meanMotionRadps, double stepS)
    {
        // Time in radians of orbit makes every entry of order one.
        StepMatrices step = StepMatrices.Hcw(1, meanMotionRadps * stepS);
        Matrix6 inputRows = default;
        Matrix6 cheapness = default;
        Matrix6 cost = default;
        for (int axis = 0; axis < BodyAxis.Count; axis++)
        {
            Vector3D direction = attitude.AxisRtn(axis);
            double effort = InPlaneEffort + ((NormalEffort - InPlaneEffort) * direction.Z * direction.Z);
            inputRows[axis] = axes.Has(axis) ? step.ResponseTo(direction) : default;
            cheapness[axis] = 1 / (effort * effort) * Vector6.Unit(axis);
            cost[axis] = (axis == 0 ? RadialWeight : 1) * Vector6.Unit(axis);
        }

        Matrix6 reach = inputRows.Transposed() * (cheapness * inputRows);
        Matrix6 value = SolveRiccati(step.Transition, reach, cost);
        Matrix6 gain = cheapness * inputRows * value * Matrix6.Identity.Plus(1, reach * value).Inverse() * step.Transition;
        for (int axis = 0; axis < BodyAxis.Count; axis++)
        {
            gain[axis] = meanMotionRadps * new Vector6(meanMotionRadps * gain[axis].Position, gain[axis].Velocity);
        }

        return gain;
    }

    // The doubling algorithm for the discrete Riccati equation: each pass doubles the horizon.
    private static Matrix6 SolveRiccati(Matrix6 transition, Matrix6 reach, Matrix6 value)
    {
        for (int pass = 0; pass < Doublings; pass++)
        {
            Matrix6 coupling = Matrix6.Identity.Plus(1, reach * value).Inverse();
            Matrix6 transposed = transition.Transposed();
            value = value.Plus(1, transposed * value * coupling * transition);
            reach = reach.Plus(1, transition * coupling * reach * transposed);
            transition = transition * coupling * transition;
        }

        return value;
    }
}
