using static FlightGuidance.Onboard.Model.HoldTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Places the backup formation: the working satellites in their usual geometry, about a point that falls freely. The point is
/// moved along track until it is clear of where the failed satellites that are measured will drift. From silent satellites it is
/// separated across track. Slots at rest are centred on the point's orbit plane, where they are cheapest to hold.
/// </summary>
internal sealed class BackupPlacement(FlightConfiguration configuration)
{
    private readonly double _periodS = new MissionScale(configuration).PeriodS;
    private readonly CrossTrackSeparation _crossTrack = new(configuration);

    /// <summary>Writes the stations at a time of arrival, and returns their along-track offset.</summary>
    public double Place(
        Formation nominal, ReadOnlySpan<int> slotIndices, double arrivalInS, in FleetState fleet, Span<Station?> stations)
    {
        GravityField gravity = configuration.Gravity;
        InertialState reference = fleet.ReferenceAfter(arrivalInS, gravity);
        Extent slots = ExtentOf(nominal, slotIndices, fleet, reference);
        Vector3D centreM = nominal.IsAtRest() ? new(0, slots.AlongTrack.MiddleM, slots.Normal.MiddleM) : default;
        double acrossM = Elementary.Hypot(slots.Radial.FarthestFromM(0), slots.Normal.FarthestFromM(centreM.Z));
        (Interval now, RelativeElements present) = WorkingSatellites(fleet);
        RelativeElements? separated = _crossTrack.ElementsAt(fleet, arrivalInS, present, acrossM);
        RelativeElements elements = separated.GetValueOrDefault();

        // On such an orbit the formation swings along track by twice a·δe, so only its mean place says where it is.
        double placeM = separated is null ? now.MiddleM : present.MeanLongitudeM;
        double clearM = (PlacedBackupClearance * configuration.SphericalKeepOutM) + (slots.AlongTrack.WidthM / 2)
            + (2 * Elementary.Hypot(elements.EccentricityXM, elements.EccentricityYM));
        Interval swept = SweptByMeasured(fleet, arrivalInS);
        double offsetM = swept == Interval.Empty ? placeM
            : placeM < swept.MiddleM ? Math.Min(placeM, swept.LeastM - clearM)
            : Math.Max(placeM, swept.MostM + clearM);

        // A point with the reference's semi-major axis needs no thrust, however far along track it is. Moving slots circle it.
        RtnState point = RelativeOrbit.ToRtn(
            elements with { MeanLongitudeM = offsetM + centreM.Y - slots.AlongTrack.MiddleM }, reference, gravity);
        RtnFrame frame = new(reference, gravity);
        RtnFrame pointFrame = new(frame.ToInertial(point), gravity);
        for (int satellite = 0; satellite < fleet.Count; satellite++)
        {
            Slot slot = nominal.Slots[slotIndices[satellite]];
            stations[satellite] = !fleet[satellite].IsCommandable ? null
                : slot.IsAtRest() ? new(point, slot.State.PositionM - centreM)
                : new(frame.ToRtn(pointFrame.ToInertial(slot.StateAt(pointFrame.Origin, gravity))), default);
        }

        return offsetM;
    }

    // The places along track of the working satellites now, and the mean elements of their centre.
    private (Interval AlongTrack, RelativeElements Centre) WorkingSatellites(in FleetState fleet)
    {
        (Interval alongTrack, Vector6 sum, int count) = (Interval.Empty, default, 0);
        foreach (ref readonly SatelliteState satellite in fleet.Satellites)
        {
            if (satellite.IsCommandable)
            {
                RtnState state = satellite.GuidanceState;
                (alongTrack, sum, count) = (alongTrack.With(state.PositionM.Y), sum + state.Components, count + 1);
            }
        }

        return (alongTrack, RelativeOrbit.ToMeanElements(new(1.0 / count * sum), fleet.Reference, configuration.Gravity));
    }

    private Extent ExtentOf(Formation nominal, ReadOnlySpan<int> slotIndices, in FleetState fleet, in InertialState reference)
    {
        Extent extent = Extent.Empty;
        for (int satellite = 0; satellite < fleet.Count; satellite++)
        {
            if (fleet[satellite].IsCommandable)
            {
                RtnState slot = nominal.Slots[slotIndices[satellite]].StateAt(reference, configuration.Gravity);
                extent =
                    nominal.Slots[slotIndices[satellite]].IsAtRest()
                        ? extent.With(slot.PositionM)
                        : WithAnOrbit(extent, ref slot, reference);
            }
        }

        return extent;
    }

    // What the satellites that cannot be commanded will sweep in about a day, but for those that are separated across track.
    private Interval SweptByMeasured(in FleetState fleet, double fromS)
    {
        Interval swept = Interval.Empty;
        foreach (ref readonly SatelliteState failed in fleet.Satellites)
        {
            if (failed.IsCommandable || failed.Uncertainty.HasStretch)
            {
                continue;
            }

            (RtnState state, InertialState reference) = (failed.GuidanceState, fleet.Reference);
            OrbitArc.Propagate(ref reference, configuration.Gravity, fromS, new(ref state), []);
            double startM = state.PositionM.Y;
            Interval orbit = WithAnOrbit(Extent.Empty, ref state, reference).AlongTrack;
            double driftM = DriftOrbits * (state.PositionM.Y - startM);
            double uncertaintyM = failed.Uncertainty.RadiusAfterM(fromS + (DriftOrbits / 4 * _periodS));
            swept = swept.With(orbit.LeastM + Math.Min(driftM, 0) - uncertaintyM)
                .With(orbit.MostM + Math.Max(driftM, 0) + uncertaintyM);
        }

        return swept;
    }

    // Lets a state fall for an orbit, and widens an extent by all the places that it passes.
    private Extent WithAnOrbit(Extent extent, ref RtnState state, InertialState reference)
    {
        extent = extent.With(state.PositionM);
        for (int sample = 0; sample < SweepSamplesPerOrbit; sample++)
        {
            OrbitArc.Propagate(ref reference, configuration.Gravity, _periodS / SweepSamplesPerOrbit, new(ref state), []);
            extent = extent.With(state.PositionM);
        }

        return extent;
    }

    private readonly record struct Extent(Interval Radial, Interval AlongTrack, Interval Normal)
    {
        public static Extent Empty => new(Interval.Empty, Interval.Empty, Interval.Empty);

        public Extent With(Vector3D positionM) =>
            new(Radial.With(positionM.X), AlongTrack.With(positionM.Y), Normal.With(positionM.Z));
    }

    private readonly record struct Interval(double LeastM, double MostM)
    {
        public static Interval Empty => new(double.PositiveInfinity, double.NegativeInfinity);

        public double MiddleM => (LeastM + MostM) / 2;

        public double WidthM => MostM - LeastM;

        public double FarthestFromM(double valueM) => Math.Max(MostM - valueM, valueM - LeastM);

        public Interval With(double valueM) => new(Math.Min(LeastM, valueM), Math.Max(MostM, valueM));
    }
}
