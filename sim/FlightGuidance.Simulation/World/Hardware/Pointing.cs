using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;

namespace FlightGuidance.Simulation.World.Hardware;

/// <summary>Where a steered thruster pushes. That is fixed on the RTN axes during a second, and turns between seconds.</summary>
internal sealed class Pointing(double? turnRateDegps)
{
    private readonly double _mostTurnRad = double.DegreesToRadians(turnRateDegps ?? 180);
    private Vector3D? _directionRtn;
    private Vector3D? _targetBody;

    /// <summary>With no pointing it turns towards the thrust, and with neither it stays.</summary>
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
            directionRtn = directionRtn.TurnedTowards(attitude.ToRtn(target), _mostTurnRad);
        }

        (_directionRtn, _targetBody) = (directionRtn, null);
        return attitude.ToBody(directionRtn);
    }
}
