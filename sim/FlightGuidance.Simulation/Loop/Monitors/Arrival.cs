using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.World.Truth;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>How well a formation was reached.</summary>
/// <param name="PositionErrorM">The worst satellite's error.</param>
/// <param name="VelocityErrorMps">The worst satellite's error.</param>
/// <param name="RadialNormalDistanceM">The closest pair in the radial-normal plane; null for a lone satellite.</param>
internal sealed record Arrival(double PositionErrorM, double VelocityErrorMps, double? RadialNormalDistanceM)
{
    /// <summary>Compares states with their targets, as seen from an anchor.</summary>
    /// <param name="states">Of all the satellites.</param>
    /// <param name="targets">The same.</param>
    /// <param name="anchor">What it shares of the errors does not count.</param>
    /// <param name="judged">The satellites whose errors count, at least one; by default all.</param>
    /// <param name="inService">Those that make up a centre; by default, or if there is none, the judged ones.</param>
    public static Arrival Of(RtnState[] states, RtnState[] targets, Anchor anchor, int[]? judged = null, int[]? inService = null)
    {
        judged ??= [.. Enumerable.Range(0, states.Length)];
        int[] anchoring = anchor.Kind == AnchorKind.Satellite ? [anchor.Satellite] : inService is [_, ..] ? inService : judged;
        Vector6[] errors = [.. states.Zip(targets, (state, target) => state.Components - target.Components)];
        Vector6 shared =
            anchor.CommonModeError(
                [.. errors.Select((error, satellite) => anchoring.Contains(satellite) ? error : (Vector6?)null)]);
        SeparationTracker pairs = new(0, [.. judged.Select(satellite => states[satellite])]);
        return new(
            judged.Max(satellite => (errors[satellite] - shared).Position.Length),
            judged.Max(satellite => (errors[satellite] - shared).Velocity.Length),
            pairs.HasPairs ? pairs.LeastRadialNormal.DistanceM : null);
    }
}
