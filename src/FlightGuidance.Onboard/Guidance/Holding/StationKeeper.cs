using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Holds stations with the thrust that they need in nonlinear J2, plus linear feedback. A pure fuel cost would ride the
/// edge of any tolerance; costing the departure from the needed thrust stays in the middle for almost the same fuel.
/// </summary>
internal sealed class StationKeeper(FlightConfiguration configuration, Fleet fleet)
{
    // Beyond this the way back is planned, with the keep-out. J2 alone moves a far station by a fraction of its offset.
    private const double CaptureM = 0.5;
    private const double CaptureFraction = 0.02;

    private readonly Matrix6[] _gains = new Matrix6[fleet.Count];
    private readonly Vector3D[] _accelerationsRtnMps2 = new Vector3D[fleet.Count];
    private Attitude _attitude;

    /// <summary>Null for a satellite that holds none.</summary>
    public Station?[] Stations { get; } = new Station?[fleet.Count];

    /// <summary>Whether a satellite has strayed too far for the feedback.</summary>
    public bool IsOffStation
    {
        get
        {
            for (int satellite = 0; satellite < fleet.Count; satellite++)
            {
                if (Stations[satellite] is { } station)
                {
                    Vector6 error = fleet[satellite].GuidanceState.Components - station.State.Components;
                    double errorM = Math.Max(error.Position.Length, error.Velocity.Length / fleet.MeanMotionRadps);
                    if (errorM > CaptureM + (CaptureFraction * station.OffsetM.Length))
                    {
                        return true;
                    }
                }
            }

            return false;
        }
    }

    public Vector3D AccelerationRtnMps2(int satellite) => _accelerationsRtnMps2[satellite];

    public void Begin(ReadOnlySpan<Station?> stations, in Attitude attitude)
    {
        stations.CopyTo(Stations);
        _attitude = attitude;
        for (int satellite = 0; satellite < fleet.Count; satellite++)
        {
            BodyAxes axes = configuration.Satellites[satellite].ThrustAxes;
            _gains[satellite] = satellite > 0 && axes == configuration.Satellites[satellite - 1].ThrustAxes
                ? _gains[satellite - 1]
                : RegulatorGain.For(axes, attitude, fleet.MeanMotionRadps, configuration.Guidance.StepS);
        }
    }

    /// <summary>Lets the anchors fall for a second.</summary>
    public void Advance(in OrbitArc second)
    {
        foreach (ref Station? entry in Stations.AsSpan())
        {
            if (entry is { IsFixed: false } station)
            {
                entry = station with { Anchor = second.Advance(station.Anchor, default) };
            }
        }
    }

    /// <summary>Sets the accelerations of the coming guidance step.</summary>
    public void Update()
    {
        for (int satellite = 0; satellite < fleet.Count; satellite++)
        {
            _accelerationsRtnMps2[satellite] = Stations[satellite] is { } station ? Steer(satellite, station) : default;
        }
    }

    /// <summary>The acceleration that keeps a satellite on its station over the coming step.</summary>
    public Vector3D FeedForwardRtnMps2(in Station station)
    {
        InertialState reference = fleet.Reference;
        Span<RtnState> fallen = [station.Anchor, station.State];
        OrbitArc.Propagate(ref reference, configuration.Gravity, configuration.Guidance.StepS, fallen, []);
        return HoldDemand.AccelerationFor(fallen[0].VelocityMps - fallen[1].VelocityMps, fleet.MeanMotionRadps, configuration.Guidance.StepS);
    }

    private Vector3D Steer(int satellite, in Station station)
    {
        Satellite craft = fleet[satellite];
        Vector3D wanted = _attitude.ToBody(FeedForwardRtnMps2(station) - craft.Filter.DisturbanceRtnMps2)
            - _gains[satellite].PositionOf(craft.GuidanceState.Components - station.State.Components);

        // The driver makes up for a thruster's scale, but not for what its tilt adds to the other axes.
        wanted -= craft.Filter.DeliveredBodyMps2(wanted) - wanted.Times(craft.Filter.Effectiveness);
        Vector3D limit = craft.AuthorityMps2;
        return _attitude.ToRtn(new(
            Math.Clamp(wanted.X, -limit.X, limit.X),
            Math.Clamp(wanted.Y, -limit.Y, limit.Y),
            Math.Clamp(wanted.Z, -limit.Z, limit.Z)));
    }
}
