using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard.Guidance;

namespace FlightGuidance.Onboard.FaultManagement;

/// <summary>
/// Whether stations will stay clear of the satellites that are out of service for a while after arrival. The plan of a
/// transfer sees nothing beyond its end, and could deliver a satellite into the path of a dead one.
/// </summary>
internal sealed class ArrivalClearance(FlightConfiguration configuration, Fleet fleet)
{
    private const int Samples = 48;
    private const double Orbits = 0.5;

    // The anchor of each station, and the state of each satellite that has none.
    private readonly RtnState[] _falling = new RtnState[fleet.Count];
    private readonly Vector3D[] _lastPositionsM = new Vector3D[fleet.Count];

    public bool IsKept(ReadOnlySpan<Station?> stations, double arrivalInS)
    {
        InertialState reference = fleet.Reference;
        for (int satellite = 0; satellite < fleet.Count; satellite++)
        {
            _falling[satellite] = stations[satellite] is null ? fleet[satellite].GuidanceState : default;
        }

        OrbitArc.Propagate(ref reference, configuration.Gravity, arrivalInS, _falling, []);
        for (int satellite = 0; satellite < fleet.Count; satellite++)
        {
            _falling[satellite] = stations[satellite]?.Anchor ?? _falling[satellite];
        }

        double sampleS = Orbits * fleet.PeriodS / Samples;
        for (int sample = 1; sample <= Samples; sample++)
        {
            for (int satellite = 0; satellite < fleet.Count; satellite++)
            {
                _lastPositionsM[satellite] = PositionM(stations, satellite);
            }

            OrbitArc.Propagate(ref reference, configuration.Gravity, sampleS, _falling, []);
            if (AnyTooNear(stations, arrivalInS + (sample * sampleS)))
            {
                return false;
            }
        }

        return true;
    }

    private Vector3D PositionM(ReadOnlySpan<Station?> stations, int satellite) =>
        _falling[satellite].PositionM + (stations[satellite]?.OffsetM ?? default);

    private bool AnyTooNear(ReadOnlySpan<Station?> stations, double aheadS)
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
