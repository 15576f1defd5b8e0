using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard.Guidance;
using FlightGuidance.Onboard.Navigation;

namespace FlightGuidance.Onboard.FaultManagement;

/// <summary>Decides, from one satellite's readings and residuals, whether guidance can rely on it.</summary>
internal sealed class SatelliteHealth(int index, RelativeFilter filter, FlightConfiguration configuration, EventLog events)
{
    // No satellite of a close formation is this far from the reference.
    private const double FarthestM = 1e6;

    // Dead reckoning steers a satellite until its 3σ error reaches this fraction of the keep-out.
    private const double BlindFraction = 0.1;
    private const double LeastBlindM = 0.5;

    private const double WeakEffectiveness = 0.85;

    // A failed thruster may come back at any time.
    private const double DraftedWanderPerRootS = 0.02;

    private readonly FaultSettings _settings = configuration.FaultManagement;
    private readonly ResidualMonitor _monitor = new(filter, configuration.FaultManagement, configuration.Satellites[index]);
    private FlightReason? _navigationFault;
    private FlightReason? _thrustFault;
    private BodyAxes _suspectAxes;
    private bool _lost;
    private bool _condemned;
    private int _invalidS;
    private int _silentS;
    private int _untestedS;

    // The first measurement may be as late as any other.
    private int _unmeasuredS = -RelativeFilter.MostAgeS;

    public TestFiring Test { get; } =
        new(filter, configuration.Satellites[index] with { MaxThrustN = UsableThrust.OfN(configuration, index) });

    /// <summary>Why the satellite is out of service, or null while it is in.</summary>
    public FlightReason? Failure => _lost ? FlightReason.SatelliteLost : _thrustFault;

    /// <summary>True while its state is only predicted.</summary>
    public bool IsUnobserved => _navigationFault is not null || _lost;

    /// <summary>True while guidance uses the thrusters of a satellite that is out of service, as a last resort.</summary>
    public bool IsDrafted { get; private set; }

    public bool CanBeDrafted => Failure is not null && !IsDrafted && _silentS == 0 && HarmlessAxes != BodyAxes.None;

    /// <summary>The thrusters that guidance may plan with.</summary>
    public BodyAxes SteeringAxes => Failure is null || (IsDrafted && _silentS == 0) ? HarmlessAxes : BodyAxes.None;

    /// <summary>The thrusters that have power. A silent satellite gets no commands, so that its path stays known.</summary>
    public BodyAxes PoweredAxes => _silentS > 0 ? BodyAxes.None : Test.IsRunning ? Test.PoweredAxes : SteeringAxes;

    // At worst, these give nothing.
    private BodyAxes HarmlessAxes => configuration.Satellites[index].ThrustAxes
        & ~(_thrustFault is FlightReason.ThrustStuck or FlightReason.ThrustFaultReported ? _suspectAxes : BodyAxes.None);

    private BodyAxes WeakAxes
    {
        get
        {
            BodyAxes weak = BodyAxes.None;
            for (int axis = 0; axis < BodyAxis.Count; axis++)
            {
                weak |= filter.Effectiveness[axis] < WeakEffectiveness ? BodyAxis.Of(axis) : BodyAxes.None;
            }

            return weak;
        }
    }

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
        IsDrafted &= Failure is not null;
        if (IsDrafted && _thrustFault is not null && !Test.IsRunning)
        {
            filter.LoosenThrusters(DraftedWanderPerRootS);
        }
    }

    /// <summary>Starts a test firing if one is due, given how near the nearest other satellite is.</summary>
    public void TestIfDue(double nearestM, double neededEffectiveness)
    {
        // A thruster that may be stuck pushes hard until it is found again, so its test is a last resort and needs room.
        bool due = _thrustFault == FlightReason.ThrustStuck
            ? _untestedS >= _settings.RecoveryWaitS && nearestM > 2 * configuration.Guidance.KeepOutM
            : _untestedS >= _settings.ProbeIntervalS;
        if (due && _thrustFault is not (null or FlightReason.ThrustFaultReported) && !_condemned && !IsUnobserved
            && !Test.IsRunning)
        {
            Test.Begin(_suspectAxes, neededEffectiveness);
        }
    }

    /// <summary>Hands guidance whatever thrust the satellite may have left, which the filter then learns as it is used.</summary>
    public bool TryDraft()
    {
        if (!CanBeDrafted)
        {
            return false;
        }

        IsDrafted = true;
        Test.Abandon();
        for (int axis = 0; axis < BodyAxis.Count && _thrustFault is not null; axis++)
        {
            filter.RestartThruster(axis, _suspectAxes.Has(axis) ? 0.5 : 1, 0.5);
        }

        return true;
    }

    private void WatchContact(bool measured)
    {
        bool blind = !measured && _navigationFault is not null
            && 3 * filter.PositionSigmaM.Length > Math.Max(BlindFraction * configuration.Guidance.KeepOutM, LeastBlindM);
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
        else if (reported)
        {
            _suspectAxes = failedAxes;
        }
        else if (_thrustFault == FlightReason.ThrustFaultReported)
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
        else if (finding == Finding.ThrustFault && Failure is null && _monitor.ThrustFault.IsGain && WeakAxes != BodyAxes.None)
        {
            RelearnWeakThrusters();
        }
        else if (finding == Finding.ThrustFault && Failure is null)
        {
            _condemned = _monitor.ThrustFault.IsSurelyStuck;
            Fail(_monitor.ThrustFault.Reason, _monitor.ThrustFault.Axes);
        }
        else if (finding == Finding.ThrustFault && (Test.IsRunning || (IsDrafted && _monitor.ThrustFault.IsSurelyStuck)))
        {
            // The filter expects any effectiveness then, so what it cannot follow is thrust that was not commanded.
            _condemned = true;
            Fail(FlightReason.ThrustStuck, Test.IsRunning ? Test.PoweredAxes : _monitor.ThrustFault.Axes);
        }
    }

    // A satellite that returned to service with part of its thrust has regained the rest, which is no failure.
    private void RelearnWeakThrusters()
    {
        BodyAxes weak = WeakAxes;
        for (int axis = 0; axis < BodyAxis.Count; axis++)
        {
            if (weak.Has(axis))
            {
                filter.RestartThruster(axis, 1, 1 - filter.Effectiveness[axis]);
            }
        }

        events.Raise(FlightEventKind.FaultCleared, FlightReason.ThrustDegraded, index, 1);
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
            if (Test.Advance())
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
