using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;

namespace FlightGuidance.Simulation.World.Hardware;

/// <summary>The direction of a steered thruster, which is fixed on the RTN axes during a tick and turns between ticks.</summary>
internal sealed class ThrusterGimbal(double? turnRateDegps)
{
    private readonly double _maxTurnPerTickRad = double.DegreesToRadians(turnRateDegps ?? 180);
    private Vector3D? _directionRtn;
    private Vector3D? _targetBody;

    /// <summary>
    /// Aims at the commanded pointing, or else along the commanded thrust. With neither, the thruster stays as it is.
    /// </summary>
    public void Command(in ThrustCommand command)
    {
        Vector3D target = command.PointingBody.Length > 0 ? command.PointingBody : command.ThrustBodyN;
        _targetBody = double.IsNormal(target.Length) ? target.Normalised() : null;
    }

    /// <summary>The direction during the latest tick.</summary>
    public Vector3D DirectionBody(in Attitude attitude)
    {
        Vector3D directionRtn = _directionRtn ?? attitude.YAxisRtn;
        if (_targetBody is { } target)
        {
            directionRtn = directionRtn.TurnedTowards(attitude.ToRtn(target), _maxTurnPerTickRad);
        }

        (_directionRtn, _targetBody) = (directionRtn, null);
        return attitude.ToBody(directionRtn);
    }
}
