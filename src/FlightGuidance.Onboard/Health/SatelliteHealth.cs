using FlightGuidance.Onboard.Navigation;
using static FlightGuidance.Onboard.Model.HealthTuning;

namespace FlightGuidance.Onboard.Health;

/// <summary>Decides, from one satellite's reports and navigation's findings, whether guidance can rely on it.</summary>
internal sealed class SatelliteHealth(int satellite, FlightConfiguration configuration, MissionScale scale)
{
    private readonly FaultSettings _settings = configuration.FaultManagement;
    private readonly BodyAxes _fittedAxes =
        configuration.Satellites[satellite].IsPassive ? BodyAxes.None : configuration.Satellites[satellite].ThrustAxes;

    private readonly ContactHealth _contact = new(satellite, configuration.FaultManagement, scale.BlindM);
    private readonly ThrusterTest _test =
        new(configuration.Satellites[satellite] with { MaxThrustN = UsableThrust.OfN(configuration, satellite) }, scale);

    // What the satellite says, what the ground orders and what flight code has found are kept apart: none clears another.
    private BodyAxes _reportedAxes;
    private bool _isWithdrawn;
    private bool _isLow;
    private bool _isEmpty;
    private FlightReason? _diagnosis;
    private BodyAxes _suspectAxes;
    private BodyAxes _stuckAxes;
    private bool _isSurelyStuck;
    private bool _isLastResort;
    private int _untestedS;
    private (Symptom Symptom, Vector3D ExtraRtnMps2) _suspicion;
    private FilterReset _reset;

    /// <summary>
    /// A silent satellite gets no commands, so that its path stays known. Of two suspects, one is shut off and the other pushes
    /// against the fault: if the fault goes on it is the second's, and if not the push undoes it.
    /// </summary>
    public Capability Capability => new(
        Failure,
        SteeringAxes,
        _contact.IsSilent || _suspicion.Symptom == Symptom.FirstSuspect ? BodyAxes.None
            : _test.IsRunning ? _test.PoweredAxes : SteeringAxes,
        _contact.IsUnobserved,
        _isLastResort ? LastResort.InUse : CanBeLastResort ? LastResort.Available : LastResort.Unavailable,
        _test.Progress)
    {
        IsWithdrawn = _isWithdrawn,
        IsLost = _contact.IsLost,
        ChallengeRtn = _suspicion.Symptom == Symptom.SecondSuspect && Failure is null ? -_suspicion.ExtraRtnMps2 : default,
    };

    public bool IsInService => Failure is null;

    public int LongestTestS => _test.LongestS;

    /// <summary>Navigation's statistics with the counts of silence.</summary>
    public DetectorLevels Levels(in Finding finding) => _contact.AddCounts(finding.Levels);

    // Nobody relies on the thrust of a passive satellite, so nothing that befalls it takes it out of service.
    private FlightReason? Failure => _fittedAxes == BodyAxes.None ? null
        : _contact.IsLost ? FlightReason.SatelliteLost
        : _isEmpty ? FlightReason.OutOfPropellant
        : _reportedAxes != BodyAxes.None ? FlightReason.ThrustFaultReported
        : _diagnosis ?? (_isWithdrawn ? FlightReason.Withdrawn : null);

    private bool IsRetired => _isWithdrawn || _isEmpty;

    private bool HasThrustFault => _diagnosis is not null || _reportedAxes != BodyAxes.None;

    private bool CanBeLastResort =>
        Failure is not null && !_isLastResort && !IsRetired && !_contact.IsSilent && HarmlessAxes != BodyAxes.None;

    private BodyAxes SteeringAxes => Failure is null || (_isLastResort && !_contact.IsSilent) ? HarmlessAxes : BodyAxes.None;

    // At worst, these give nothing.
    private BodyAxes HarmlessAxes => _fittedAxes & ~_reportedAxes & ~_stuckAxes;

    /// <summary>Takes the satellite out of service by order, or lifts that order.</summary>
    public void Withdraw(bool isWithdrawn)
    {
        _isWithdrawn = isWithdrawn;
        if (isWithdrawn)
        {
            _isLastResort = false;
            _test.Abandon();
        }
    }

    /// <summary>Warns when the tank runs low, and retires the satellite before its thrust fails.</summary>
    public void WatchTank(double leftKg, in EventWriter events)
    {
        if (_fittedAxes == BodyAxes.None || _isEmpty)
        {
            return;
        }

        if (!_isLow && leftKg <= LowPropellantShare * configuration.Satellites[satellite].PropellantKg)
        {
            _isLow = true;
            events.Raise(FlightEventKind.PropellantLow, FlightReason.PropellantShort, satellite, Math.Max(0, leftKg));
        }

        if (leftKg <= 0)
        {
            (_isEmpty, _isLastResort) = (true, false);
            _test.Abandon();
            events.Raise(FlightEventKind.PropellantSpent, FlightReason.OutOfPropellant, satellite);
        }
    }

    /// <summary>What the filter is to forget, since this was last called.</summary>
    public FilterReset TakeReset()
    {
        (FilterReset reset, _reset) = (_reset, default);
        return reset;
    }

    /// <summary>Call once a second.</summary>
    public void Observe(in SatelliteReading reading, in Finding finding, in SatelliteEstimate estimate, in EventWriter events)
    {
        _suspicion = (finding.Symptom, finding.ThrustFault.ExtraRtnMps2);
        _contact.Observe(reading.LinkSilent, finding.Measurement, estimate.PositionSigmaM, events);

        // Silence takes no report back.
        WatchReports(reading.ReportedFailedAxes | (reading.LinkSilent ? _reportedAxes : BodyAxes.None), events);
        if (finding.Symptom == Symptom.ThrustFault)
        {
            Diagnose(finding.ThrustFault, estimate.Thrusters.Effectiveness, events);
        }
        else if (finding.Symptom is Symptom.Jump or Symptom.JumpOver)
        {
            FlightEventKind kind = finding.Symptom == Symptom.Jump ? FlightEventKind.FaultDetected : FlightEventKind.FaultCleared;
            events.Raise(kind, FlightReason.NavigationJump, finding.IsAmbiguous ? -1 : satellite);
        }

        AdvanceTest(estimate.Thrusters.Effectiveness, events);
        _isLastResort &= Failure is not null;
        if (_isLastResort && HasThrustFault && !_test.IsRunning)
        {
            _reset = _reset with { WanderSigma = LastResortWanderPerRootS };
        }
    }

    /// <summary>Starts a test firing if one is due, given how near the nearest other satellite is.</summary>
    public void TestIfDue(double nearestM, double neededEffectiveness)
    {
        bool due = _stuckAxes != BodyAxes.None
            ? _untestedS >= _settings.RecoveryWaitS && nearestM > StuckTestClearance * configuration.Guidance.KeepOutM
            : _untestedS >= _settings.ProbeIntervalS;
        bool mayFire = _reportedAxes == BodyAxes.None && !IsRetired && !_isSurelyStuck && !_contact.IsUnobserved;
        if (due && mayFire && _diagnosis is not null && !_test.IsRunning)
        {
            _test.Begin(_suspectAxes, neededEffectiveness);
            ForgetThrusterUnderTest();
        }
    }

    /// <summary>Hands guidance whatever thrust the satellite may have left, which the filter then learns as it is used.</summary>
    public bool TryLastResort()
    {
        if (!CanBeLastResort)
        {
            return false;
        }

        _isLastResort = true;
        _test.Abandon();
        if (HasThrustFault)
        {
            _reset = _reset.With(BodyAxes.All, new(1, LastResortEffectiveness))
                .With(_suspectAxes | _reportedAxes, new(LastResortEffectiveness, LastResortEffectiveness));
        }

        return true;
    }

    private void WatchReports(BodyAxes failedAxes, in EventWriter events)
    {
        (BodyAxes before, _reportedAxes) = (_reportedAxes, failedAxes & _fittedAxes);
        if (before == BodyAxes.None && _reportedAxes != BodyAxes.None)
        {
            _test.Abandon();
            events.Raise(FlightEventKind.FaultDetected, FlightReason.ThrustFaultReported, satellite);
        }
        else if (before != BodyAxes.None && _reportedAxes == BodyAxes.None)
        {
            _reset = _diagnosis is null ? _reset.With(BodyAxes.All, new(1, configuration.Thrusters.ScaleError)) : _reset;
            events.Raise(FlightEventKind.FaultCleared, FlightReason.ThrustFaultReported, satellite, _diagnosis is null ? 1 : 0);
        }
    }

    private void Diagnose(in Explanation fault, Vector3D effectiveness, in EventWriter events)
    {
        if (_fittedAxes == BodyAxes.None)
        {
            return;
        }

        if (Failure is null && !(fault.LostFraction < 0 && TryRelearnWeakThrusters(effectiveness, events)))
        {
            _isSurelyStuck = fault.IsSurelyStuck;
            Fail(fault.Reason, fault.Axes, events);
        }
        else if (_test.IsRunning || (_isLastResort && fault.IsSurelyStuck))
        {
            // The filter expects any effectiveness then, so what it cannot follow is thrust that was not commanded.
            _isSurelyStuck = true;
            Fail(FlightReason.ThrustStuck, _test.IsRunning ? _test.PoweredAxes : fault.Axes, events);
        }
    }

    // A satellite that returned to service with part of its thrust has regained the rest, which is no failure.
    private bool TryRelearnWeakThrusters(Vector3D effectiveness, in EventWriter events)
    {
        bool anyWeak = false;
        for (int axis = 0; axis < BodyAxis.Count; axis++)
        {
            if (effectiveness[axis] < WeakEffectiveness)
            {
                (_reset, anyWeak) = (_reset.With(BodyAxis.Of(axis), new(1, 1 - effectiveness[axis])), true);
            }
        }

        if (anyWeak)
        {
            events.Raise(FlightEventKind.FaultCleared, FlightReason.ThrustDegraded, satellite, 1);
        }

        return anyWeak;
    }

    private void AdvanceTest(Vector3D effectiveness, in EventWriter events)
    {
        _untestedS = _test.IsRunning || _diagnosis is null ? 0 : Math.Min(_untestedS + 1, int.MaxValue - 1);
        if (_contact.IsUnobserved)
        {
            _test.Abandon();
        }
        else if (_test.IsRunning)
        {
            _suspectAxes = _test.PoweredAxes;
            if (_test.Advance(effectiveness))
            {
                Recover(_test.Effectiveness, events);
            }
            else if (_test.Progress is { ElapsedS: 0 })
            {
                ForgetThrusterUnderTest();
            }
        }
    }

    private void ForgetThrusterUnderTest() => _reset = _reset.With(_test.PoweredAxes, new(0, UnknownEffectivenessSigma));

    private void Fail(FlightReason reason, BodyAxes axes, in EventWriter events)
    {
        (_diagnosis, _suspectAxes) = (reason, axes);
        _stuckAxes |= reason == FlightReason.ThrustStuck ? axes : BodyAxes.None;
        _test.Abandon();
        events.Raise(FlightEventKind.FaultDetected, reason, satellite);
    }

    private void Recover(double effectiveness, in EventWriter events)
    {
        events.Raise(FlightEventKind.FaultCleared, _diagnosis.GetValueOrDefault(), satellite, effectiveness);
        (_diagnosis, _suspectAxes, _stuckAxes) = (null, BodyAxes.None, BodyAxes.None);
    }
}
