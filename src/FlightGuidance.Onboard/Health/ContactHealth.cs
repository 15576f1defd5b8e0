using FlightGuidance.Onboard.Navigation;
using static FlightGuidance.Onboard.Model.HealthTuning;

namespace FlightGuidance.Onboard.Health;

/// <summary>Whether one satellite is heard and measured.</summary>
internal sealed class ContactHealth(int satellite, FlightConfiguration configuration, double blindM, double deadReckoningS)
{
    private readonly FaultSettings _settings = configuration.FaultManagement;
    private readonly int _outageS = Detectability.OutageS(configuration);
    private FlightReason? _navigationFault;
    private int _invalidS;
    private int _silentS;

    // The count starts below zero, because the first measurement may arrive with the greatest latency allowed.
    private int _unmeasuredS = -SatelliteReading.MostAgeS;

    /// <summary>True while the link has been silent for too long, or the position is too uncertain to steer by.</summary>
    public bool IsLost { get; private set; }

    public bool IsSilent => _silentS > 0;

    /// <summary>True while its state is only predicted.</summary>
    public bool IsUnobserved => _navigationFault is not null || IsLost;

    public DetectorLevels AddCounts(in DetectorLevels levels) =>
        levels with { UnmeasuredS = Math.Max(0, _unmeasuredS), SilentS = _silentS };

    public void Observe(
        bool linkSilent, MeasurementStatus measurement, Vector3D positionSigmaM, bool othersCanEscape, in EventWriter events)
    {
        bool measured = measurement == MeasurementStatus.Usable;
        _unmeasuredS = measured ? 0 : Math.Min(_unmeasuredS + 1, int.MaxValue - 1);
        _invalidS = measured ? 0 : _invalidS + (measurement == MeasurementStatus.Invalid && _navigationFault is null ? 1 : 0);
        _silentS = linkSilent ? Math.Min(_silentS + 1, int.MaxValue - 1) : 0;

        // The covariance leaves out a thruster fault, which cannot be seen without measurements. So dead reckoning also has a
        // time limit, after which the satellite coasts and its path no longer depends on its thrusters.
        bool blind = !measured && _navigationFault is not null
            && (MarginSigmas * positionSigmaM.Length > blindM || (othersCanEscape && _unmeasuredS > deadReckoningS));
        if (!IsLost && (_silentS > _settings.SilenceS || blind || measurement == MeasurementStatus.Senseless))
        {
            IsLost = true;
            events.Raise(FlightEventKind.FaultDetected, FlightReason.SatelliteLost, satellite);
        }
        else if (IsLost && !IsSilent && measured)
        {
            IsLost = false;
            events.Raise(FlightEventKind.FaultCleared, FlightReason.SatelliteLost, satellite);
        }

        if (!IsUnobserved && !IsSilent && (_unmeasuredS > _outageS || _invalidS > _settings.PersistenceS))
        {
            _navigationFault = _invalidS > 0 ? FlightReason.NavigationInvalid : FlightReason.NavigationOutage;
            events.Raise(FlightEventKind.FaultDetected, _navigationFault.Value, satellite);
        }
        else if (_navigationFault is { } reason && measured)
        {
            _navigationFault = null;
            events.Raise(FlightEventKind.FaultCleared, reason, satellite);
        }
    }
}
