using static FlightGuidance.Onboard.Model.HoldTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Holds stations with the thrust that they need in nonlinear J2, plus linear feedback. A pure fuel cost would ride the
/// edge of any tolerance; costing the departure from the needed thrust stays in the middle for almost the same fuel.
/// </summary>
internal sealed class StationKeeper
{
    private readonly FlightConfiguration _configuration;
    private readonly MissionScale _scale;
    private readonly Regulator[] _regulators;
    private readonly Vector3D[] _accelerationsRtnMps2;
    private readonly OrbitArc[] _preview = new OrbitArc[PreviewSamples];
    private double _sampleS;

    // The rate of the circular orbit that the regulators are designed for.
    private double _rateRadps;

    public StationKeeper(FlightConfiguration configuration)
    {
        int count = configuration.Satellites.Length;
        (_configuration, _scale) = (configuration, new(configuration));
        Stations = new Station?[count];
        _accelerationsRtnMps2 = new Vector3D[count];
        _rateRadps = _scale.MeanMotionRadps;
        _regulators = new Regulator[count];
        for (int satellite = 0; satellite < count; satellite++)
        {
            _regulators[satellite] = new();
        }
    }

    /// <summary>Null for a satellite that holds none.</summary>
    public Station?[] Stations { get; }

    public Attitude Attitude { get; private set; }

    /// <summary>Whether a satellite has strayed too far for the feedback.</summary>
    public bool IsOffStation(in FleetState fleet)
    {
        for (int satellite = 0; satellite < fleet.Count; satellite++)
        {
            if (Stations[satellite] is { } station)
            {
                Vector6 error = fleet[satellite].GuidanceState.Components - station.State.Components;
                double errorM = Math.Max(error.Position.Length, error.Velocity.Length / (FeedbackSpeed * _rateRadps));
                if (errorM > _scale.CaptureM + (CaptureFraction * station.OffsetM.Length))
                {
                    return true;
                }
            }
        }

        return false;
    }

    public Vector3D AccelerationRtnMps2(int satellite) => _accelerationsRtnMps2[satellite];

    public void Begin(ReadOnlySpan<Station?> stations, in Attitude attitude)
    {
        stations.CopyTo(Stations);
        Attitude = attitude;
        DesignRegulators();
    }

    /// <summary>Lets the carriers fall for a second.</summary>
    public void Advance(in OrbitArc second)
    {
        foreach (ref Station? entry in Stations.AsSpan())
        {
            if (entry is { IsFixed: false } station)
            {
                entry = station with { Carrier = second.Advance(station.Carrier, default) };
            }
        }
    }

    /// <summary>Sets the accelerations of the coming guidance step.</summary>
    public void Update(in FleetState fleet)
    {
        double rateRadps = _configuration.Gravity.CircularRateRadps(fleet.Reference.PositionM);
        if (Math.Abs(rateRadps - _rateRadps) > RedesignShare * _rateRadps)
        {
            _rateRadps = rateRadps;
            DesignRegulators();
        }

        for (int sample = 0; sample < _preview.Length; sample++)
        {
            _preview[sample] = new(sample == 0 ? fleet.Reference : _preview[sample - 1].End, _configuration.Gravity, _sampleS);
        }

        for (int satellite = 0; satellite < Stations.Length; satellite++)
        {
            _accelerationsRtnMps2[satellite] = Stations[satellite] is { } station ? Steer(satellite, station, fleet) : default;
        }
    }

    /// <summary>The acceleration that keeps a satellite on its station over the coming step.</summary>
    public Vector3D FeedForwardRtnMps2(in Station station, InertialState reference)
    {
        double turnRadps = new RtnFrame(reference, default(Vector3D)).RateRtnRadps.Z;
        Span<RtnState> fallen = [station.Carrier, station.State];
        OrbitArc.Propagate(ref reference, _configuration.Gravity, _configuration.Guidance.StepS, fallen, []);
        return HoldDemand.AccelerationFor(
            fallen[0].VelocityMps - fallen[1].VelocityMps, turnRadps, _configuration.Guidance.StepS);
    }

    private void DesignRegulators()
    {
        int stepS = _configuration.Guidance.StepS;
        _sampleS = (double)Regulator.StepsPerSample(_rateRadps, stepS) * stepS;
        for (int satellite = 0; satellite < Stations.Length; satellite++)
        {
            _regulators[satellite].Design(_configuration.Satellites[satellite].ThrustAxes, Attitude, _rateRadps, stepS);
        }
    }

    private Vector3D Steer(int satellite, in Station station, in FleetState fleet)
    {
        ref readonly SatelliteState craft = ref fleet[satellite];
        Regulator regulator = _regulators[satellite];
        Vector3D feedForward = FeedForwardRtnMps2(station, fleet.Reference);
        Vector3D stray = craft.StrayAccelerationRtnMps2(feedForward, Attitude);
        Vector3D wanted = Attitude.ToBody(feedForward - stray)
            + regulator.FeedbackBodyMps2(craft.GuidanceState.Components - station.State.Components);

        // The carrier's own fall is no push. What the offset adds to it barely depends on where the carrier is.
        Vector3D unpowered = (~_configuration.Satellites[satellite].ThrustAxes).Indicator();
        for (int sample = 0; sample < _preview.Length && unpowered != default; sample++)
        {
            Vector3D changeMps = _preview[sample].Advance(new(station.OffsetM, default), default).VelocityMps;
            Vector3D push = Attitude.ToBody(stray + (changeMps / _sampleS)).Times(unpowered);
            wanted += regulator.PreviewBodyMps2(sample, Attitude.ToRtn(push));
        }

        Vector3D limit = craft.Actuators.AuthorityMps2;
        return Attitude.ToRtn(new(
            Math.Clamp(wanted.X, -limit.X, limit.X),
            Math.Clamp(wanted.Y, -limit.Y, limit.Y),
            Math.Clamp(wanted.Z, -limit.Z, limit.Z)));
    }
}
