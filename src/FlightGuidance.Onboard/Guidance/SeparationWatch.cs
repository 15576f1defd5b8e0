using FlightGuidance.Onboard.Navigation;
using static FlightGuidance.Onboard.Model.HealthTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>Raises an event when a pair reaches the keep-out, whatever the plans foresaw.</summary>
internal sealed class SeparationWatch(GuidanceSettings settings)
{
    private bool _isRaised;

    /// <summary>Call once a second.</summary>
    public void Observe(ReadOnlySpan<SatelliteEstimate> estimates, in EventWriter events)
    {
        (double leastM, double leastClearanceM) = (0, double.PositiveInfinity);
        for (int first = 0; first < estimates.Length; first++)
        {
            for (int second = first + 1; second < estimates.Length; second++)
            {
                ref readonly SatelliteEstimate one = ref estimates[first];
                ref readonly SatelliteEstimate other = ref estimates[second];
                Vector6 separation = other.State.Components - one.State.Components;
                double distanceM = Chord.LeastLength(separation.Position, separation.Position + separation.Velocity);
                double clearanceM = distanceM - settings.KeepOutM;
                if (clearanceM < settings.KeepOutMarginM)
                {
                    clearanceM -= MarginSigmas * (one.PositionSigmaM + other.PositionSigmaM).Length;
                }

                (leastM, leastClearanceM) = clearanceM < leastClearanceM ? (distanceM, clearanceM) : (leastM, leastClearanceM);
            }
        }

        if (leastClearanceM < 0 && !_isRaised && settings.KeepOutM > 0)
        {
            _isRaised = true;
            events.Raise(FlightEventKind.KeepOutUnreachable, FlightReason.InsideKeepOut, -1, leastM);
        }

        _isRaised &= leastClearanceM <= settings.KeepOutMarginM;
    }
}
