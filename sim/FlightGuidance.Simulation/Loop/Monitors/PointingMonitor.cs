using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Bodies;
using FlightGuidance.Simulation.World.Faults;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>
/// Follows the angle of one pointing cone while the cone applies. A breach is excused from when a fault stops the body's wheels.
/// That of a cone about another satellite is excused from the first fault or order, after which keeping apart comes first.
/// </summary>
internal sealed class PointingMonitor : IRunMonitor
{
    private readonly RunState _run;
    private readonly FormationBodies _bodies;
    private readonly WindowMonitor _formations;
    private readonly int _satellite;
    private readonly PointingSpec _spec;
    private readonly PointingCone _cone;
    private readonly double _excusedAfterS;
    private WorstAngle? _worst;
    private WorstAngle? _worstUnexcused;

    public PointingMonitor(RunState run, FormationBodies bodies, WindowMonitor formations, int satellite, int cone)
    {
        (_run, _bodies, _formations, _satellite) = (run, bodies, formations, satellite);
        SatelliteSpec owner = run.Scenario.Satellites[satellite];
        (_spec, _cone) = (owner.Body!.Pointing[cone], run.Configuration.Satellites[satellite].Body!.Pointing[cone]);
        IEnumerable<double> excusesS = _cone.Target == PointingTarget.Satellite
            ? run.Scenario.Faults.Select(fault => fault.AtS).Concat(run.Scenario.Orders.Select(order => order.AtS))
            : run.Scenario.Faults.Where(fault => fault.Satellite == owner.Name && fault.Kind.StopsWheels())
                .Select(fault => fault.AtS);
        _excusedAfterS = excusesS.Append(double.PositiveInfinity).Min();
    }

    public PointingSummary Summary =>
        new(_run.Scenario.Satellites[_satellite].Name, _spec.Name, _worst?.LimitDeg ?? _spec.WithinDeg ?? _spec.BeyondDeg ?? 0)
        {
            Worst = _worst,
            WorstUnexcused = _worstUnexcused,
        };

    /// <summary>With guidance off, the satellites keep the attitude of their first formation.</summary>
    private int? HeldFormation => !_run.Scenario.Guidance.Enabled ? _run.Configuration.InitialFormation
        : _run.Mode is FlightMode.Hold or FlightMode.Drift ? _formations.Present
        : null;

    public void BeforeStep() => Measure();

    public void OnEnd() => Measure();

    private void Measure()
    {
        if (!_cone.Formations.IsEmpty && !(HeldFormation is { } held && _cone.Formations.Contains(held)))
        {
            return;
        }

        double angleRad = FormationGeometry.AngleRad(_cone, _satellite, _bodies.Poses, _bodies.SunM);
        WorstAngle now = WorstAngle.Of(_spec, angleRad, _run.World.TimeS);
        _worst = now.WorseOf(_worst);
        _worstUnexcused = now.AtS <= _excusedAfterS ? _worst : _worstUnexcused;
    }
}
