using FlightGuidance.Optimization;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Turns the window about each slot, measured from the anchor, into bounds on the differences between pairs, since the solver's
/// rows act on pairs. The reference point takes part as one more satellite, which comes last and has no error.
/// </summary>
internal sealed class WindowPairBounds(FlightConfiguration configuration, Pair[] pairs)
{
    // With an anchor other than the free fall only the shape counts. The formation is still kept within this many half-widths of
    // the reference, since it would pay for a larger offset at the next command.
    private const double ReferenceHalfWidths = 2;

    private readonly Anchor _anchor = configuration.ChosenAnchor();
    private readonly double[] _halfWidths = new double[pairs.Length];

    /// <summary>The number of half-widths by which a pair's errors may differ; zero for no bound.</summary>
    public double HalfWidths(int pair) => _halfWidths[pair];

    /// <summary>Sets the bounds, for the satellites that have stations.</summary>
    public void SetStations(ReadOnlySpan<Station?> stations)
    {
        int kept = 0;
        foreach (ref readonly Station? station in stations)
        {
            kept += station is null ? 0 : 1;
        }

        bool hasLeader = _anchor.Kind == AnchorKind.Satellite && stations[_anchor.Satellite] is not null;
        for (int pair = 0; pair < pairs.Length; pair++)
        {
            (int first, int second) = pairs[pair];
            bool isToReference = second == stations.Length;

            // No error is further from the mean of n than (n - 1) / n of the greatest difference.
            _halfWidths[pair] = stations[first] is null || (!isToReference && stations[second] is null) ? 0
                : _anchor.Kind == AnchorKind.FreeFall ? (isToReference ? 1 : 0)
                : isToReference ? (hasLeader && configuration.PassiveAnchor() is not null ? 0 : ReferenceHalfWidths)
                : hasLeader ? (first == _anchor.Satellite || second == _anchor.Satellite ? 1 : 0)
                : kept / (kept - 1.0);
        }
    }

    /// <summary>The greatest ratio, over the pairs, of the difference of errors to its bound.</summary>
    public double ShareOf(ReadOnlySpan<Vector6> errors, in SlotWindow window)
    {
        double share = 0;
        for (int pair = 0; pair < pairs.Length; pair++)
        {
            if (_halfWidths[pair] > 0)
            {
                share =
                    Math.Max(share, window.ShareOf(errors[pairs[pair].Second] - errors[pairs[pair].First]) / _halfWidths[pair]);
            }
        }

        return share;
    }
}
