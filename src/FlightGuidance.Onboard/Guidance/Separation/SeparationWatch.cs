using FlightGuidance.Onboard.Navigation;
using static FlightGuidance.Onboard.Model.HealthTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>Raises an event when a pair reaches the keep-out, whatever the plans foresaw.</summary>
internal sealed class SeparationWatch(FlightConfiguration configuration)
{
    private readonly KeepOut _keepOut = new(configuration);
    private bool _isRaised;

    /// <summary>Call once a second. It looks at the coming second.</summary>
    public void Observe(long tick, ReadOnlySpan<SatelliteEstimate> estimates, in AttitudeTurn turn, in EventWriter events)
    {
        KeepOut keepOut = _keepOut.During(turn);
        GuidanceSettings settings = configuration.Guidance;
        Approach tightest = Approach.None;
        for (int first = 0; first < estimates.Length; first++)
        {
            for (int second = first + 1; second < estimates.Length; second++)
            {
                ref readonly SatelliteEstimate one = ref estimates[first];
                ref readonly SatelliteEstimate other = ref estimates[second];
                Vector6 separation = other.State.Components - one.State.Components;
                Approach approach = keepOut.ClosestApproach(
                    new(new(first, second)), separation.Position, separation.Position + separation.Velocity, tick);
                if (approach.ClearanceM < settings.KeepOutMarginM)
                {
                    double errorM = MarginSigmas * (one.PositionSigmaM + other.PositionSigmaM).Length;
                    approach = approach with { ClearanceM = approach.ClearanceM - errorM };
                }

                tightest = tightest.OrTighter(approach);
            }
        }

        if (tightest.IsBreach && !_isRaised && (settings.KeepOutM > 0 || keepOut.HasShapes))
        {
            _isRaised = true;
            events.Raise(FlightEventKind.KeepOutUnreachable, FlightReason.InsideKeepOut, -1, tightest.DistanceM);
        }

        _isRaised &= tightest.ClearanceM <= settings.KeepOutMarginM;
    }
}
