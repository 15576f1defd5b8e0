using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Truth;

namespace FlightGuidance.Simulation.Runs;

/// <summary>How well a formation was reached.</summary>
/// <param name="PositionErrorM">The worst satellite's error.</param>
/// <param name="VelocityErrorMps">The worst satellite's error.</param>
/// <param name="RadialNormalDistanceM">The closest pair in the radial-normal plane; null for a lone satellite.</param>
internal sealed record Arrival(double PositionErrorM, double VelocityErrorMps, double? RadialNormalDistanceM)
{
    /// <summary>Compares at least one state with its target.</summary>
    public static Arrival Of(RtnState[] states, RtnState[] targets)
    {
        SeparationTracker pairs = new(0, states);
        return new(
            states.Zip(targets, (state, target) => (state.PositionM - target.PositionM).Length).Max(),
            states.Zip(targets, (state, target) => (state.VelocityMps - target.VelocityMps).Length).Max(),
            pairs.HasPairs ? pairs.LeastRadialNormal.DistanceM : null);
    }
}
