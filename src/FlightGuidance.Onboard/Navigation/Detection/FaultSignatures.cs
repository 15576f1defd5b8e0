using static FlightGuidance.Onboard.Model.NavigationTuning;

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
        Explanation loss = BestLoss(history, axes, leastLostFraction);
        Explanation stuck = default;
        for (int onset = history.Count - 1; onset >= 0 && history.HasOneThruster; onset = history.OnsetBefore(onset))
        {
            stuck = Better(stuck, FitStuck(history, onset, axes, new(ExtraPointedMps2: limitMps2), leastLevel: 0));
        }

        for (int axis = 0; axis < BodyAxis.Count && !history.HasOneThruster; axis++)
        {
            if (!axes.Has(axis))
            {
                continue;
            }

            loss = Better(loss, BestLoss(history, BodyAxis.Of(axis), leastLostFraction));
            for (int onset = history.Count - 1; onset >= 0; onset = history.OnsetBefore(onset))
            {
                UnitFault push = new(ExtraBodyMps2: limitMps2 * Vector3D.Unit(axis));
                stuck = Better(stuck, FitStuck(history, onset, BodyAxis.Of(axis), push, -MostStuckFraction));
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
            Fit fit = Trace(history, 0, new(VelocityMps: Vector3D.Unit(axis)));
            sum = fit.AddTo(sum, fit.Size(double.NegativeInfinity, double.PositiveInfinity));
        }

        return sum;
    }

    /// <summary>The best fit of a force that the model lacks, of a bounded size on each axis.</summary>
    public static Explanation BestForce(ResidualHistory history, double mostMps2)
    {
        Explanation best = default;
        for (int onset = history.Count - 1; onset >= 0 && mostMps2 > 0; onset = history.OnsetBefore(onset))
        {
            Explanation sum = default;
            for (int axis = 0; axis < 3; axis++)
            {
                Fit fit = Trace(history, onset, new(ExtraRtnMps2: mostMps2 * Vector3D.Unit(axis)));
                sum = fit.AddTo(sum, fit.Size(-1, 1));
            }

            best = Better(best, sum);
        }

        return best;
    }

    /// <summary>The best fit of a step in the measurements, of any size on each axis.</summary>
    public static Jump BestJump(ResidualHistory history)
    {
        Jump best = default;
        for (int onset = history.Count - 1; onset >= 0; onset = history.OnsetBefore(onset))
        {
            // A step can come in the middle of a block, which matters to so sharp a trace.
            for (double firstShare = 1; firstShare > 0; firstShare -= 0.5)
            {
                Jump jump = FitJump(history, onset, firstShare);
                best = jump.Score > best.Score ? jump : best;
            }
        }

        return best;
    }

    private static Jump FitJump(ResidualHistory history, int onset, double firstShare)
    {
        Jump jump = new(0, default, (history.Count - onset) * BlockS);
        for (int axis = 0; axis < 3; axis++)
        {
            Fit fit = Trace(history, onset, new(JumpM: Vector3D.Unit(axis), FirstShare: firstShare));
            double sizeM = fit.Size(double.NegativeInfinity, double.PositiveInfinity);
            jump = jump with { Score = jump.Score + fit.Score(sizeM), SizeM = jump.SizeM + (sizeM * Vector3D.Unit(axis)) };
        }

        return jump;
    }

    // A stuck thruster loses what is commanded, and gives some level instead. The trace of both gives the overlap of the two.
    private static Explanation FitStuck(ResidualHistory history, int onset, BodyAxes axes, in UnitFault push, double leastLevel)
    {
        Fit pushed = Trace(history, onset, push);
        Fit lost = Trace(history, onset, new(LostFractions: axes.Indicator()));
        Fit both = Trace(history, onset, push with { LostFractions = axes.Indicator() });
        Fit rest = pushed with { Match = pushed.Match - ((both.Energy - pushed.Energy - lost.Energy) / 2) };
        double level = rest.Size(leastLevel, MostStuckFraction);
        return rest.AddTo(lost.Explain(FlightReason.ThrustStuck, axes, 1), level) with
        {
            IsSurelyStuck = Math.Abs(level) > SurelyStuckFraction,
        };
    }

    private static Explanation BestLoss(ResidualHistory history, BodyAxes axes, double leastLostFraction)
    {
        Explanation best = default;
        for (int onset = history.Count - 1; onset >= 0; onset = history.OnsetBefore(onset))
        {
            Fit fit = Trace(history, onset, new(LostFractions: axes.Indicator()));
            Explanation total = fit.Explain(FlightReason.ThrustLoss, axes, fit.Size(TotalLossFraction, MostLostFraction));
            double lostFraction = fit.Size(leastLostFraction, TotalLossFraction);
            Explanation partial =
                fit.Explain(FlightReason.ThrustDegraded, axes, lostFraction) with { LostFraction = lostFraction };
            best = Better(best, partial.Score > total.Score ? partial : total);
        }

        return best;
    }

    public static Explanation Better(in Explanation known, in Explanation found) => found.Score > known.Score ? found : known;

    // Follows the filter's error under a fault of size one, less what the filter's own gains take out of it.
    private static Fit Trace(ResidualHistory history, int onset, in UnitFault fault)
    {
        const double Length = BlockS;
        double rate = history.MeanMotionRadps;
        Vector3D positionM = default;
        Vector3D velocityMps = fault.VelocityMps;
        Vector3D extraMps2 = default;
        double match = 0;
        double energy = 0;
        for (int index = onset; index < history.Count; index++)
        {
            ref readonly ResidualBlock block = ref history[index];
            Vector3D stuckMps2 = fault.ExtraBodyMps2.Times(block.PoweredAxes.Indicator());
            if (fault.ExtraPointedMps2 != 0)
            {
                stuckMps2 = fault.ExtraPointedMps2 * block.PointingBody;
            }

            extraMps2 = fault.ExtraRtnMps2 + block.Attitude.ToRtn(stuckMps2 - fault.LostFractions.Times(block.ExpectedBodyMps2));
            Vector3D accelerationMps2 = extraMps2
                + (rate * new Vector3D((3 * rate * positionM.X) + (2 * velocityMps.Y), -2 * velocityMps.X, -rate * positionM.Z));
            Vector3D jumpM = (index == onset ? fault.FirstShare : 1) * fault.JumpM;
            Vector3D meanM = jumpM + positionM + (Length / 2 * velocityMps) + (Length * Length / 6 * accelerationMps2);
            match += meanM.Dot(block.WeightedResidual);
            energy += meanM.Times(meanM).Dot(block.Weight);
            positionM += (Length * velocityMps) + (Length * Length / 2 * accelerationMps2) - block.PositionGain.Times(meanM);
            velocityMps += (Length * accelerationMps2) - block.VelocityGainPerS.Times(meanM);
        }

        return new(match, energy, new(positionM, velocityMps), extraMps2);
    }

    private readonly record struct UnitFault(
        Vector3D ExtraBodyMps2 = default,
        double ExtraPointedMps2 = 0,
        Vector3D ExtraRtnMps2 = default,
        Vector3D LostFractions = default,
        Vector3D VelocityMps = default,
        Vector3D JumpM = default,
        double FirstShare = 1);

    private readonly record struct Fit(double Match, double Energy, Vector6 StateError, Vector3D ExtraRtnMps2)
    {
        public double Size(double least, double most) => Energy > 0 ? Math.Clamp(Match / Energy, least, most) : 0;

        public double Score(double size) => size * ((2 * Match) - (size * Energy));

        /// <summary>Fits add where their traces barely overlap, as those along different axes do.</summary>
        public Explanation AddTo(in Explanation sum, double size) => sum with
        {
            Score = sum.Score + Score(size),
            StateError = sum.StateError + (size * StateError),
            ExtraRtnMps2 = sum.ExtraRtnMps2 + (size * ExtraRtnMps2),
        };

        public Explanation Explain(FlightReason reason, BodyAxes axes, double size) =>
            new(reason, axes, Score(size), size * StateError) { ExtraRtnMps2 = size * ExtraRtnMps2 };
    }
}
