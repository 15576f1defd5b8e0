using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard.Navigation;

namespace FlightGuidance.Onboard.FaultManagement;

/// <summary>Decides, from one satellite's readings and residuals, whether guidance can rely on it.</summary>
internal sealed class SatelliteHealth(int index, RelativeFilter filter, FlightConfiguration configuration, EventLog events)
{
    // No satellite of a close formation is this far from the reference.
    private const double FarthestM = 1e6;

    // Dead reckoning steers a satellite until its 3σ error reaches this fraction of the keep-out.
    private const double BlindFraction = 0.1;

    private readonly FaultSettings _settings = configuration.FaultManagement;
    private readonly ResidualMonitor _monitor = new(filter, configuration.FaultManagement, configuration.Satellites[index]);
    private FlightReason? _navigationFault;
    private FlightReason? _thrustFault;
    private BodyAxes _suspectAxes;
    private bool _lost;
    private bool _condemned;
    private int _unmeasuredS;
    private int _invalidS;
    private int _silentS;
    private int _untestedS;

    public TestFiring Test { get; } = new(filter, configuration.Satellites[index]);

    /// <summary>Why the satellite is out of service, or null while it is in.</summary>
    public FlightReason? Failure => _lost ? FlightReason.SatelliteLost : _thrustFault;

    /// <summary>True while its state is only predicted.</summary>
    public bool IsUnobserved => _navigationFault is not null || _lost;

    /// <summary>The thrusters that may have power. A silent satellite gets no commands, so that its path stays known.</summary>
    public BodyAxes PoweredAxes =>
        _silentS > 0 ? BodyAxes.None : Failure is null ? configuration.Satellites[index].ThrustAxes : Test.PoweredAxes;

    /// <summary>The fraction of its thrust that a thruster must give for the satellite to return to service.</summary>
    public double NeededEffectiveness { get; set; }

    /// <summary>Call once a second, after the filter's prediction.</summary>
    public void Observe(in SatelliteReading reading, Vector3D expectedBodyMps2, in Attitude attitude)
    {
        bool usable = reading.PositionRtnM is { Length: < FarthestM } && reading.AgeS is >= 0 and <= RelativeFilter.MostAgeS;
        Finding finding = _monitor.Observe(usable ? reading.PositionRtnM : null, reading.AgeS, expectedBodyMps2, attitude);
        if (!_settings.Enabled)
        {
            return;
        }

        _unmeasuredS = usable ? 0 : Math.Min(_unmeasuredS + 1, int.MaxValue - 1);
        _invalidS = usable ? 0 : _invalidS + (reading.PositionRtnM is null || _navigationFault is not null ? 0 : 1);
        _silentS = reading.LinkSilent ? Math.Min(_silentS + 1, int.MaxValue - 1) : 0;
        WatchContact(usable);
        WatchReports(reading.ReportedFailedAxes);
        Act(finding);
        AdvanceTest();
    }

    /// <summary>Starts a test firing if one is due, given how near the nearest other satellite is.</summary>
    public void TestIfDue(double nearestM)
    {
        // A thruster that may be stuck pushes hard until it is found again, so its test is a last resort and needs room.
        bool due = _thrustFault == FlightReason.ThrustStuck
            ? _untestedS >= _settings.RecoveryWaitS && nearestM > 2 * configuration.Guidance.KeepOutM
            : _untestedS >= _settings.ProbeIntervalS;
        if (due && _thrustFault is not (null or FlightReason.ThrustFaultReported) && !_condemned && !IsUnobserved
            && !Test.IsRunning)
        {
            Test.Begin(_suspectAxes);
        }
    }

    private void WatchContact(bool measured)
    {
        bool blind = !measured && _navigationFault is not null
            && 3 * filter.PositionSigmaM.Length > BlindFraction * configuration.Guidance.KeepOutM;
        if (!_lost && (_silentS > _settings.SilenceS || blind))
        {
            _lost = true;
            events.Raise(FlightEventKind.FaultDetected, FlightReason.SatelliteLost, index);
        }
        else if (_lost && _silentS == 0 && measured)
        {
            _lost = false;
            events.Raise(FlightEventKind.FaultCleared, FlightReason.SatelliteLost, index);
        }

        if (_navigationFault is null && _silentS == 0
            && (_unmeasuredS > _settings.SilenceS || _invalidS > _settings.PersistenceS) && !_lost)
        {
            _navigationFault = _invalidS > 0 ? FlightReason.NavigationInvalid : FlightReason.NavigationOutage;
            events.Raise(FlightEventKind.FaultDetected, _navigationFault.Value, index);
        }
        else if (_navigationFault is { } reason && measured)
        {
            _navigationFault = null;
            events.Raise(FlightEventKind.FaultCleared, reason, index);
        }
    }

    private void WatchReports(BodyAxes failedAxes)
    {
        bool reported = (failedAxes & configuration.Satellites[index].ThrustAxes) != 0;
        if (reported && _thrustFault != FlightReason.ThrustFaultReported)
        {
            Fail(FlightReason.ThrustFaultReported, failedAxes);
        }
        else if (!reported && _thrustFault == FlightReason.ThrustFaultReported)
        {
            for (int axis = 0; axis < BodyAxis.Count; axis++)
            {
                filter.RestartThruster(axis, 1, configuration.Thrusters.ScaleError);
            }

            Recover(1);
        }
    }

    private void Act(Finding finding)
    {
        if (finding is Finding.Jump or Finding.JumpOver)
        {
            events.Raise(
                finding == Finding.Jump ? FlightEventKind.FaultDetected : FlightEventKind.FaultCleared,
                FlightReason.NavigationJump,
                index);
        }
        else if (finding == Finding.ThrustFault && Failure is null)
        {
            _condemned = _monitor.ThrustFault.IsSurelyStuck;
            Fail(_monitor.ThrustFault.Reason, _monitor.ThrustFault.Axes);
        }
        else if (finding == Finding.ThrustFault && Test.IsRunning)
        {
            // The filter expects any effectiveness in a test, so what it cannot follow is thrust that was not commanded.
            _condemned = true;
            Fail(FlightReason.ThrustStuck, Test.PoweredAxes);
        }
    }

    private void AdvanceTest()
    {
        _untestedS = Test.IsRunning || _thrustFault is null ? 0 : Math.Min(_untestedS + 1, int.MaxValue - 1);
        if (IsUnobserved)
        {
            Test.Abandon();
        }
        else if (Test.IsRunning)
        {
            _suspectAxes = Test.PoweredAxes;
            if (Test.Advance(NeededEffectiveness))
            {
                Recover(Test.Effectiveness);
            }
        }
    }

    private void Fail(FlightReason reason, BodyAxes axes)
    {
        (_thrustFault, _suspectAxes) = (reason, axes);
        Test.Abandon();
        events.Raise(FlightEventKind.FaultDetected, reason, index);
    }

    private void Recover(double effectiveness)
    {
        events.Raise(FlightEventKind.FaultCleared, _thrustFault.GetValueOrDefault(), index, effectiveness);
        (_thrustFault, _condemned) = (null, false);
    }
}
