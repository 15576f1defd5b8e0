using FlightGuidance.Optimization;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>Two satellites, and the allowances that are added to their keep-out. With none, the bare keep-out is meant.</summary>
internal readonly record struct GuardedPair(Pair Pair)
{
    /// <summary>For the errors of navigation and thrust.</summary>
    public double ErrorMarginM { get; init; }

    /// <summary>For a failure that has not happened yet.</summary>
    public double FailureMarginM { get; init; }

    /// <summary>For a failure that has happened.</summary>
    public double EscapeMarginM { get; init; }

    public PositionUncertainty FirstUncertainty { get; init; }

    public PositionUncertainty SecondUncertainty { get; init; }

    /// <summary>The time of the estimates, from which the uncertainties grow. Null leaves their growth out.</summary>
    public double? EstimatedAtS { get; init; }

    /// <summary>A pair of the fleet, with the uncertainties of its present estimates and a margin for errors.</summary>
    public static GuardedPair Of(Pair pair, in FleetState fleet, long tick, double marginM) => new(pair)
    {
        ErrorMarginM = marginM,
        FirstUncertainty = fleet[pair.First].Uncertainty,
        SecondUncertainty = fleet[pair.Second].Uncertainty,
        EstimatedAtS = tick,
    };

    /// <summary>
    /// The shortest that a predicted separation may really be, given the stretches along track on which the two may lie. Keep-out
    /// planes face this vector, and clearances are measured along it.
    /// </summary>
    public Vector3D ShortestSeparationM(Vector3D predictedM, double timeS)
    {
        if (!HasStretch)
        {
            return predictedM;
        }

        (double leastM, double mostM) = AlongTrackErrorsM(timeS);
        return predictedM with { Y = predictedM.Y + Math.Clamp(-predictedM.Y, leastM, mostM) };
    }

    /// <summary>
    /// What a keep-out plane with a given unit normal must add to the required distance, to clear both stretches whole. It is
    /// zero for a normal across track, however long the stretches are.
    /// </summary>
    public double StretchAllowanceM(Vector3D normalRtn, double timeS)
    {
        (double leastM, double mostM) = HasStretch ? AlongTrackErrorsM(timeS) : (0, 0);
        return Math.Max(-normalRtn.Y * leastM, -normalRtn.Y * mostM);
    }

    private bool HasStretch => FirstUncertainty.HasStretch || SecondUncertainty.HasStretch;

    // The range of the true separation along track, less the predicted one.
    private (double LeastM, double MostM) AlongTrackErrorsM(double timeS)
    {
        (PositionUncertainty first, PositionUncertainty second) = (FirstUncertainty, SecondUncertainty);
        double growthM = (first.StretchGrowthMps + second.StretchGrowthMps) * Math.Max(0, timeS - EstimatedAtS ?? 0);
        return (-(second.BehindM + first.AheadM + growthM), second.AheadM + first.BehindM + growthM);
    }
}
