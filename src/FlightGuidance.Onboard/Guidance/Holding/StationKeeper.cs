using static FlightGuidance.Onboard.Model.HoldTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Holds stations with the feed-forward thrust that they need in nonlinear J2, plus linear feedback. A cost on fuel alone would
/// ride the edge of any tolerance. A cost on the departure from the feed-forward stays in the middle, for almost the same fuel.
/// </summary>
internal sealed class StationKeeper
{
    private const double NoShare = 1e-6;

    private readonly FlightConfiguration _configuration;
    private readonly MissionScale _scale;
    private readonly Regulator[] _regulators;
    private readonly Vector3D[] _accelerationsRtnMps2;
    private readonly OrbitArc[] _preview = new OrbitArc[PreviewSamples];
    private readonly (BodyAxes Axes, HoldGainSchedule Temper)?[] _designs;

    // The rate of the circular orbit that the regulators are designed for.
    private double _rateRadps;

    public StationKeeper(FlightConfiguration configuration)
    {
        int count = configuration.Satellites.Length;
        (_configuration, _scale) = (configuration, new(configuration));
        (Stations, SlotIndices) = (new Station?[count], new int[count]);
        _accelerationsRtnMps2 = new Vector3D[count];
        _rateRadps = _scale.MeanMotionRadps;
        _designs = new (BodyAxes, HoldGainSchedule)?[count];
        _regulators = new Regulator[count];
        for (int satellite = 0; satellite < count; satellite++)
        {
            _regulators[satellite] = new();
        }
    }

    /// <summary>Each satellite's station, or null if it holds none.</summary>
    public Station?[] Stations { get; }

    /// <summary>For each satellite that has a station, the index of the formation's slot that the station is.</summary>
    public int[] SlotIndices { get; }

    public Attitude Attitude { get; private set; }

    private double SampleS =>
        (double)Regulator.StepsPerSample(_rateRadps, _configuration.Guidance.StepS) * _configuration.Guidance.StepS;

    /// <summary>Whether a satellite has strayed too far for the feedback.</summary>
    public bool IsOffStation(in FleetState fleet)
    {
        for (int satellite = 0; satellite < fleet.Count; satellite++)
        {
            if (Stations[satellite] is { } station)
            {
                Vector6 error = fleet[satellite].GuidanceState.Components - station.State.Components;
                double errorM = Math.Max(error.Position.Length, error.Velocity.Length / (FeedbackBandwidthRatio * _rateRadps));
                if (errorM > _scale.CaptureM + (CaptureFraction * station.OffsetM.Length))
                {
                    return true;
                }
            }
        }

        return false;
    }

    public Vector3D AccelerationRtnMps2(int satellite) => _accelerationsRtnMps2[satellite];

    public void Begin(ReadOnlySpan<Station?> stations, ReadOnlySpan<int> slotIndices, in Attitude attitude)
    {
        stations.CopyTo(Stations);
        slotIndices.CopyTo(SlotIndices);
        Attitude = attitude;
        Array.Clear(_designs);
    }

    /// <summary>Propagates the stations' free-fall points by one second.</summary>
    public void Advance(in OrbitArc second)
    {
        foreach (ref Station? entry in Stations.AsSpan())
        {
            if (entry is { IsFixed: false } station)
            {
                entry = station with { FreeFallPoint = second.Advance(station.FreeFallPoint, default) };
            }
        }
    }

    /// <summary>Sets the accelerations of the coming guidance step.</summary>
    public void Update(long tick, in FleetState fleet)
    {
        double rateRadps = _configuration.Gravity.CircularRateRadps(fleet.Reference.PositionM);
        if (Math.Abs(rateRadps - _rateRadps) > RedesignShare * _rateRadps)
        {
            _rateRadps = rateRadps;
            Array.Clear(_designs);
        }

        for (int sample = 0; sample < _preview.Length; sample++)
        {
            _preview[sample] = new(sample == 0 ? fleet.Reference : _preview[sample - 1].End, _configuration.Gravity, SampleS);
        }

        for (int satellite = 0; satellite < Stations.Length; satellite++)
        {
            _accelerationsRtnMps2[satellite] =
                Stations[satellite] is { } station ? CommandedAccelerationRtnMps2(tick, satellite, station, fleet) : default;
        }
    }

    /// <summary>The acceleration that keeps a satellite on its station over the coming step.</summary>
    public Vector3D FeedForwardRtnMps2(in Station station, InertialState reference)
    {
        double turnRadps = new RtnFrame(reference, default(Vector3D)).RateRtnRadps.Z;
        Span<RtnState> fallen = [station.FreeFallPoint, station.State];
        OrbitArc.Propagate(ref reference, _configuration.Gravity, _configuration.Guidance.StepS, fallen, []);
        return HoldDemand.AccelerationFor(
            fallen[0].VelocityMps - fallen[1].VelocityMps, turnRadps, _configuration.Guidance.StepS);
    }

    private void Design(long tick, int satellite, BodyAxes axes)
    {
        bool isLearning = _configuration.Thrusters.MisalignmentRad > 0 && LacksRadialThrust(axes);
        HoldGainSchedule gains = isLearning ? HoldGainSchedule.After(tick / _scale.PeriodS) : HoldGainSchedule.Steady;
        if (_designs[satellite] is not var (designedAxes, designedGains) || designedAxes != axes || designedGains != gains)
        {
            _regulators[satellite].Design(axes, Attitude, _rateRadps, _configuration.Guidance.StepS, gains);
            _designs[satellite] = (axes, gains);
        }
    }

    private bool LacksRadialThrust(BodyAxes axes) => Attitude.ToBody(Vector3D.Unit(0)).Times(axes.Indicator()).Length < NoShare;

    private Vector3D CommandedAccelerationRtnMps2(long tick, int satellite, in Station station, in FleetState fleet)
    {
        ref readonly SatelliteState craft = ref fleet[satellite];
        BodyAxes axes = craft.Capability.SteeringAxes;
        Design(tick, satellite, axes);
        Regulator regulator = _regulators[satellite];
        Vector3D feedForward = FeedForwardRtnMps2(station, fleet.Reference);
        Vector3D uncommanded = craft.UncommandedAccelerationRtnMps2(feedForward, Attitude);
        Vector6 error = craft.GuidanceState.Components - station.State.Components;
        if (LacksRadialThrust(axes))
        {
            // The gravity gradient balances a steady radial force a at an offset of −a / (3 n²), so the satellite settles there.
            error += uncommanded.X / (3 * _rateRadps * _rateRadps) * Vector6.Unit(0);
            uncommanded = uncommanded with { X = 0 };
        }

        Vector3D wanted = Attitude.ToBody(feedForward - uncommanded) + regulator.FeedbackBodyMps2(error);

        // The free-fall point needs no thrust, so only the offset causes a disturbance. That disturbance barely depends on where
        // the free-fall point is.
        Vector3D unpowered = (~axes).Indicator();
        for (int sample = 0; sample < _preview.Length && unpowered != default; sample++)
        {
            Vector3D changeMps = _preview[sample].Advance(new(station.OffsetM, default), default).VelocityMps;
            Vector3D push = Attitude.ToBody(uncommanded + (changeMps / SampleS)).Times(unpowered);
            wanted += regulator.PreviewBodyMps2(sample, Attitude.ToRtn(push));
        }

        Vector3D limit = craft.Actuators.AuthorityMps2;
        return Attitude.ToRtn(new(
            Math.Clamp(wanted.X, -limit.X, limit.X),
            Math.Clamp(wanted.Y, -limit.Y, limit.Y),
            Math.Clamp(wanted.Z, -limit.Z, limit.Z)));
    }
}
