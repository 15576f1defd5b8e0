using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.SpaceEnvironment.Forces;

namespace FlightGuidance.Simulation.World.Truth;

/// <summary>Finds an anchor among quantities that are given for each satellite, relative to the reference.</summary>
internal static class AnchorPoint
{
    /// <summary>
    /// The anchor's own error, which is subtracted from every satellite's. Satellites whose error is null are left out. If the
    /// anchor satellite's error is null, the mean of the others' errors is used.
    /// </summary>
    public static Vector6 CommonModeError(this Anchor anchor, ReadOnlySpan<Vector6?> errors)
    {
        if (anchor.Kind == AnchorKind.FreeFall)
        {
            return default;
        }

        if (anchor.Kind == AnchorKind.Satellite && errors[anchor.Satellite] is { } own)
        {
            return own;
        }

        (Vector6 sum, int count) = (default, 0);
        foreach (Vector6? error in errors)
        {
            (sum, count) = error is { } given ? (sum + given, count + 1) : (sum, count);
        }

        return count == 0 ? default : 1.0 / count * sum;
    }

    /// <summary>
    /// The satellites that define the anchor: all the candidates for a centre, one satellite, or none for free fall.
    /// </summary>
    public static int[] Members(this Anchor anchor, int[] candidates) => anchor.Kind switch
    {
        AnchorKind.Centre => candidates,
        AnchorKind.Satellite => [anchor.Satellite],
        _ => [],
    };

    /// <summary>The anchor as the propagator knows it.</summary>
    public static FrameOrigin ToFrameOrigin(this Anchor anchor) => anchor.Kind switch
    {
        AnchorKind.Centre => new(OriginKind.Centre),
        AnchorKind.Satellite => new(OriginKind.Satellite, anchor.Satellite),
        _ => new(OriginKind.FreeFall),
    };
}
