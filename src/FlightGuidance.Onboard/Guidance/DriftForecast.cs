using FlightGuidance.Onboard.Health;
using FlightGuidance.Optimization;
using static FlightGuidance.Onboard.Model.HoldTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Whether two satellites that are out of service will drift into the keep-out within an orbit. A plan shows that too, but only
/// once it has settled, which is too late for what little thrust they have left.
/// </summary>
internal sealed class DriftForecast(FlightConfiguration configuration)
{
    private readonly RtnState[] _states = new RtnState[configuration.Satellites.Length];
    private readonly Vector3D[] _lastPositionsM = new Vector3D[configuration.Satellites.Length];

    /// <summary>The first such pair of which one has a last resort that is not yet in use.</summary>
    public Pair? FirstClosing(in FleetState fleet)
    {
        for (int satellite = 0; satellite < fleet.Count; satellite++)
        {
            _states[satellite] = fleet[satellite].GuidanceState;
        }

        InertialState reference = fleet.Reference;
        OrbitClock clock = new(reference, configuration.Gravity);
        double elapsedS = 0;
        for (int sample = 0; sample < ForecastSamplesPerOrbit && fleet.OutOfServiceCount > 1; sample++)
        {
            for (int satellite = 0; satellite < fleet.Count; satellite++)
            {
                _lastPositionsM[satellite] = _states[satellite].PositionM;
            }

            double endS = clock.SampleEndS(sample, ForecastSamplesPerOrbit);
            OrbitArc.Propagate(ref reference, configuration.Gravity, endS - elapsedS, _states, []);
            elapsedS = endS;
            if (TooNear(fleet) is { } pair)
            {
                return pair;
            }
        }

        return null;
    }

    private Pair? TooNear(in FleetState fleet)
    {
        double neededM = configuration.Guidance.KeepOutM + configuration.Guidance.KeepOutMarginM;
        for (int first = 0; first < fleet.Count; first++)
        {
            for (int second = first + 1; second < fleet.Count && !fleet[first].IsInService; second++)
            {
                bool canBeHelped = !fleet[second].IsInService
                    && (fleet[first].Capability.LastResort == LastResort.Available
                        || fleet[second].Capability.LastResort == LastResort.Available);
                Vector3D fromM = _lastPositionsM[second] - _lastPositionsM[first];
                if (canBeHelped && Chord.LeastLength(fromM, _states[second].PositionM - _states[first].PositionM) < neededM)
                {
                    return new(first, second);
                }
            }
        }

        return null;
    }
}
