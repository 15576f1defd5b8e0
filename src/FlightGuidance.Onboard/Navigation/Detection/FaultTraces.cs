using System.Runtime.Intrinsics;
using FlightGuidance.Optimization;
using static FlightGuidance.Onboard.Model.NavigationTuning;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>What a fault does from its onset on. The trace that it leaves in the residuals is linear in all of these.</summary>
/// <param name="LostFractions">The share of the expected thrust that each body axis fails to give.</param>
/// <param name="StuckBodyMps2">The acceleration that each body axis adds while it has power.</param>
/// <param name="StuckPointedMps2">The acceleration that a steered thruster adds while it has power.</param>
/// <param name="ForceRtnMps2">A steady acceleration.</param>
/// <param name="ImpulseRtnMps">A step of the velocity.</param>
/// <param name="StepRtnM">A step of the measurements.</param>
internal readonly record struct FaultEffect(
    Vector3D LostFractions = default,
    Vector3D StuckBodyMps2 = default,
    double StuckPointedMps2 = 0,
    Vector3D ForceRtnMps2 = default,
    Vector3D ImpulseRtnMps = default,
    Vector3D StepRtnM = default)
{
    /// <summary>The share of a step of the measurements that is missing from its first block, because it came later.</summary>
    public double LateShare { get; init; }

    /// <summary>This effect plus a multiple of another.</summary>
    public FaultEffect Plus(double factor, in FaultEffect other) => new(
        LostFractions + (factor * other.LostFractions),
        StuckBodyMps2 + (factor * other.StuckBodyMps2),
        StuckPointedMps2 + (factor * other.StuckPointedMps2),
        ForceRtnMps2 + (factor * other.ForceRtnMps2),
        ImpulseRtnMps + (factor * other.ImpulseRtnMps),
        StepRtnM + (factor * other.StepRtnM))
    {
        LateShare = other.LateShare,
    };

    public Vector3D AccelerationRtnMps2(in ResidualBlock block) => ForceRtnMps2 + block.Attitude.ToRtn(
        StuckBodyMps2.Times(block.PoweredAxes.Indicator()) + (StuckPointedMps2 * block.PointingBody)
        - LostFractions.Times(block.ExpectedBodyMps2));
}

/// <summary>How a trace g matches the residuals r, whose variances are S.</summary>
/// <param name="Match">Σ g r / S.</param>
/// <param name="Energy">Σ g² / S.</param>
internal readonly record struct TraceFit(double Match, double Energy)
{
    /// <summary>The multiple of the trace that fits best.</summary>
    public double BestSize => Energy > 0 ? Match / Energy : 0;

    /// <summary>Twice the log of the likelihood of a multiple of the trace, over that of no fault.</summary>
    public double Score(double size) => size * ((2 * Match) - (size * Energy));
}

/// <summary>Follows the filter's error under a fault, less what the filter's own updates took out of it.</summary>
internal static class FaultTraces
{
    /// <summary>
    /// Writes a fit for each onset. The onsets come latest first, so that those which share a vector are of like length.
    /// </summary>
    public static void Fit(ResidualHistory history, ReadOnlySpan<int> onsets, in FaultEffect effect, Span<TraceFit> fits)
    {
        Span<double> lanes = stackalloc double[Lanes.Width];
        for (int end = onsets.Length; end > 0; end -= Lanes.Width)
        {
            int first = Math.Max(0, end - Lanes.Width);
            for (int lane = 0; lane < Lanes.Width; lane++)
            {
                lanes[lane] = onsets[Math.Min(first + lane, end - 1)];
            }

            Trace(history, Lanes.Of(lanes)[0], onsets[end - 1], effect, fits[first..end]);
        }
    }

    /// <summary>The error that a fault has left in the filter by now.</summary>
    public static StateError ErrorOf(ResidualHistory history, int onset, in FaultEffect effect) =>
        Trace(history, Vector256.Create((double)onset), onset, effect, []);

    // Each lane follows one onset, and stays at zero until then. Returns the error of the first lane.
    private static StateError Trace(
        ResidualHistory history, Vector256<double> onsets, int earliest, in FaultEffect effect, Span<TraceFit> fits)
    {
        const double Length = BlockS;
        double rate = history.MeanMotionRadps;
        (Vector3Lanes positionM, Vector3Lanes velocityMps, Vector3Lanes learntMps2) = (default, default, default);
        (Vector3Lanes biasM, Vector3Lanes offsetM) = (default, default);
        (Vector256<double> match, Vector256<double> energy, Vector3D faultMps2) = (default, default, default);
        for (int index = earliest; index < history.Count; index++)
        {
            ref readonly ResidualBlock block = ref history[index];
            Vector256<double> begins = Vector256.Equals(onsets, Vector256.Create((double)index));
            Vector256<double> hasBegun = Vector256.LessThanOrEqual(onsets, Vector256.Create((double)index));
            faultMps2 = effect.AccelerationRtnMps2(block);
            velocityMps += Vector3Lanes.Where(begins, effect.ImpulseRtnMps);
            offsetM += Vector3Lanes.Where(begins, effect.StepRtnM);

            // The Hill-Clohessy-Wiltshire equations, over a block that is short enough for the acceleration to be constant.
            Vector3Lanes accelerationMps2 = Vector3Lanes.Where(hasBegun, faultMps2) - learntMps2 + (rate * new Vector3Lanes(
                (positionM.X * (3 * rate)) + (velocityMps.Y * 2), velocityMps.X * -2, positionM.Z * -rate));
            Vector3Lanes sensorM = biasM + offsetM - Vector3Lanes.Where(begins, effect.LateShare * effect.StepRtnM);
            Vector3Lanes meanM = (sensorM + positionM + (Length / 2 * velocityMps) + (Length * Length / 6 * accelerationMps2))
                .Times(block.Visibility);
            match += meanM.Dot(block.WeightedResidual);
            energy += meanM.Squares().Dot(block.Weight);

            StateError gains = block.Gains;
            positionM += (Length * velocityMps) + (Length * Length / 2 * accelerationMps2) - meanM.Times(gains.PositionM);
            velocityMps += (Length * accelerationMps2) - meanM.Times(gains.VelocityMps);
            learntMps2 += meanM.Times(gains.AccelerationMps2);
            biasM = (block.BiasDecay * biasM) - meanM.Times(gains.BiasM);
            offsetM -= meanM.Times(gains.OffsetM);
        }

        for (int lane = 0; lane < fits.Length; lane++)
        {
            fits[lane] = new(match[lane], energy[lane]);
        }

        return new(positionM[0], velocityMps[0], faultMps2 - learntMps2[0], biasM[0], offsetM[0]);
    }
}
