using FlightGuidance.Onboard.Bodies;
using static FlightGuidance.Onboard.Model.AttitudeTuning;

namespace FlightGuidance.Onboard.Health;

/// <summary>Whether one body's attitude is known and, if the body has wheels, near the formation's attitude.</summary>
internal sealed class AttitudeHealth(int satellite, FlightConfiguration configuration)
{
    private readonly bool _hasWheels = configuration.Satellites[satellite].Body?.Wheels is not null;
    private int _badS;
    private int _goodS;

    /// <summary>True while the attitude readings are overdue, so that thrust would push in an unknown direction.</summary>
    public bool IsUnknown { get; private set; }

    public bool IsLost { get; private set; }

    /// <summary>Call once a second. A silent link brings no attitude, and is reported as the fault that it is.</summary>
    public void Observe(in BodyAttitude attitude, bool linkSilent, in EventWriter events)
    {
        double errorRad = _hasWheels ? attitude.ErrorRad : 0;
        IsUnknown = attitude.IsUnknown;
        _badS = (IsUnknown && !linkSilent) || errorRad > LostRad ? Math.Min(_badS + 1, int.MaxValue - 1) : 0;
        _goodS = !IsUnknown && errorRad < RegainedRad ? Math.Min(_goodS + 1, RegainedS) : 0;
        if (!IsLost && _badS > configuration.FaultManagement.SilenceS)
        {
            IsLost = true;
            events.Raise(FlightEventKind.FaultDetected, FlightReason.AttitudeLost, satellite);
        }
        else if (IsLost && _goodS == RegainedS)
        {
            IsLost = false;
            events.Raise(FlightEventKind.FaultCleared, FlightReason.AttitudeLost, satellite);
        }
    }
}
