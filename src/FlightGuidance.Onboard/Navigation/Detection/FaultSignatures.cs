using static FlightGuidance.Onboard.Model.NavigationTuning;
using static FlightGuidance.Onboard.Navigation.FaultTraces;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>A fault that would explain the residuals.</summary>
/// <param name="Reason">Its kind.</param>
/// <param name="Axes">The thrusters concerned.</param>
/// <param name="Score">Twice the log of its likelihood over that of no fault: the square of a number of sigmas.</param>
/// <param name="StateError">What it has left of an error in the filter's position and velocity.</param>
internal readonly record struct Explanation(FlightReason Reason, BodyAxes Axes, double Score, Vector6 StateError)
{
    /// <summary>True for a stuck thruster that no loss of thrust could be mistaken for.</summary>
    public bool IsSurelyStuck { get; init; }

    /// <summary>For degraded thrusters, the share of their thrust that is gone. It is negative if they give more.</summary>
    public double LostFraction { get; init; }

    /// <summary>The acceleration that it adds, at its latest.</summary>
    public Vector3D ExtraRtnMps2 { get; init; }
}

/// <summary>A step in the measurements that would explain the residuals, scored as an <see cref="Explanation"/> is.</summary>
internal readonly record struct Jump(double Score, Vector3D SizeM, double AgeS);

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
    public static Explanation BestThrustFault(ResidualHistory history, BodyAxes axes, double limitMps2, Vector3D effectiveness)
    {
        // A weak thruster that regains its strength has not stuck.
        double weakest = Math.Clamp(Math.Min(effectiveness.X, Math.Min(effectiveness.Y, effectiveness.Z)), 0.1, 1);
        double leastLostFraction = 1 - (MostLostFraction / weakest);
        Span<Fit> lost = stackalloc Fit[history.Onsets.Length];
        Trace(history, history.Onsets, new(LostFractions: axes.Indicator()), lost);
        Explanation loss = BestLoss(lost, axes, leastLostFraction);
        Explanation stuck =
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
        double leadOverLoss = stuck.Score - ((1 + SignatureDoubt) * loss.Score);
        return leadOverLoss > (stuck.IsSurelyStuck && loss.LostFraction >= 0 ? StuckHandicap : SurelyStuckLead)
            ? stuck with { IsSurelyStuck = stuck.IsSurelyStuck && leadOverLoss > SurelyStuckLead }
            : loss with { Score = Math.Max(loss.Score, stuck.Score) };
    }

    /// <summary>
    /// The best fit of a thruster fault that is older than the history, and so shows as a velocity error from its start.
    /// Which thruster failed, and how, can no longer be told.
    /// </summary>
    public static Explanation EarlierThrustFault(ResidualHistory history, BodyAxes axes)
    {
        Explanation sum = new(FlightReason.ThrustLoss, axes, 0, default);
        for (int axis = 0; axis < 3; axis++)
        {
            Fit fit = default;
            Trace(history, [0], new(VelocityMps: Vector3D.Unit(axis)), new(ref fit));
            sum = fit.AddTo(sum, fit.Size(double.NegativeInfinity, double.PositiveInfinity));
        }

        return sum;
    }

    /// <summary>The best fit of a force that the model lacks, of a bounded size on each axis.</summary>
    public static Explanation BestForce(ResidualHistory history, double mostMps2)
    {
        Span<Fit> fits = stackalloc Fit[history.Onsets.Length];
        Span<Explanation> sums = stackalloc Explanation[fits.Length];
        for (int axis = 0; axis < 3 && mostMps2 > 0; axis++)
        {
            Trace(history, history.Onsets, new(ExtraRtnMps2: mostMps2 * Vector3D.Unit(axis)), fits);
            for (int onset = 0; onset < fits.Length; onset++)
            {
                sums[onset] = fits[onset].AddTo(sums[onset], fits[onset].Size(-1, 1));
            }
        }

        Explanation best = default;
        foreach (ref readonly Explanation sum in sums)
        {
            best = Better(best, sum);
        }

        return best;
    }

    /// <summary>The best fit of a step in the measurements, of any size on each axis.</summary>
    public static Jump BestJump(ResidualHistory history)
    {
        // A step can come in the middle of a block, which matters to so sharp a trace.
        (Jump whole, Jump half) = (BestJump(history, firstShare: 1), BestJump(history, firstShare: 0.5));
        return half.Score > whole.Score ? half : whole;
    }

    public static Explanation Better(in Explanation known, in Explanation found) => found.Score > known.Score ? found : known;

    private static Jump BestJump(ResidualHistory history, double firstShare)
    {
        ReadOnlySpan<int> onsets = history.Onsets;
        Span<Fit> fits = stackalloc Fit[onsets.Length];
        Span<Jump> jumps = stackalloc Jump[onsets.Length];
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

        Jump best = default;
        foreach (ref readonly Jump jump in jumps)
        {
            best = jump.Score > best.Score ? jump : best;
        }

        return best;
    }

    // A stuck thruster loses what is commanded, and gives some level instead. The trace of both gives the overlap of the two.
    private static Explanation BestStuck(
        ResidualHistory history, ReadOnlySpan<Fit> lost, BodyAxes axes, in UnitFault push, double leastLevel)
    {
        Span<Fit> pushed = stackalloc Fit[lost.Length];
        Span<Fit> both = stackalloc Fit[lost.Length];
        Trace(history, history.Onsets, push, pushed);
        Trace(history, history.Onsets, push with { LostFractions = axes.Indicator() }, both);
        Explanation best = default;
        for (int onset = 0; onset < lost.Length; onset++)
        {
            double overlap = (both[onset].Energy - pushed[onset].Energy - lost[onset].Energy) / 2;
            Fit rest = pushed[onset] with { Match = pushed[onset].Match - overlap };
            double level = rest.Size(leastLevel, MostStuckFraction);
            Explanation stuck = rest.AddTo(lost[onset].Explain(FlightReason.ThrustStuck, axes, 1), level);
            best = Better(best, stuck with { IsSurelyStuck = Math.Abs(level) > SurelyStuckFraction });
        }

        return best;
    }

    private static Explanation BestLoss(ReadOnlySpan<Fit> lost, BodyAxes axes, double leastLostFraction)
    {
        Explanation best = default;
        foreach (ref readonly Fit fit in lost)
        {
            Explanation total = fit.Explain(FlightReason.ThrustLoss, axes, fit.Size(TotalLossFraction, MostLostFraction));
            double lostFraction = fit.Size(leastLostFraction, TotalLossFraction);
            Explanation partial =
                fit.Explain(FlightReason.ThrustDegraded, axes, lostFraction) with { LostFraction = lostFraction };
            best = Better(best, partial.Score > total.Score ? partial : total);
        }

        return best;
    }
}
