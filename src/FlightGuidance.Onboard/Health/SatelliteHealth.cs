using FlightGuidance.Onboard.Bodies;
using FlightGuidance.Onboard.Navigation;
using static FlightGuidance.Onboard.Model.HealthTuning;

namespace FlightGuidance.Onboard.Health;

/// <summary>Decides what one satellite can do, from its contact, its thrusters and the ground's orders.</summary>
internal sealed class SatelliteHealth(int satellite, FlightConfiguration configuration, MissionScale scale)
{
    private readonly ContactHealth _contact =
        new(satellite, configuration, scale.DeadReckoningLimitM, DeadReckoningS(configuration, satellite, scale));

    private readonly ThrusterHealth _thrusters = new(satellite, configuration, scale);
    private readonly AttitudeHealth _attitude = new(satellite, configuration);
    private bool _isWithdrawn;
    private bool _isLow;
    private bool _isEmpty;
    private bool _isLastResort;
    private (Symptom Symptom, Vector3D ErrorRtnMps) _suspicion;

    public Capability Capability => new(
        Failure,
        SteeringAxes,
        PoweredAxes,
        _contact.IsUnobserved,
        _isLastResort ? LastResort.InUse : CanBeLastResort ? LastResort.Available : LastResort.Unavailable,
        _thrusters.Test)
    {
        IsWithdrawn = _isWithdrawn,
        IsLost = _contact.IsLost,
        HasLostAttitude = _attitude.IsLost || (_attitude.IsUnknown && _contact.IsLost),
        IsolationPushRtn = _suspicion.Symptom == Symptom.SecondSuspect && IsInService ? -_suspicion.ErrorRtnMps : default,
    };

    public bool IsInService => Failure is null;

    /// <summary>True if the satellite is measured, and has the thrust to keep clear of another satellite.</summary>
    public bool CanEscape => IsInService && !_contact.IsUnobserved && _thrusters.FittedAxes != BodyAxes.None;

    public int LongestTestS => _thrusters.LongestTestS;

    /// <summary>Navigation's statistics with the counts of silence.</summary>
    public DetectorLevels Levels(in Finding finding) => _contact.AddCounts(finding.Levels);

    // Guidance never relies on the thrust of a passive satellite, so no fault takes a passive satellite out of service.
    private FlightReason? Failure => _thrusters.FittedAxes == BodyAxes.None ? null
        : _contact.IsLost ? FlightReason.SatelliteLost
        : _attitude.IsLost ? FlightReason.AttitudeLost
        : _isEmpty ? FlightReason.OutOfPropellant
        : _thrusters.Failure ?? (_isWithdrawn ? FlightReason.Withdrawn : null);

    private bool MustNotThrust => _isWithdrawn || _isEmpty || _attitude.IsLost;

    private bool CanBeLastResort =>
        !IsInService && !MustNotThrust && !_contact.IsSilent && (_thrusters.NonStuckAxes & ~SteeringAxes) != BodyAxes.None;

    // A satellite that is out of service still helps to keep the distance, with those of its thrusters that are trusted.
    private BodyAxes SteeringAxes => _isLastResort && !_contact.IsSilent ? _thrusters.NonStuckAxes
        : _contact.IsLost || MustNotThrust ? BodyAxes.None
        : _thrusters.TrustedAxes;

    // A satellite that is silent, or of unknown attitude, gets no commands, so that its path stays known.
    // When a fault fits two satellites alike, the first
    // suspect is shut off and the second pushes against the drift. If the drift goes on, the second suspect has the fault.
    // Otherwise the first has it, and the push undoes the drift.
    private BodyAxes PoweredAxes =>
        _contact.IsSilent || _attitude.IsUnknown || _suspicion.Symptom == Symptom.FirstSuspect ? BodyAxes.None
        : _thrusters.Test is { } test ? BodyAxis.Of(test.Axis)
        : SteeringAxes;

    /// <summary>Takes the satellite out of service by order, or lifts that order.</summary>
    public void Withdraw(bool isWithdrawn)
    {
        _isWithdrawn = isWithdrawn;
        if (isWithdrawn)
        {
            _isLastResort = false;
            _thrusters.AbandonTest();
        }
    }

    /// <summary>Warns when the tank runs low, and retires the satellite before its thrust fails.</summary>
    public void WatchTank(double leftKg, in EventWriter events)
    {
        if (_thrusters.FittedAxes == BodyAxes.None || _isEmpty)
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
            _thrusters.AbandonTest();
            events.Raise(FlightEventKind.PropellantSpent, FlightReason.OutOfPropellant, satellite);
        }
    }

    /// <inheritdoc cref="AttitudeHealth.Observe"/>
    public void WatchAttitude(in BodyAttitude attitude, bool linkSilent, in EventWriter events)
    {
        _attitude.Observe(attitude, linkSilent, events);
        if (_attitude.IsLost)
        {
            _isLastResort = false;
            _thrusters.AbandonTest();
        }
    }

    /// <inheritdoc cref="ThrusterHealth.TakeReset"/>
    public FilterReset TakeReset() => _thrusters.TakeReset();

    /// <summary>Call once a second.</summary>
    public void Observe(
        in SatelliteReading reading,
        in Finding finding,
        in SatelliteEstimate estimate,
        bool othersCanEscape,
        in EventWriter events)
    {
        _suspicion = (finding.Symptom, finding.ThrustFault.VelocityErrorRtnMps);
        _contact.Observe(reading.LinkSilent, finding.Measurement, estimate.PositionSigmaM, othersCanEscape, events);
        _thrusters.WatchReports(reading, events);
        if (finding.Symptom == Symptom.ThrustFault && (SteeringAxes != BodyAxes.None || _thrusters.Test is not null))
        {
            _thrusters.Diagnose(finding.ThrustFault, SteeringAxes, events);
        }
        else if (finding.Symptom is Symptom.Jump or Symptom.JumpOver)
        {
            FlightEventKind kind = finding.Symptom == Symptom.Jump ? FlightEventKind.FaultDetected : FlightEventKind.FaultCleared;
            events.Raise(kind, FlightReason.NavigationJump, finding.IsAmbiguous ? -1 : satellite);
        }

        if (finding.Undeclared is var (error, sigma))
        {
            events.Raise(FlightEventKind.ErrorsNotAsDeclared, error, satellite, sigma);
        }

        if (_contact.IsUnobserved)
        {
            _thrusters.AbandonTest();
        }

        _thrusters.AdvanceTest(estimate.Thrusters.Effectiveness, events);
        _isLastResort &= !IsInService;
        if (_isLastResort)
        {
            _thrusters.ContinueLastResort();
        }
    }

    /// <inheritdoc cref="ThrusterHealth.TestIfDue"/>
    public void TestIfDue(double nearestM, double neededEffectiveness)
    {
        if (!MustNotThrust && !_contact.IsUnobserved)
        {
            _thrusters.TestIfDue(nearestM, neededEffectiveness);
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
        _thrusters.AbandonTest();
        _thrusters.PrepareLastResort();
        return true;
    }

    private static double DeadReckoningS(FlightConfiguration configuration, int satellite, in MissionScale scale) =>
        configuration.Satellites[satellite] is { IsPassive: false } craft
            ? configuration.FaultManagement.DeadReckoningS ?? scale.DeadReckoningS(craft.MaxThrustN / craft.MassKg)
            : double.PositiveInfinity;
}
