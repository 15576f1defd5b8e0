using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Onboard.FaultManagement;

/// <summary>A fault that would explain the residuals.</summary>
/// <param name="Reason">Its kind.</param>
/// <param name="Axes">The thrusters concerned.</param>
/// <param name="Score">Twice the log of its likelihood over that of no fault: the square of a number of sigmas.</param>
/// <param name="StateError">What it has left of an error in the filter's position and velocity.</param>
internal readonly record struct Explanation(FlightReason Reason, BodyAxes Axes, double Score, Vector6 StateError);

/// <summary>
/// A generalised likelihood ratio test (Willsky and Jones, 1976). For each kind of fault and each time at which it may have
/// begun, it works out the trace that the fault would leave in the residuals, and fits that to them. A thruster fault
/// grows with the square of time and is bounded by the thrust; a navigation jump is there at once.
/// </summary>
internal static class FaultSignatures
{
    // Fits are noisy, so the physical bounds on a fault's size are given some room.
    private const double MostLostFraction = 1.15;
    private const double MostStuckFraction = 2.2;
    private const double TotalLossFraction = 0.75;

    // A stuck thruster can mimic any loss, so it must fit clearly better to be preferred.
    private const double StuckHandicap = 3;

    public static Explanation BestThrustFault(ResidualHistory history, BodyAxes axes, double limitMps2)
    {
        Explanation loss = BestLoss(history, axes);
        Explanation stuck = default;
        for (int axis = 0; axis < BodyAxis.Count; axis++)
        {
            if (!axes.Has(axis))
            {
                continue;
            }

            loss = Better(loss, BestLoss(history, BodyAxis.Of(axis)));
            for (int onset = 0; onset < history.Count; onset++)
            {
                Fit fit = Trace(history, onset, default, limitMps2 * Vector3D.Unit(axis), default);
                stuck = Better(stuck, fit.Explain(FlightReason.ThrustStuck, BodyAxis.Of(axis), fit.Size(-MostStuckFraction, MostStuckFraction)));
            }
        }

        return stuck.Score > loss.Score + StuckHandicap ? stuck : loss with { Score = Math.Max(loss.Score, stuck.Score) };
    }

    /// <summary>The best fit of a step in the measurements, of any size on each axis.</summary>
    public static double BestJumpScore(ResidualHistory history)
    {
        double best = 0;
        for (int onset = 0; onset < history.Count; onset++)
        {
            Fit fit = Trace(history, onset, new(1, 1, 1), default, default);
            double score = 0;
            for (int axis = 0; axis < 3; axis++)
            {
                score += fit.Energy[axis] > 0 ? fit.Match[axis] * fit.Match[axis] / fit.Energy[axis] : 0;
            }

            best = Math.Max(best, score);
        }

        return best;
    }

    private static Explanation BestLoss(ResidualHistory history, BodyAxes axes)
    {
        Explanation best = default;
        for (int onset = 0; onset < history.Count; onset++)
        {
            Fit fit = Trace(history, onset, default, default, axes.Indicator());
            Explanation total = fit.Explain(FlightReason.ThrustLoss, axes, fit.Size(TotalLossFraction, MostLostFraction));
            Explanation partial = fit.Explain(FlightReason.ThrustDegraded, axes, fit.Size(0, TotalLossFraction));
            best = Better(best, partial.Score > total.Score ? partial : total);
        }

        return best;
    }

    private static Explanation Better(in Explanation known, in Explanation found) => found.Score > known.Score ? found : known;

    // Follows the filter's error under a fault of size one, less what the filter's own gains take out of it.
    private static Fit Trace(ResidualHistory history, int onset, Vector3D jumpM, Vector3D extraBodyMps2, Vector3D lostFractions)
    {
        const double Length = ResidualBlock.LengthS;
        Vector3D positionM = jumpM;
        Vector3D velocityMps = default;
        Vector3D match = default;
        Vector3D energy = default;
        for (int index = onset; index < history.Count; index++)
        {
            ref readonly ResidualBlock block = ref history[index];
            Vector3D accelerationMps2 = block.Attitude.ToRtn(extraBodyMps2 - lostFractions.Times(block.ExpectedBodyMps2));
            Vector3D meanM = positionM + (Length / 2 * velocityMps) + (Length * Length / 6 * accelerationMps2);
            match += meanM.Times(block.WeightedResidual);
            energy += meanM.Times(meanM).Times(block.Weight);
            positionM += (Length * velocityMps) + (Length * Length / 2 * accelerationMps2) - block.PositionGain.Times(meanM);
            velocityMps += (Length * accelerationMps2) - block.VelocityGainPerS.Times(meanM);
        }

        return new(match, energy, new(positionM, velocityMps));
    }

    private readonly record struct Fit(Vector3D Match, Vector3D Energy, Vector6 StateError)
    {
        private double TotalMatch => Match.X + Match.Y + Match.Z;

        private double TotalEnergy => Energy.X + Energy.Y + Energy.Z;

        public double Size(double least, double most) => TotalEnergy > 0 ? Math.Clamp(TotalMatch / TotalEnergy, least, most) : 0;

        public Explanation Explain(FlightReason reason, BodyAxes axes, double size) =>
            new(reason, axes, size * ((2 * TotalMatch) - (size * TotalEnergy)), size * StateError);
    }
}
