using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.World.Bodies;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>Follows one body's pointing error, the momentum of its wheels and its eclipses.</summary>
internal sealed class BodyMonitor(RunState run, FormationBodies bodies, int satellite, SatelliteBody body) : IRunMonitor
{
    private (double AngleRad, double AtS)? _worstError;
    private bool _hasLostAttitude;
    private double _momentumNms;
    private int _eclipses;
    private double _eclipseS;
    private double _thisEclipseS;
    private double _longestEclipseS;

    public BodySummary Summary
    {
        get
        {
            double? limitNms = run.Scenario.Satellites[satellite].Body?.Wheels?.MaxMomentumNms;
            return new(run.Scenario.Satellites[satellite].Name)
            {
                PointingErrorDeg = _worstError is { } worst ? double.RadiansToDegrees(worst.AngleRad) : null,
                PointingErrorAtS = _worstError?.AtS,
                WheelMomentumNms = limitNms is null ? null : _momentumNms,
                WheelMomentumShare = _momentumNms / limitNms,
                Eclipses = _eclipses,
                EclipseS = _eclipseS,
                LongestEclipseS = _longestEclipseS,
            };
        }
    }

    public void AfterStep(double lengthS)
    {
        _hasLostAttitude |= run.World.Faults[satellite].AttitudeLost;
        if (!_hasLostAttitude && body.PointingErrorRad(run.World.TimeS) is var errorRad && !(errorRad <= _worstError?.AngleRad))
        {
            _worstError = (errorRad, run.World.TimeS);
        }

        Vector3D wheelsNms = body.WheelMomentumNms.Magnitudes();
        _momentumNms = Math.Max(Math.Max(_momentumNms, wheelsNms.X), Math.Max(wheelsNms.Y, wheelsNms.Z));

        if (bodies.IsSunlit(satellite))
        {
            _thisEclipseS = 0;
            return;
        }

        _eclipses += _thisEclipseS == 0 ? 1 : 0;
        _eclipseS += lengthS;
        _thisEclipseS += lengthS;
        _longestEclipseS = Math.Max(_longestEclipseS, _thisEclipseS);
    }
}
