using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Bodies;
using FlightGuidance.Simulation.World.Faults;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>
/// Follows the angle of one pointing cone while the cone applies. A breach is excused from when a fault stops the body's wheels.
/// That of a cone about another satellite is excused from when a fault impairs either of the two, or a fault or an order leads to
/// an escape, in which keeping apart comes first.
/// </summary>
internal sealed class PointingMonitor : IRunMonitor
{
    private readonly RunState _run;
    private readonly FormationBodies _bodies;
    private readonly WindowMonitor _formations;
    private readonly int _satellite;
    private readonly PointingSpec _spec;
    private readonly PointingCone _cone;
    private readonly double _escapeExcusesAfterS;
    private double _excusedAfterS;
    private WorstAngle? _worst;
    private WorstAngle? _worstUnexcused;

    public PointingMonitor(RunState run, FormationBodies bodies, WindowMonitor formations, int satellite, int cone)
    {
        (_run, _bodies, _formations, _satellite) = (run, bodies, formations, satellite);
        SatelliteSpec owner = run.Scenario.Satellites[satellite];
        (_spec, _cone) = (owner.Body!.Pointing[cone], run.Configuration.Satellites[satellite].Body!.Pointing[cone]);
        bool isLink = _cone.Target == PointingTarget.Satellite;
        bool Excuses(FaultSpec fault) => isLink
            ? (fault.Satellite == owner.Name || fault.Satellite == _spec.Target) && fault.Kind.ImpairsControl()
            : fault.Satellite == owner.Name && fault.Kind.StopsWheels();
        _excusedAfterS = EarliestS(run.Scenario.Faults.Where(Excuses).Select(fault => fault.AtS));
        _escapeExcusesAfterS = isLink
            ? EarliestS(run.Scenario.Faults.Select(fault => fault.AtS).Concat(run.Scenario.Orders.Select(order => order.AtS)))
            : double.PositiveInfinity;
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

    private static double EarliestS(IEnumerable<double> timesS) => timesS.Append(double.PositiveInfinity).Min();

    private void Measure()
    {
        if (_run.Mode is FlightMode.Escape or FlightMode.Safe or FlightMode.Backup && _run.World.TimeS >= _escapeExcusesAfterS)
        {
            _excusedAfterS = Math.Min(_excusedAfterS, _run.World.TimeS);
        }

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
