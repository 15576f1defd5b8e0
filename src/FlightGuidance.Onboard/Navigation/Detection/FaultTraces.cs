using System.Runtime.Intrinsics;
using FlightGuidance.Optimization;
using static FlightGuidance.Onboard.Model.NavigationTuning;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>A fault of size one.</summary>
internal readonly record struct UnitFault(
    Vector3D ExtraBodyMps2 = default,
    double ExtraPointedMps2 = 0,
    Vector3D ExtraRtnMps2 = default,
    Vector3D LostFractions = default,
    Vector3D VelocityMps = default,
    Vector3D JumpM = default,
    double FirstShare = 1);

/// <summary>How the trace of a unit fault matches the residuals, and what it leaves in the filter.</summary>
internal readonly record struct TraceFit(double Match, double Energy, Vector6 StateError, Vector3D ExtraRtnMps2)
{
    public double Size(double least, double most) => Energy > 0 ? Math.Clamp(Match / Energy, least, most) : 0;

    public double Score(double size) => size * ((2 * Match) - (size * Energy));

    /// <summary>Fits add where their traces barely overlap, as those along different axes do.</summary>
    public FaultFit AddTo(in FaultFit sum, double size) => sum with
    {
        Score = sum.Score + Score(size),
        StateError = sum.StateError + (size * StateError),
        ExtraRtnMps2 = sum.ExtraRtnMps2 + (size * ExtraRtnMps2),
    };

    public FaultFit Explain(FlightReason reason, BodyAxes axes, double size) =>
        new(reason, axes, Score(size), size * StateError) { ExtraRtnMps2 = size * ExtraRtnMps2 };
}

/// <summary>Follows the filter's error under a unit fault, less what the filter's own gains take out of it.</summary>
internal static class FaultTraces
{
    /// <summary>
    /// Writes a fit for each onset. They come latest first, so that those which share a vector are of like length.
    /// </summary>
    public static void Trace(ResidualHistory history, ReadOnlySpan<int> onsets, in UnitFault fault, Span<TraceFit> fits)
    {
        Span<double> lanes = stackalloc double[Lanes.Width];
        for (int end = onsets.Length; end > 0; end -= Lanes.Width)
        {
            int first = Math.Max(0, end - Lanes.Width);
            for (int lane = 0; lane < Lanes.Width; lane++)
            {
                lanes[lane] = onsets[Math.Min(first + lane, end - 1)];
            }

            TraceTogether(history, Lanes.Of(lanes)[0], onsets[end - 1], fault, fits[first..end]);
        }
    }

    // Before its onset a lane has no push, and so stays at zero.
    private static void TraceTogether(
        ResidualHistory history, Vector256<double> onsets, int earliest, in UnitFault fault, Span<TraceFit> fits)
    {
        const double Length = BlockS;
        double rate = history.MeanMotionRadps;
        Vector3Lanes positionM = default;
        Vector3Lanes velocityMps = default;
        Vector3D extraMps2 = default;
        Vector256<double> match = default;
        Vector256<double> energy = default;
        for (int index = earliest; index < history.Count; index++)
        {
            ref readonly ResidualBlock block = ref history[index];
            Vector256<double> begins = Vector256.Equals(onsets, Vector256.Create((double)index));
            Vector256<double> began = Vector256.LessThan(onsets, Vector256.Create((double)index));
            Vector3D stuckMps2 = fault.ExtraPointedMps2 != 0
                ? fault.ExtraPointedMps2 * block.PointingBody
                : fault.ExtraBodyMps2.Times(block.PoweredAxes.Indicator());
            extraMps2 = fault.ExtraRtnMps2 + block.Attitude.ToRtn(stuckMps2 - fault.LostFractions.Times(block.ExpectedBodyMps2));
            velocityMps += Vector3Lanes.Where(begins, fault.VelocityMps);

            Vector3Lanes accelerationMps2 = Vector3Lanes.Where(begins | began, extraMps2) + (rate * new Vector3Lanes(
                (positionM.X * (3 * rate)) + (velocityMps.Y * 2), velocityMps.X * -2, positionM.Z * -rate));
            Vector3Lanes jumpM =
                Vector3Lanes.Where(begins, fault.FirstShare * fault.JumpM) + Vector3Lanes.Where(began, fault.JumpM);
            Vector3Lanes meanM = jumpM + positionM + (Length / 2 * velocityMps) + (Length * Length / 6 * accelerationMps2);
            match += meanM.Dot(block.WeightedResidual);
            energy += meanM.Squares().Dot(block.Weight);
            positionM += (Length * velocityMps) + (Length * Length / 2 * accelerationMps2) - meanM.Times(block.PositionGain);
            velocityMps += (Length * accelerationMps2) - meanM.Times(block.VelocityGainPerS);
        }

        Store(fits, match, energy, positionM, velocityMps, extraMps2);
    }

    private static void Store(
        Span<TraceFit> fits,
        Vector256<double> match,
        Vector256<double> energy,
        Vector3Lanes positionM,
        Vector3Lanes velocityMps,
        Vector3D extraMps2)
    {
        for (int lane = 0; lane < fits.Length; lane++)
        {
            fits[lane] = new(match[lane], energy[lane], new(positionM[lane], velocityMps[lane]), extraMps2);
        }
    }
}
