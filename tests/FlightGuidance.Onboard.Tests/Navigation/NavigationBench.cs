using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard.Navigation;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Onboard.Tests.Navigation;

/// <summary>
/// The navigation layer alone, with satellites that rest along track on a circular orbit, where they need no thrust. Anything
/// that the test adds to a position is a fault.
/// </summary>
internal sealed class NavigationBench
{
    public const double NoiseM = 0.01;

    private const double SpacingM = 20;

    private readonly FlightConfiguration _mission;
    private readonly NoiseStream _noise;
    private readonly ExpectedThrust[] _thrusts;
    private readonly bool[] _inService;

    public NavigationBench(int satellites, SensorKind sensors, int seed = 1, FaultSettings? faults = null)
    {
        _mission = Duo.Mission with
        {
            Satellites = [.. Enumerable.Repeat(Duo.Craft, satellites)],
            Formations =
                [new([.. Enumerable.Range(0, satellites).Select(satellite => new Slot(new(SlotM(satellite), default)))])],
            Navigation =
                new() { Sensors = sensors, PositionNoiseM = NoiseM, AbsoluteNoiseM = 2, UnmodelledAccelerationMps2 = 1e-9 },
            FaultManagement = faults ?? new(),
        };
        (Navigator, _noise) = (new(_mission), new((ulong)seed));
        ExpectedThrust idle = new(default, Attitude.ColdSkyPointing, BodyAxes.All, Duo.ThrustN / Duo.MassKg);
        (_thrusts, _inService) = ([.. Enumerable.Repeat(idle, satellites)], [.. Enumerable.Repeat(true, satellites)]);
    }

    public Navigator Navigator { get; }

    public long Tick { get; private set; }

    /// <summary>Every finding that had a symptom.</summary>
    public List<(long Tick, int Satellite, Finding Finding)> Symptoms { get; } = [];

    /// <summary>Added to every absolute fix, on inertial axes.</summary>
    public Vector3D FixErrorM { get; set; }

    /// <summary>Where the reference would be at the last tick, by Kepler.</summary>
    public InertialState TrueReference
    {
        get
        {
            (double sine, double cosine) = Math.SinCos(Duo.RateRadps * (Tick - 1));
            return new(Duo.RadiusM * new Vector3D(cosine, 0, sine), Duo.RateRadps * Duo.RadiusM * new Vector3D(-sine, 0, cosine));
        }
    }

    /// <summary>The estimate of a satellite less that of the first, less the same of their slots.</summary>
    public Vector3D ErrorM(int satellite) =>
        Navigator.Estimates[satellite].State.PositionM - Navigator.Estimates[0].State.PositionM - (SlotM(satellite) - SlotM(0));

    /// <summary>Runs for a time in which one satellite's measurements are off by a function of the time, or missing.</summary>
    public void Pass(int seconds, int faulty = 0, Func<int, Vector3D?>? errorM = null)
    {
        for (int second = 0; second < seconds; second++)
        {
            if (Tick++ > 0)
            {
                Navigator.Predict(_thrusts, _inService);
            }

            Vector3D?[] measuredM = [.. Enumerable.Range(0, _thrusts.Length).Select(satellite =>
                SlotM(satellite) + _noise.NextVector(NoiseM)
                + (satellite == faulty && errorM is not null ? errorM(second) : default(Vector3D)))];
            Navigator.Observe(Frame(measuredM), _thrusts);
            Symptoms.AddRange(Navigator.Findings.ToArray().Index().Where(entry => entry.Item.Symptom != Symptom.None)
                .Select(entry => (Tick, entry.Index, entry.Item)));
        }
    }

    private static Vector3D SlotM(int satellite) => new(0, SpacingM * satellite, 0);

    private SensorFrame Frame(Vector3D?[] measuredM)
    {
        if (_mission.Navigation.Sensors == SensorKind.Position)
        {
            return new(Tick - 1, measuredM.Select(positionM => new SatelliteReading(positionM)).ToArray());
        }

        RtnFrame frame = new(TrueReference, _mission.Gravity);
        Vector3D?[] offsetsM =
            [.. measuredM.Select(positionM => positionM is { } known ? frame.RotateToInertial(known) : (Vector3D?)null)];
        SatelliteReading[] readings = [.. offsetsM.Select(offsetM => new SatelliteReading(null)
        {
            InertialPositionM = TrueReference.PositionM + offsetM + FixErrorM + _noise.NextVector(2),
        })];
        IEnumerable<Baseline> everyPair =
            from first in Enumerable.Range(0, offsetsM.Length)
            from second in Enumerable.Range(0, first)
            where offsetsM[first] is not null && offsetsM[second] is not null
            select new Baseline(first, second, offsetsM[second]!.Value - offsetsM[first]!.Value);
        return new(Tick - 1, readings) { Baselines = everyPair.ToArray() };
    }
}
