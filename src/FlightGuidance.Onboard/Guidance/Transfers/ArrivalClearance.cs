using static FlightGuidance.Onboard.Model.HoldTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Whether stations will stay clear of the satellites that are out of service for a while after arrival. The plan of a
/// transfer sees nothing beyond its end, and could deliver a satellite into the path of a dead one.
/// </summary>
internal sealed class ArrivalClearance(FlightConfiguration configuration)
{
    private const int Samples = (int)(ClearAfterArrivalOrbits * ForecastSamplesPerOrbit);

    // The carrier of each station, and the state of each satellite that has none.
    private readonly RtnState[] _falling = new RtnState[configuration.Satellites.Length];
    private readonly Vector3D[] _lastPositionsM = new Vector3D[configuration.Satellites.Length];

    public bool IsKept(ReadOnlySpan<Station?> stations, double arrivalInS, in FleetState fleet)
    {
        InertialState reference = fleet.Reference;
        for (int satellite = 0; satellite < fleet.Count; satellite++)
        {
            _falling[satellite] = stations[satellite] is null ? fleet[satellite].GuidanceState : default;
        }

        OrbitArc.Propagate(ref reference, configuration.Gravity, arrivalInS, _falling, []);
        for (int satellite = 0; satellite < fleet.Count; satellite++)
        {
            _falling[satellite] = stations[satellite]?.FreeFallPoint ?? _falling[satellite];
        }

        OrbitClock clock = new(reference, configuration.Gravity);
        double elapsedS = 0;
        for (int sample = 0; sample < Samples; sample++)
        {
            double sampleS = clock.SampleEndS(sample, ForecastSamplesPerOrbit) - elapsedS;
            elapsedS += sampleS;
            for (int satellite = 0; satellite < fleet.Count; satellite++)
            {
                _lastPositionsM[satellite] = PositionM(stations, satellite);
            }

            OrbitArc.Propagate(ref reference, configuration.Gravity, sampleS, _falling, []);
            if (AnyTooNear(stations, arrivalInS + elapsedS, fleet))
            {
                return false;
            }
        }

        return true;
    }

    private Vector3D PositionM(ReadOnlySpan<Station?> stations, int satellite) =>
        _falling[satellite].PositionM + (stations[satellite]?.OffsetM ?? default);

    private bool AnyTooNear(ReadOnlySpan<Station?> stations, double aheadS, in FleetState fleet)
    {
        bool tooNear = false;
        for (int dead = 0; dead < fleet.Count; dead++)
        {
            double neededM =
                configuration.Guidance.KeepOutM + configuration.Guidance.KeepOutMarginM + fleet[dead].UncertaintyM(aheadS);
            for (int held = 0; held < fleet.Count && stations[dead] is null; held++)
            {
                tooNear |= stations[held] is not null
                    && Chord.LeastLength(
                        _lastPositionsM[held] - _lastPositionsM[dead],
                        PositionM(stations, held) - PositionM(stations, dead)) < neededM;
            }
        }

        return tooNear;
    }
}
