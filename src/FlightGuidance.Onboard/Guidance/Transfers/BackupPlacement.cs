using static FlightGuidance.Onboard.Model.HoldTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Places the backup formation: the working satellites in their usual geometry, moved along track until it is clear of
/// where the others will drift. Slots at rest are centred on the orbit plane, where they are cheapest to hold.
/// </summary>
internal sealed class BackupPlacement(FlightConfiguration configuration)
{
    private readonly double _periodS = new MissionScale(configuration).PeriodS;

    /// <summary>Writes the stations at a time of arrival, and returns their along-track offset.</summary>
    public double Place(Formation nominal, double arrivalInS, in FleetState fleet, Span<Station?> stations)
    {
        GravityField gravity = configuration.Gravity;
        InertialState reference = fleet.ReferenceAfter(arrivalInS, gravity);
        (Interval alongTrack, Interval normal, Interval now, Interval swept) =
            (Interval.Empty, Interval.Empty, Interval.Empty, Interval.Empty);
        for (int satellite = 0; satellite < fleet.Count; satellite++)
        {
            if (fleet[satellite].IsCommandable)
            {
                RtnState slot = nominal.Slots[satellite].StateAt(reference, gravity);
                alongTrack = nominal.Slots[satellite].IsAtRest()
                    ? alongTrack.With(slot.PositionM.Y)
                    : alongTrack.With(OverAnOrbit(ref slot, reference));
                normal = normal.With(nominal.IsAtRest() ? slot.PositionM.Z : 0);
                now = now.With(fleet[satellite].GuidanceState.PositionM.Y);
            }
            else
            {
                swept = swept.With(SweptAlongTrack(fleet[satellite], fleet.Reference, arrivalInS));
            }
        }

        double clearM = (PlacedBackupClearance * configuration.Guidance.KeepOutM) + ((alongTrack.MostM - alongTrack.LeastM) / 2);
        double offsetM = now.MiddleM < swept.MiddleM
            ? Math.Min(now.MiddleM, swept.LeastM - clearM)
            : Math.Max(now.MiddleM, swept.MostM + clearM);

        // A carrier on the reference's own orbit needs no thrust, however far along it is. Moving slots circle it instead.
        Vector3D centreM = new(0, nominal.IsAtRest() ? alongTrack.MiddleM : 0, normal.MiddleM);
        RtnState carrier = RelativeOrbit.ToRtn(new(0, offsetM + centreM.Y - alongTrack.MiddleM, 0, 0, 0, 0), reference, gravity);
        RtnFrame frame = new(reference, gravity);
        RtnFrame carried = new(frame.ToInertial(carrier), gravity);
        for (int satellite = 0; satellite < fleet.Count; satellite++)
        {
            Slot slot = nominal.Slots[satellite];
            stations[satellite] = !fleet[satellite].IsCommandable ? null
                : slot.IsAtRest() ? new(carrier, slot.State.PositionM - centreM)
                : new(frame.ToRtn(carried.ToInertial(slot.StateAt(carried.Origin, gravity))), default);
        }

        return offsetM;
    }

    private Interval SweptAlongTrack(in SatelliteState dead, InertialState reference, double fromS)
    {
        RtnState state = dead.GuidanceState;
        OrbitArc.Propagate(ref reference, configuration.Gravity, fromS, new(ref state), []);
        double startM = state.PositionM.Y;
        Interval orbit = OverAnOrbit(ref state, reference);
        double driftM = DriftOrbits * (state.PositionM.Y - startM);
        double uncertaintyM = dead.Uncertainty.AfterM(fromS + (DriftOrbits / 4 * _periodS));
        return new(orbit.LeastM + Math.Min(driftM, 0) - uncertaintyM, orbit.MostM + Math.Max(driftM, 0) + uncertaintyM);
    }

    // Lets a state fall for an orbit, and returns how far it went along track.
    private Interval OverAnOrbit(ref RtnState state, InertialState reference)
    {
        Interval orbit = Interval.Empty.With(state.PositionM.Y);
        for (int sample = 0; sample < SweepSamplesPerOrbit; sample++)
        {
            OrbitArc.Propagate(ref reference, configuration.Gravity, _periodS / SweepSamplesPerOrbit, new(ref state), []);
            orbit = orbit.With(state.PositionM.Y);
        }

        return orbit;
    }

    private readonly record struct Interval(double LeastM, double MostM)
    {
        public static Interval Empty => new(double.PositiveInfinity, double.NegativeInfinity);

        public double MiddleM => (LeastM + MostM) / 2;

        public Interval With(double valueM) => new(Math.Min(LeastM, valueM), Math.Max(MostM, valueM));

        public Interval With(Interval other) => With(other.LeastM).With(other.MostM);
    }
}
