using static FlightGuidance.Onboard.Model.HoldTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Places the backup formation: the working satellites in their usual geometry, moved along track until it is clear of
/// where the others will drift. It is centred on the orbit plane, where it is cheapest to hold.
/// </summary>
internal sealed class BackupPlacement(FlightConfiguration configuration)
{
    private readonly double _periodS = new MissionScale(configuration).PeriodS;

    /// <summary>Writes the stations at a time of arrival, and returns their along-track offset.</summary>
    public double Place(Formation usual, double arrivalInS, in FleetState fleet, Span<Station?> stations)
    {
        Interval alongTrack = Interval.Empty;
        Interval normal = Interval.Empty;
        Interval now = Interval.Empty;
        Interval swept = Interval.Empty;
        for (int satellite = 0; satellite < fleet.Count; satellite++)
        {
            if (fleet[satellite].IsSteered)
            {
                alongTrack = alongTrack.With(usual.Slots[satellite].State.PositionM.Y);
                normal = normal.With(usual.Slots[satellite].State.PositionM.Z);
                now = now.With(fleet[satellite].GuidanceState.PositionM.Y);
            }
            else
            {
                Interval path = SweptAlongTrack(fleet[satellite], fleet.Reference, arrivalInS);
                swept = swept.With(path.LeastM).With(path.MostM);
            }
        }

        double clearM = (PlacedBackupClearance * configuration.Guidance.KeepOutM) + ((alongTrack.MostM - alongTrack.LeastM) / 2);
        double offsetM = now.MiddleM < swept.MiddleM
            ? Math.Min(now.MiddleM, swept.LeastM - clearM)
            : Math.Max(now.MiddleM, swept.MostM + clearM);

        // A carrier on the reference's own orbit needs no thrust, however far along it is.
        InertialState reference = fleet.ReferenceAfter(arrivalInS, configuration.Gravity);
        RtnState carrier = RelativeOrbit.ToRtn(new(0, offsetM, 0, 0, 0, 0), reference, configuration.Gravity);
        Vector3D centreM = new(0, alongTrack.MiddleM, normal.MiddleM);
        for (int satellite = 0; satellite < fleet.Count; satellite++)
        {
            stations[satellite] = fleet[satellite].IsSteered
                ? new(carrier, usual.Slots[satellite].State.PositionM - centreM)
                : null;
        }

        return offsetM;
    }

    private Interval SweptAlongTrack(in SatelliteState dead, InertialState reference, double fromS)
    {
        RtnState state = dead.GuidanceState;
        OrbitArc.Propagate(ref reference, configuration.Gravity, fromS, new(ref state), []);
        double startM = state.PositionM.Y;
        Interval orbit = Interval.Empty.With(startM);
        for (int sample = 0; sample < SweepSamplesPerOrbit; sample++)
        {
            OrbitArc.Propagate(ref reference, configuration.Gravity, _periodS / SweepSamplesPerOrbit, new(ref state), []);
            orbit = orbit.With(state.PositionM.Y);
        }

        double driftM = DriftOrbits * (state.PositionM.Y - startM);
        double doubtM = dead.UncertaintyM(fromS + (DriftOrbits / 4 * _periodS));
        return new(orbit.LeastM + Math.Min(driftM, 0) - doubtM, orbit.MostM + Math.Max(driftM, 0) + doubtM);
    }

    private readonly record struct Interval(double LeastM, double MostM)
    {
        public static Interval Empty => new(double.PositiveInfinity, double.NegativeInfinity);

        public double MiddleM => (LeastM + MostM) / 2;

        public Interval With(double valueM) => new(Math.Min(LeastM, valueM), Math.Max(MostM, valueM));
    }
}
