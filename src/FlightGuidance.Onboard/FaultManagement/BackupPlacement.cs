using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard.Guidance;

namespace FlightGuidance.Onboard.FaultManagement;

/// <summary>
/// Places the backup formation: the working satellites in their usual geometry, moved along track until it is clear of
/// where the others will drift. It is centred on the orbit plane, where it is cheapest to hold.
/// </summary>
internal sealed class BackupPlacement(FlightConfiguration configuration, Fleet fleet)
{
    /// <summary>
    /// The formation is placed this many keep-outs clear, and moved when a path comes within the second figure.
    /// </summary>
    public const double PlacedClearance = 2.5;
    public const double LeastClearance = 1.5;

    private const int SamplesPerOrbit = 48;

    // A drift is extended by about a day, which makes the side that it leaves the nearer one.
    private const int DriftOrbits = 16;

    /// <summary>Writes the stations at a time of arrival, and returns their along-track offset.</summary>
    public double Place(Formation usual, double arrivalInS, Span<Station?> stations)
    {
        Interval alongTrack = Interval.Empty;
        Interval normal = Interval.Empty;
        Interval now = Interval.Empty;
        Interval swept = Interval.Empty;
        for (int satellite = 0; satellite < fleet.Count; satellite++)
        {
            if (fleet[satellite].IsInService)
            {
                alongTrack = alongTrack.With(usual.Slots[satellite].State.PositionM.Y);
                normal = normal.With(usual.Slots[satellite].State.PositionM.Z);
                now = now.With(fleet[satellite].GuidanceState.PositionM.Y);
            }
            else
            {
                Interval path = SweptAlongTrack(fleet[satellite], arrivalInS);
                swept = swept.With(path.LeastM).With(path.MostM);
            }
        }

        double clearM = (PlacedClearance * configuration.Guidance.KeepOutM) + ((alongTrack.MostM - alongTrack.LeastM) / 2);
        double offsetM = now.MiddleM < swept.MiddleM
            ? Math.Min(now.MiddleM, swept.LeastM - clearM)
            : Math.Max(now.MiddleM, swept.MostM + clearM);

        // An anchor on the reference's own orbit needs no thrust, however far along it is.
        RtnState anchor =
            RelativeOrbit.ToRtn(new(0, offsetM, 0, 0, 0, 0), fleet.ReferenceAfter(arrivalInS), configuration.Gravity);
        Vector3D centreM = new(0, alongTrack.MiddleM, normal.MiddleM);
        for (int satellite = 0; satellite < fleet.Count; satellite++)
        {
            stations[satellite] = fleet[satellite].IsInService
                ? new(anchor, usual.Slots[satellite].State.PositionM - centreM)
                : null;
        }

        return offsetM;
    }

    private Interval SweptAlongTrack(Satellite dead, double fromS)
    {
        InertialState reference = fleet.Reference;
        RtnState state = dead.GuidanceState;
        OrbitArc.Propagate(ref reference, configuration.Gravity, fromS, new(ref state), []);
        double startM = state.PositionM.Y;
        Interval orbit = Interval.Empty.With(startM);
        for (int sample = 0; sample < SamplesPerOrbit; sample++)
        {
            OrbitArc.Propagate(ref reference, configuration.Gravity, fleet.PeriodS / SamplesPerOrbit, new(ref state), []);
            orbit = orbit.With(state.PositionM.Y);
        }

        double driftM = DriftOrbits * (state.PositionM.Y - startM);
        double doubtM = dead.UncertaintyM(fromS + (DriftOrbits / 4 * fleet.PeriodS));
        return new(orbit.LeastM + Math.Min(driftM, 0) - doubtM, orbit.MostM + Math.Max(driftM, 0) + doubtM);
    }

    private readonly record struct Interval(double LeastM, double MostM)
    {
        public static Interval Empty => new(double.PositiveInfinity, double.NegativeInfinity);

        public double MiddleM => (LeastM + MostM) / 2;

        public Interval With(double valueM) => new(Math.Min(LeastM, valueM), Math.Max(MostM, valueM));
    }
}
