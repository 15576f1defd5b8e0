using FlightGuidance.Onboard.Navigation;
using static FlightGuidance.Onboard.Model.HealthTuning;

namespace FlightGuidance.Onboard.Health;

/// <summary>
/// Which of one satellite's thrusters can be trusted. What the satellite reports and what flight code has found are kept apart,
/// so that neither clears the other.
/// </summary>
internal sealed class ThrusterHealth(int satellite, FlightConfiguration configuration, MissionScale scale)
{
    private readonly SatelliteConfiguration _craft = configuration.Satellites[satellite];
    private readonly BodyAxes _essentialAxes = EssentialAxes.Of(configuration, satellite);
    private readonly ThrusterTest _test =
        new(configuration.Satellites[satellite] with { MaxThrustN = UsableThrust.OfN(configuration, satellite) }, scale);

    private BodyAxes _reportedAxes;

    // After a diagnosis every thruster is unverified until it passes a test, since an idle thruster may have failed unseen.
    private FlightReason _diagnosis;
    private BodyAxes _unverifiedAxes;
    private BodyAxes _suspectAxes;
    private BodyAxes _stuckAxes;
    private BodyAxes _surelyStuckAxes;
    private BodyAxes _weakAxes;
    private int _untestedS;
    private FilterReset _reset;

    public BodyAxes FittedAxes { get; } =
        configuration.Satellites[satellite].IsPassive ? BodyAxes.None : configuration.Satellites[satellite].ThrustAxes;

    public BodyAxes TrustedAxes => FittedAxes & ~_reportedAxes & ~_craft.AffectedAxes(_unverifiedAxes);

    /// <summary>The thrusters that are safe to power: at worst they give no thrust.</summary>
    public BodyAxes NonStuckAxes => FittedAxes & ~_reportedAxes & ~_craft.AffectedAxes(_stuckAxes);

    /// <summary>Why the satellite cannot serve its formations, or null if the trusted thrusters are enough.</summary>
    public FlightReason? Failure => (_essentialAxes & ~TrustedAxes) == BodyAxes.None
        && (TrustedAxes != BodyAxes.None || FittedAxes == BodyAxes.None)
        ? null
        : _reportedAxes != BodyAxes.None ? FlightReason.ThrustFaultReported : _diagnosis;

    public TestProgress? Test => _test.Progress;

    public int LongestTestS => _test.LongestS;

    /// <summary>The resets of the thruster estimates that have been asked for since the last call.</summary>
    public FilterReset TakeReset()
    {
        (FilterReset reset, _reset) = (_reset, default);
        return reset;
    }

    public void AbandonTest() => _test.Abandon();

    /// <summary>Follows the satellite's own fault reports. A report stands for as long as the link is silent.</summary>
    public void WatchReports(in SatelliteReading reading, in EventWriter events)
    {
        BodyAxes before = _reportedAxes;
        _reportedAxes = (_craft.AffectedAxes(reading.ReportedFailedAxes) & FittedAxes)
            | (reading.LinkSilent ? before : BodyAxes.None);
        _reset = _reset.With(before & TrustedAxes, new(1, configuration.Thrusters.ScaleError));
        if ((_reportedAxes & ~before) != BodyAxes.None)
        {
            _test.Abandon();
            events.Raise(FlightEventKind.FaultDetected, FlightReason.ThrustFaultReported, satellite);
            AnnounceLimits(FlightReason.ThrustFaultReported, events);
        }
        else if (before != BodyAxes.None && _reportedAxes == BodyAxes.None)
        {
            events.Raise(FlightEventKind.FaultCleared, FlightReason.ThrustFaultReported, satellite, Failure is null ? 1 : 0);
        }
    }

    /// <summary>Acts on a fault that navigation has found, given the thrusters that guidance is steering with.</summary>
    public void Diagnose(in FaultFit fault, BodyAxes steeringAxes, in EventWriter events)
    {
        // An unverified thruster may have any effectiveness, so only thrust that was not commanded counts as a new fault.
        bool isTrusted = !_test.IsRunning && (steeringAxes & TrustedAxes) != BodyAxes.None;
        bool isStuck = fault.Reason == FlightReason.ThrustStuck;
        if (isTrusted && fault.IsGain && _weakAxes != BodyAxes.None)
        {
            RelearnWeakThrusters(events);
            return;
        }

        if (!isTrusted && !(isStuck && fault.IsSurelyStuck))
        {
            return;
        }

        (_diagnosis, _unverifiedAxes, _suspectAxes, _weakAxes) = (fault.Reason, FittedAxes, fault.Axes, BodyAxes.None);
        _stuckAxes |= isStuck ? fault.Axes : BodyAxes.None;
        _surelyStuckAxes |= isStuck && fault.IsSurelyStuck ? fault.Axes : BodyAxes.None;
        _test.Abandon();
        events.Raise(FlightEventKind.FaultDetected, fault.Reason, satellite);
    }

    /// <summary>Starts a test firing if one is due, given how near the nearest other satellite is.</summary>
    public void TestIfDue(double nearestM, double neededEffectiveness)
    {
        FaultSettings settings = configuration.FaultManagement;
        bool due = _stuckAxes != BodyAxes.None
            ? _untestedS >= settings.RecoveryWaitS && nearestM > StuckTestClearance * configuration.SphericalKeepOutM
            : _untestedS >= settings.ProbeIntervalS;
        BodyAxes axes = _unverifiedAxes & ~_craft.AffectedAxes(_surelyStuckAxes);
        if (due && axes != BodyAxes.None && _reportedAxes == BodyAxes.None && !_test.IsRunning)
        {
            _test.Begin(axes, _suspectAxes, neededEffectiveness);
            ForgetThrusterUnderTest();
        }
    }

    /// <summary>Call once a second.</summary>
    public void AdvanceTest(Vector3D effectiveness, in EventWriter events)
    {
        _untestedS = _test.IsRunning || _unverifiedAxes == BodyAxes.None ? 0 : Math.Min(_untestedS + 1, int.MaxValue - 1);
        if (_weakAxes != BodyAxes.None && !_test.IsRunning)
        {
            WatchWeakThrusters(effectiveness, events);
        }

        if (_test.IsRunning && _test.Advance(effectiveness) && _test.PassedAxes != BodyAxes.None)
        {
            (_unverifiedAxes, _stuckAxes) = (_unverifiedAxes & ~_test.PassedAxes, _stuckAxes & ~_test.PassedAxes);
            for (int axis = 0; axis < BodyAxis.Count; axis++)
            {
                _weakAxes |=
                    _test.PassedAxes.Has(axis) && effectiveness[axis] < WeakEffectiveness ? BodyAxis.Of(axis) : BodyAxes.None;
            }

            if (Failure is null)
            {
                events.Raise(FlightEventKind.FaultCleared, _diagnosis, satellite, _test.Effectiveness);
            }

            AnnounceLimits(_diagnosis, events);
        }
        else if (_test.Progress is { ElapsedS: 0 })
        {
            ForgetThrusterUnderTest();
        }
    }

    /// <summary>Restarts the estimates of the unverified thrusters, which are about to be used as a last resort.</summary>
    public void PrepareLastResort() => _reset = _reset.With(_unverifiedAxes, new(1, LastResortEffectiveness))
        .With(_unverifiedAxes & _suspectAxes, new(LastResortEffectiveness, LastResortEffectiveness));

    /// <summary>Call once a second while the unverified thrusters are used as a last resort.</summary>
    public void ContinueLastResort() =>
        _reset = _reset with { WanderSigma = _unverifiedAxes == BodyAxes.None || _test.IsRunning ? 0 : LastResortWanderPerRootS };

    // A satellite that returned to service with part of its thrust may regain the rest at any time, which is no failure.
    private void WatchWeakThrusters(Vector3D effectiveness, in EventWriter events)
    {
        _reset = _reset with { WanderSigma = WeakWanderPerRootS };
        for (int axis = 0; axis < BodyAxis.Count; axis++)
        {
            if (_weakAxes.Has(axis) && effectiveness[axis] > (1 + WeakEffectiveness) / 2)
            {
                RelearnWeakThrusters(events);
            }
        }
    }

    private void RelearnWeakThrusters(in EventWriter events)
    {
        (_reset, _weakAxes) = (_reset.With(_weakAxes, new(1, LastResortEffectiveness)), BodyAxes.None);
        events.Raise(FlightEventKind.FaultCleared, FlightReason.ThrustDegraded, satellite, 1);
    }

    private void AnnounceLimits(FlightReason reason, in EventWriter events)
    {
        if (TrustedAxes != BodyAxes.None && TrustedAxes != FittedAxes)
        {
            events.Raise(FlightEventKind.ThrustersLimited, reason, satellite, (int)TrustedAxes);
        }
    }

    private void ForgetThrusterUnderTest() => _reset = _reset.With(_test.PoweredAxes, new(0, UnknownEffectivenessSigma));
}
