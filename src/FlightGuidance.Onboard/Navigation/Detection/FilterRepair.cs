using static FlightGuidance.Onboard.Model.NavigationTuning;
using static FlightGuidance.Onboard.Navigation.FilterStates;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>Puts a filter right once the cause of its residuals is known.</summary>
internal static class FilterRepair
{
    private static Vector3D EveryAxis => new(1, 1, 1);

    /// <summary>A thruster may have failed during a gap in the measurements, so the miss is doubted as a velocity too.</summary>
    public static void Reacquire(this RelativeFilter filter, int member, Vector3D missM, double ratePerS)
    {
        filter.ShiftAndInflate(member, Position, default, missM.Length * EveryAxis);
        filter.ShiftAndInflate(member, Velocity, default, ratePerS * missM.Length * EveryAxis);
    }

    /// <summary>
    /// A shift that hides in the noise may be real motion. Taking it for that costs centimetres; discounting it, again and
    /// again, could cost metres.
    /// </summary>
    public static void TakeAsMotion(this RelativeFilter filter, int member, in JumpFit jump)
    {
        Vector3D doubtM = 2 * CorrectionSigmas(jump.SizeM);
        filter.ShiftAndInflate(member, Position, default, doubtM);
        filter.ShiftAndInflate(member, Velocity, default, doubtM / Math.Max(jump.AgeS, 10 * UnnoticedS));
    }

    /// <summary>Whether a step would bring measurements that had jumped back to where they belong.</summary>
    public static bool EndsJump(this RelativeFilter filter, int member, Vector3D stepM, double toleranceM) =>
        (filter.OffsetM(member) + stepM).Length < Math.Min(filter.OffsetM(member).Length, toleranceM);

    public static void AbsorbJump(this RelativeFilter filter, int member, Vector3D stepM, bool isOver) => filter.RestartOffset(
        member, isOver ? default : filter.OffsetM(member) + stepM, isOver ? 0 : OffsetPriorSigmas * filter.NoiseM);

    /// <summary>Moves a member to where an unexpected acceleration has taken it.</summary>
    public static void CorrectState(this RelativeFilter filter, int member, in FaultFit push)
    {
        filter.ShiftAndInflate(member, Position, push.StateError.Position, CorrectionSigmas(push.StateError.Position));
        filter.ShiftAndInflate(member, Velocity, push.StateError.Velocity, CorrectionSigmas(push.StateError.Velocity));
    }

    public static void LearnForce(this RelativeFilter filter, int member, in FaultFit force)
    {
        filter.CorrectState(member, force);
        filter.ShiftAndInflate(member, Disturbance, force.ExtraRtnMps2 / 2, force.ExtraRtnMps2.Length * EveryAxis);
    }

    /// <summary>
    /// A shared filter has put part of one member's fault down to everyone's thrusters and motion, so all that is doubted.
    /// </summary>
    public static void InflateCovariance(this RelativeFilter filter, int blamed, in FaultFit fault, double scaleError)
    {
        for (int member = 0; member < filter.Count; member++)
        {
            double share = member == blamed ? 1 : SigmaAcrossCorrection;
            filter.ShiftAndInflate(member, Position, default, share * fault.StateError.Position.Length * EveryAxis);
            filter.ShiftAndInflate(member, Velocity, default, share * fault.StateError.Velocity.Length * EveryAxis);
            SatelliteEstimate learnt = filter.Estimate(member);
            filter.ShiftAndInflate(member, Disturbance, default, learnt.DisturbanceRtnMps2);
            filter.ShiftAndInflate(member, Thrust, default, learnt.Thrusters.OfX);
            filter.ShiftAndInflate(member, Thrust + 3, default, learnt.Thrusters.OfY);
            filter.ShiftAndInflate(member, Thrust + 6, default, learnt.Thrusters.OfZ);
            filter.InflateThrusterScales(member, scaleError);
        }
    }

    private static Vector3D CorrectionSigmas(Vector3D correction) =>
        (SigmaAlongCorrection * correction.Magnitudes()) + (SigmaAcrossCorrection * correction.Length * EveryAxis);
}
