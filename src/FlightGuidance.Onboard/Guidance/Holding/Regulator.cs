using static FlightGuidance.Onboard.Model.HoldTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// The hold's linear-quadratic regulator. It has an infinite horizon, a cost on position error and on thrust beyond the
/// feed-forward, and a preview of the disturbance on the axes that have no thruster.
/// </summary>
internal sealed class Regulator
{
    private const int Doublings = 24;

    // In each gain matrix, the first three rows give the acceleration on the body axes.
    private readonly Matrix6[] _previewGains = new Matrix6[PreviewSamples];
    private Matrix6 _feedbackGain;

    /// <summary>The number of guidance steps that one preview sample stands for.</summary>
    public static int StepsPerSample(double meanMotionRadps, double stepS) =>
        (int)Math.Clamp(Math.Round(Math.PI / meanMotionRadps / stepS / PreviewSamples), 1, 1000);

    public Vector3D FeedbackBodyMps2(in Vector6 errorRtn) => -_feedbackGain.PositionOf(errorRtn);

    /// <summary>The acceleration to command now, for a disturbance that acts during one of the coming samples.</summary>
    public Vector3D PreviewBodyMps2(int sample, Vector3D pushRtnMps2) =>
        -_previewGains[sample].PositionOf(new(pushRtnMps2, default));

    public void Design(BodyAxes axes, in Attitude attitude, double meanMotionRadps, double stepS, in HoldGainSchedule gains)
    {
        // Time in radians of orbit makes every entry of order one.
        StepMatrices step = StepMatrices.Hcw(1, meanMotionRadps * stepS);
        double discount = Elementary.Exp(-gains.DiscountPerRad * meanMotionRadps * stepS);
        step = new(default(Matrix6).Plus(discount, step.Transition), default(Matrix6).Plus(discount, step.Input));
        Vector3D stiffness = new(Math.Max(1, gains.Stiffness / 2), gains.Stiffness, 1);
        Matrix6 inputRows = default;
        Matrix6 cost = default;
        for (int axis = 0; axis < BodyAxis.Count; axis++)
        {
            inputRows[axis] = axes.Has(axis) ? step.ResponseTo(attitude.AxisRtn(axis)) : default;
            cost[axis] = stiffness[axis] * stiffness[axis] / (ControlWeightM * ControlWeightM) * Vector6.Unit(axis);
        }

        Matrix6 input = inputRows.Transposed();
        Matrix6 controllability = input * inputRows;
        Matrix6 value = SolveRiccati(step.Transition, controllability, cost);
        Matrix6 gainFactor = inputRows * Matrix6.Identity.Plus(1, value * controllability).Inverse();
        Matrix6 gain = gainFactor * value * step.Transition;
        for (int axis = 0; axis < BodyAxis.Count; axis++)
        {
            _feedbackGain[axis] = meanMotionRadps * new Vector6(meanMotionRadps * gain[axis].Position, gain[axis].Velocity);
        }

        // The gain on a disturbance k steps ahead is K (Aclᵀ)ᵏ P B, where Acl is the closed loop, P the Riccati solution and K
        // the gain factor.
        Matrix6 closedLoopBack = step.Transition.Plus(-1, input * gain).Transposed();
        Matrix6 pushCost = value * step.Input;
        int stepsPerSample = StepsPerSample(meanMotionRadps, stepS);
        foreach (ref Matrix6 previewGain in _previewGains.AsSpan())
        {
            Matrix6 sum = default;
            for (int within = 0; within < stepsPerSample; within++)
            {
                sum = sum.Plus(1, pushCost);
                pushCost = default(Matrix6).Plus(discount, closedLoopBack * pushCost);
            }

            previewGain = gainFactor * sum;
        }
    }

    // The doubling algorithm for the discrete Riccati equation: each pass doubles the horizon.
    private static Matrix6 SolveRiccati(Matrix6 transition, Matrix6 controllability, Matrix6 value)
    {
        for (int pass = 0; pass < Doublings; pass++)
        {
            Matrix6 coupling = Matrix6.Identity.Plus(1, controllability * value).Inverse();
            Matrix6 transposed = transition.Transposed();
            value = value.Plus(1, transposed * value * coupling * transition);
            controllability = controllability.Plus(1, transition * coupling * controllability * transposed);
            transition = transition * coupling * transition;
        }

        return value;
    }
}
