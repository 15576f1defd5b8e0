using System.Collections.Immutable;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.World.Bodies;
using FlightGuidance.Simulation.World.Hardware;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>
/// Adds up the time for which each satellite's plumes strike each other satellite. A plume is an unbounded cone from the centre
/// of mass, against the thrust. The geometry is that at the end of each step.
/// </summary>
internal sealed class PlumeMonitor(RunState run, FormationBodies bodies) : IRunMonitor
{
    private readonly FormationGeometry _geometry = new(run.Scenario);
    private readonly double[] _tanHalfAngles =
        [.. run.Configuration.Satellites.Select(satellite => Math.Tan(satellite.Body?.PlumeHalfAngleRad ?? 0))];

    private readonly SortedDictionary<(int From, int Onto), (double DurationS, double FirstAtS)> _strikes = [];

    /// <summary>One for each ordered pair that had a strike.</summary>
    public ImmutableArray<PlumeSummary> Summaries =>
    [
        .. _strikes.Select(strike => new PlumeSummary(
            run.Scenario.Satellites[strike.Key.From].Name,
            run.Scenario.Satellites[strike.Key.Onto].Name,
            strike.Value.DurationS,
            strike.Value.FirstAtS)),
    ];

    public void AfterStep(double lengthS)
    {
        for (int from = 0; from < _tanHalfAngles.Length; from++)
        {
            for (int onto = 0; _tanHalfAngles[from] > 0 && onto < _tanHalfAngles.Length; onto++)
            {
                if (onto != from && Strike(from, onto) is var (startS, endS) && endS > startS)
                {
                    (double durationS, double firstAtS) = _strikes.GetValueOrDefault((from, onto), (0, startS));
                    _strikes[(from, onto)] = (durationS + endS - startS, firstAtS);
                }
            }
        }
    }

    /// <summary>From the first start to the last end of the latest step's firings that strike a satellite.</summary>
    private (double StartS, double EndS) Strike(int from, int onto)
    {
        Propulsion propulsion = run.World.Propulsion[from];
        (double startS, double endS) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (ref readonly Firing firing in propulsion.StepFirings)
        {
            Vector3D impulseNs =
                firing.Axis == Firing.Steered ? propulsion.StepImpulseBodyNs : firing.ImpulseNs * Vector3D.Unit(firing.Axis);
            if (impulseNs.Length > 0 && _geometry.IsInCone(
                bodies.Poses, from, onto, bodies.Poses[from].Attitude.Rotate(-impulseNs.Normalised()), _tanHalfAngles[from]))
            {
                (startS, endS) = (Math.Min(startS, firing.StartS), Math.Max(endS, firing.EndS));
            }
        }

        return (startS, endS);
    }
}
