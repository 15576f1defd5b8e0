using static FlightGuidance.Onboard.Model.NavigationTuning;
using static FlightGuidance.Onboard.Navigation.FilterStates;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>Corrects a filter once the cause of its residuals is known.</summary>
internal static class FilterResponses
{
    private static Vector3D EveryAxis => new(1, 1, 1);

    /// <summary>
    /// Takes a fitted error out of a member's motion and bias. The onset is uncertain, so the correction is too.
    /// </summary>
    public static void CorrectByFit(this RelativeFilter filter, int member, in StateError error)
    {
        filter.ShiftAndInflate(member, Position, error.PositionM, CorrectionSigmas(error.PositionM));
        filter.ShiftAndInflate(member, Velocity, error.VelocityMps, CorrectionSigmas(error.VelocityMps));
        filter.ShiftAndInflate(member, Bias, error.BiasM, CorrectionSigmas(error.BiasM));
    }

    /// <summary>Takes out the error that a noise has left, which its test knows with standard deviations.</summary>
    /// <param name="filter">The filter.</param>
    /// <param name="member">The member whose noise has risen.</param>
    /// <param name="rise">The rise.</param>
    /// <param name="thrust">The thrust that may have been blamed for the noise; none if the noise is itself a force.</param>
    public static void CorrectByNoise(this RelativeFilter filter, int member, in NoiseRise rise, in ExpectedThrust thrust)
    {
        filter.ShiftAndInflate(member, Position, rise.Error.PositionM, rise.Sigmas.PositionM);
        filter.ShiftAndInflate(member, Velocity, rise.Error.VelocityMps, rise.Sigmas.VelocityMps);
        filter.ShiftAndInflate(member, Bias, rise.Error.BiasM, rise.Sigmas.BiasM);

        // The filter has shared what it took for an acceleration between the force and the thrusters by their variances.
        double thrustM2ps4 = 0;
        for (int axis = 0; axis < BodyAxis.Count; axis++)
        {
            thrustM2ps4 += thrust.BodyMps2[axis] * thrust.BodyMps2[axis] * filter.MeanVariance(member, Thrust + (3 * axis));
        }

        double share = thrustM2ps4 == 0 ? 0 : thrustM2ps4 / (thrustM2ps4 + filter.MeanVariance(member, Disturbance));
        (Vector3D errorMps2, Vector3D sigmasMps2) = (rise.Error.AccelerationMps2, rise.Sigmas.AccelerationMps2);
        filter.ShiftAndInflate(member, Disturbance, (1 - share) * errorMps2, (1 - share) * sigmasMps2);
        for (int axis = 0; axis < BodyAxis.Count && share > 0; axis++)
        {
            double perMps2 = share * thrust.BodyMps2[axis] / thrust.BodyMps2.Dot(thrust.BodyMps2);
            double sigma = Math.Min(Math.Abs(perMps2) * (errorMps2.Length + sigmasMps2.Length), SoundScaleError);
            filter.ShiftAndInflate(member, Thrust + (3 * axis), default, sigma * EveryAxis);
        }
    }

    /// <summary>Corrects the filter for a harmless change, and opens the states that can learn it.</summary>
    public static void Relearn(
        this RelativeFilter filter, int member, in Hypothesis change, in StateError error, double thrustMps2)
    {
        filter.CorrectByFit(member, error);
        switch (change.Cause)
        {
            case Cause.ScaleDrift:
                filter.InflateThrusterScales(member, Math.Abs(change.Size));
                break;
            case Cause.SmallStep:
                // Taking a sensor's step for motion costs centimetres. Discounting real motion, again and again, could cost
                // metres.
                Vector3D sigmasM = CorrectionSigmas(change.Effect.StepRtnM);
                filter.ShiftAndInflate(member, Position, error.OffsetM, 2 * sigmasM);
                filter.ShiftAndInflate(member, Velocity, default, sigmasM / Math.Max(change.AgeS, SmallStepLeastTimeS));
                break;
            default:
                // A tilt of a thruster that is firing looks like a force.
                Vector3D sigmasMps2 = error.AccelerationMps2.Length * EveryAxis;
                filter.ShiftAndInflate(member, Disturbance, error.AccelerationMps2 / 2, sigmasMps2);
                filter.InflateThrustErrors(
                    member, Math.Min(sigmasMps2.X / Math.Max(thrustMps2, double.Epsilon), UndeclaredMisalignmentRad));
                break;
        }
    }

    /// <summary>
    /// The filter has put part of a thruster fault down to forces and to the errors of thrusters, and where it is shared, to
    /// those of every member. So all that it has learnt of them is in doubt.
    /// </summary>
    public static void InflateAfterThrustFault(this RelativeFilter filter, int blamed, in StateError error, double scaleError)
    {
        for (int member = 0; member < filter.Count; member++)
        {
            if (member != blamed && !filter.IsJoint)
            {
                continue;
            }

            double share = member == blamed ? 1 : SigmaAcrossCorrection;
            filter.ShiftAndInflate(member, Position, default, share * error.PositionM.Length * EveryAxis);
            filter.ShiftAndInflate(member, Velocity, default, share * error.VelocityMps.Length * EveryAxis);
            filter.ShiftAndInflate(member, Disturbance, default, filter.Triple(member, Disturbance));
            for (int triple = Thrust; triple < PerSatellite; triple += 3)
            {
                filter.ShiftAndInflate(member, triple, default, filter.Triple(member, triple));
            }

            filter.InflateThrusterScales(member, scaleError);
        }
    }

    /// <summary>Whether a step would bring measurements that had jumped back to where they belong.</summary>
    public static bool EndsJump(this RelativeFilter filter, int member, Vector3D stepM, double toleranceM) =>
        (filter.Triple(member, Offset) + stepM).Length < Math.Min(filter.Triple(member, Offset).Length, toleranceM);

    /// <summary>
    /// Carries a step as an offset of the sensor. The next measurements size the offset, so that the step itself moves no
    /// estimate.
    /// </summary>
    public static void AbsorbJump(this RelativeFilter filter, int member, Vector3D stepM, double sigmaM) =>
        filter.Restart(member, Offset, filter.Triple(member, Offset) + stepM, sigmaM);

    public static void EndJump(this RelativeFilter filter, int member) => filter.Restart(member, Offset, default, 0);

    /// <summary>
    /// Takes an offset for part of the correlated error, which comes and goes, and no longer for a lasting step.
    /// </summary>
    public static void MoveOffsetToBias(this RelativeFilter filter, int member)
    {
        Vector3D offsetM = filter.Triple(member, Offset);
        filter.ShiftAndInflate(member, Bias, offsetM, Math.Sqrt(filter.MeanVariance(member, Offset)) * EveryAxis);
        filter.EndJump(member);
    }

    private static void InflateThrustErrors(this RelativeFilter filter, int member, double sigma)
    {
        for (int axis = 0; axis < BodyAxis.Count; axis++)
        {
            filter.ShiftAndInflate(member, Thrust + (3 * axis), default, sigma * EveryAxis);
        }
    }

    private static Vector3D CorrectionSigmas(Vector3D correction) =>
        (SigmaAlongCorrection * correction.Magnitudes()) + (SigmaAcrossCorrection * correction.Length * EveryAxis);
}
