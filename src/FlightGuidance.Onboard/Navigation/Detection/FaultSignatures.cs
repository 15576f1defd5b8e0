using static FlightGuidance.Onboard.Model.NavigationTuning;
using static FlightGuidance.Onboard.Navigation.FaultTraces;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>A step in the measurements that would explain the residuals, scored as an <see cref="FaultFit"/> is.</summary>
internal readonly record struct JumpFit(double Score, Vector3D SizeM, double AgeS);

/// <summary>
/// A generalised likelihood ratio test. For each kind of fault and each time at which it may have
/// begun, it works out the trace that the fault would leave in the residuals, and fits that to them. A thruster fault
/// grows with the square of time and is bounded by the thrust; a navigation jump is there at once.
/// </summary>
internal static class FaultSignatures
{
    /// <summary>
    /// The best fit of a change of thrust, or of a stuck thruster, given the effectiveness that the filter assumes.
    /// </summary>
    public static FaultFit BestThrustFault(ResidualHistory history, BodyAxes axes, double limitMps2, Vector3D effectiveness)
    {
        // A weak thruster that regains its strength has not stuck.
        double weakest = Math.Clamp(Math.Min(effectiveness.X, Math.Min(effectiveness.Y, effectiveness.Z)), 0.1, 1);
        double leastLostFraction = 1 - (MostLostFraction / weakest);
        Span<TraceFit> lost = stackalloc TraceFit[history.Onsets.Length];
        Trace(history, history.Onsets, new(LostFractions: axes.Indicator()), lost);
        FaultFit loss = BestLoss(lost, axes, leastLostFraction);
        FaultFit stuck =
            history.HasOneThruster ? BestStuck(history, lost, axes, new(ExtraPointedMps2: limitMps2), leastLevel: 0) : default;
        for (int axis = 0; axis < BodyAxis.Count && !history.HasOneThruster; axis++)
        {
            if (axes.Has(axis))
            {
                Trace(history, history.Onsets, new(LostFractions: Vector3D.Unit(axis)), lost);
                loss = Better(loss, BestLoss(lost, BodyAxis.Of(axis), leastLostFraction));
                UnitFault push = new(ExtraBodyMps2: limitMps2 * Vector3D.Unit(axis));
                stuck = Better(stuck, BestStuck(history, lost, BodyAxis.Of(axis), push, -MostStuckFraction));
            }
        }

        // A weak push is what a loss looks like, and a steady gain is what a recovery does.
        double leadOverLoss = stuck.Score - ((1 + SignatureErrorShare) * loss.Score);
        return leadOverLoss > (stuck.IsSurelyStuck && loss.LostFraction >= 0 ? StuckHandicap : SurelyStuckLead)
            ? stuck with { IsSurelyStuck = stuck.IsSurelyStuck && leadOverLoss > SurelyStuckLead }
            : loss with { Score = Math.Max(loss.Score, stuck.Score) };
    }

    /// <summary>
    /// The best fit of a thruster fault that is older than the history, and so shows as a velocity error from its start.
    /// Which thruster failed, and how, can no longer be told.
    /// </summary>
    public static FaultFit EarlierThrustFault(ResidualHistory history, BodyAxes axes)
    {
        FaultFit sum = new(FlightReason.ThrustLoss, axes, 0, default);
        for (int axis = 0; axis < 3; axis++)
        {
            TraceFit fit = default;
            Trace(history, [0], new(VelocityMps: Vector3D.Unit(axis)), new(ref fit));
            sum = fit.AddTo(sum, fit.Size(double.NegativeInfinity, double.PositiveInfinity));
        }

        return sum;
    }

    /// <summary>The best fit of a force that the model lacks, of a bounded size on each axis.</summary>
    public static FaultFit BestForce(ResidualHistory history, double mostMps2)
    {
        Span<TraceFit> fits = stackalloc TraceFit[history.Onsets.Length];
        Span<FaultFit> sums = stackalloc FaultFit[fits.Length];
        for (int axis = 0; axis < 3 && mostMps2 > 0; axis++)
        {
            Trace(history, history.Onsets, new(ExtraRtnMps2: mostMps2 * Vector3D.Unit(axis)), fits);
            for (int onset = 0; onset < fits.Length; onset++)
            {
                sums[onset] = fits[onset].AddTo(sums[onset], fits[onset].Size(-1, 1));
            }
        }

        FaultFit best = default;
        foreach (ref readonly FaultFit sum in sums)
        {
            best = Better(best, sum);
        }

        return best;
    }

    /// <summary>The best fit of a step in the measurements, of any size on each axis.</summary>
    public static JumpFit BestJump(ResidualHistory history)
    {
        // A step can come in the middle of a block, which matters to so sharp a trace.
        (JumpFit whole, JumpFit half) = (BestJump(history, firstShare: 1), BestJump(history, firstShare: 0.5));
        return half.Score > whole.Score ? half : whole;
    }

    public static FaultFit Better(in FaultFit known, in FaultFit found) => found.Score > known.Score ? found : known;

    private static JumpFit BestJump(ResidualHistory history, double firstShare)
    {
        ReadOnlySpan<int> onsets = history.Onsets;
        Span<TraceFit> fits = stackalloc TraceFit[onsets.Length];
        Span<JumpFit> jumps = stackalloc JumpFit[onsets.Length];
        for (int axis = 0; axis < 3; axis++)
        {
            Trace(history, onsets, new(JumpM: Vector3D.Unit(axis), FirstShare: firstShare), fits);
            for (int onset = 0; onset < fits.Length; onset++)
            {
                double sizeM = fits[onset].Size(double.NegativeInfinity, double.PositiveInfinity);
                jumps[onset] = new(
                    jumps[onset].Score + fits[onset].Score(sizeM),
                    jumps[onset].SizeM + (sizeM * Vector3D.Unit(axis)),
                    (history.Count - onsets[onset]) * BlockS);
            }
        }

        JumpFit best = default;
        foreach (ref readonly JumpFit jump in jumps)
        {
            best = jump.Score > best.Score ? jump : best;
        }

        return best;
    }

    // A stuck thruster loses what is commanded, and gives some level instead. The trace of both gives the overlap of the two.
    private static FaultFit BestStuck(
        ResidualHistory history, ReadOnlySpan<TraceFit> lost, BodyAxes axes, in UnitFault push, double leastLevel)
    {
        Span<TraceFit> pushed = stackalloc TraceFit[lost.Length];
        Span<TraceFit> both = stackalloc TraceFit[lost.Length];
        Trace(history, history.Onsets, push, pushed);
        Trace(history, history.Onsets, push with { LostFractions = axes.Indicator() }, both);
        FaultFit best = default;
        for (int onset = 0; onset < lost.Length; onset++)
        {
            double overlap = (both[onset].Energy - pushed[onset].Energy - lost[onset].Energy) / 2;
            TraceFit rest = pushed[onset] with { Match = pushed[onset].Match - overlap };
            double level = rest.Size(leastLevel, MostStuckFraction);
            FaultFit stuck = rest.AddTo(lost[onset].Explain(FlightReason.ThrustStuck, axes, 1), level);
            best = Better(best, stuck with { IsSurelyStuck = Math.Abs(level) > SurelyStuckFraction });
        }

        return best;
    }

    private static FaultFit BestLoss(ReadOnlySpan<TraceFit> lost, BodyAxes axes, double leastLostFraction)
    {
        FaultFit best = default;
        foreach (ref readonly TraceFit fit in lost)
        {
            FaultFit total = fit.Explain(FlightReason.ThrustLoss, axes, fit.Size(TotalLossFraction, MostLostFraction));
            double lostFraction = fit.Size(leastLostFraction, TotalLossFraction);
            FaultFit partial =
                fit.Explain(FlightReason.ThrustDegraded, axes, lostFraction) with { LostFraction = lostFraction };
            best = Better(best, partial.Score > total.Score ? partial : total);
        }

        return best;
    }
}
