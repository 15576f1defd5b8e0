using FlightGuidance.Onboard.Navigation;
using static FlightGuidance.Onboard.Model.HoldTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Finds the satellites that are out of service and will drift into each other's keep-out within an orbit. A plan shows that too,
/// but only once it has converged, which is too late for the little thrust that such satellites have left.
/// </summary>
internal sealed class DriftForecast(FlightConfiguration configuration, ClearancePredictor predictor)
{
    private readonly bool[] _isClosing = new bool[configuration.Satellites.Length];

    /// <summary>For each satellite, whether it is one of such a pair. The answer lasts until the next call.</summary>
    public ReadOnlySpan<bool> FindClosing(
        long tick, in InertialState reference, ReadOnlySpan<SatelliteEstimate> estimates, ReadOnlySpan<bool> inService)
    {
        Array.Clear(_isClosing);
        predictor.Begin(tick, reference, ForecastSamplesPerOrbit);
        int outOfService = 0;
        for (int satellite = 0; satellite < estimates.Length; satellite++)
        {
            predictor.SetState(satellite, estimates[satellite].State);
            outOfService += inService[satellite] ? 0 : 1;
        }

        while (outOfService > 1 && predictor.Samples < ForecastSamplesPerOrbit)
        {
            predictor.Advance();
            MarkClosingPairs(inService);
        }

        return _isClosing;
    }

    private void MarkClosingPairs(ReadOnlySpan<bool> inService)
    {
        for (int first = 0; first < inService.Length; first++)
        {
            for (int second = first + 1; second < inService.Length && !inService[first]; second++)
            {
                GuardedPair pair = new(new(first, second)) { ErrorMarginM = configuration.Guidance.KeepOutMarginM };
                if (!inService[second] && predictor.IsTooClose(pair))
                {
                    _isClosing[first] = _isClosing[second] = true;
                }
            }
        }
    }
}
