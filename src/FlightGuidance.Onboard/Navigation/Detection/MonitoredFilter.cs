using static FlightGuidance.Onboard.Model.NavigationTuning;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>
/// Satellites that share a filter, with the monitors that watch it. One that is measured against the reference is a group by
/// itself. Those that are measured only against each other are one group, since each one's errors show in all.
/// </summary>
internal sealed class MonitoredFilter
{
    private readonly FlightConfiguration _configuration;
    private readonly double _mostForceMps2;
    private readonly MeasurementScreen _screen;
    private readonly FaultIsolator _isolator;
    private readonly ResidualMonitor[] _monitors;
    private readonly ResidualFits[] _fits;
    private readonly bool[] _hasAmbiguousJump;

    /// <param name="configuration">The whole mission.</param>
    /// <param name="first">The index of the first satellite of the group.</param>
    /// <param name="starts">The nominal state of it and of each that follows in the group.</param>
    /// <param name="onlyDifferences">True if all of a second's positions are off by one unknown vector.</param>
    public MonitoredFilter(FlightConfiguration configuration, int first, ReadOnlySpan<RtnState> starts, bool onlyDifferences)
    {
        MissionScale scale = new(configuration);
        (_configuration, First, Filter) = (configuration, first, new(starts, configuration, scale));
        _screen = new(Filter, onlyDifferences, configuration.FaultManagement, scale.MeanMotionRadps);
        _isolator = new(configuration.FaultManagement, scale.NoiseM);
        (_monitors, _fits, _hasAmbiguousJump) = (new ResidualMonitor[Count], new ResidualFits[Count], new bool[Count]);
        _mostForceMps2 = double.PositiveInfinity;
        for (int member = 0; member < Count; member++)
        {
            SatelliteConfiguration craft = configuration.Satellites[first + member];
            _monitors[member] =
                new(configuration.FaultManagement, craft.IsPassive ? BodyAxes.None : craft.ThrustAxes, scale, Count);
            _mostForceMps2 = craft.IsPassive
                ? _mostForceMps2
                : Math.Min(_mostForceMps2, MostModelErrorOfThrust * craft.MaxThrustN / craft.MassKg);
        }
    }

    public int First { get; }

    public int Count => Filter.Count;

    public RelativeFilter Filter { get; }

    /// <summary>True for a member that has been measured of late.</summary>
    public bool IsTracked(int member) => !_screen.Gate(member).FollowsOutage;

    /// <summary>False for a member whose latest measurement was there and was not believed.</summary>
    public bool IsBelieved(int member) => _screen[member] is Admission.Use or Admission.Absent;

    /// <summary>Call once a second, after the filter's prediction. Each span has an entry for each member.</summary>
    public void Observe(
        ReadOnlySpan<PositionMeasurement> measurements, ReadOnlySpan<ExpectedThrust> thrusts, Span<Finding> findings)
    {
        int loneDatum = LoneDatum(measurements);
        _screen.ScreenAndUpdate(measurements, thrusts, loneDatum);
        for (int member = 0; member < Count; member++)
        {
            findings[member] = new(_screen[member] switch
            {
                Admission.Absent when member != loneDatum =>
                    measurements[member].IsInvalid ? MeasurementStatus.Invalid : MeasurementStatus.Missing,
                Admission.Unconfirmed => MeasurementStatus.Missing,
                Admission.Ignore when !IsTracked(member) => MeasurementStatus.Missing,
                _ => MeasurementStatus.Usable,
            });
        }

        if (_configuration.FaultManagement.Enabled)
        {
            Monitor(measurements, thrusts, findings);
        }
    }

    // With no baseline at all, one satellite that has a fix stands for the formation, and the others have lost touch with it.
    private int LoneDatum(ReadOnlySpan<PositionMeasurement> measurements)
    {
        int datum = -1;
        for (int member = Count - 1; member >= 0; member--)
        {
            if (measurements[member].PositionM is not null)
            {
                return -1;
            }

            bool isBetter = datum < 0 || (IsTracked(member) && !_configuration.Satellites[First + member].IsPassive);
            datum = measurements[member].HasFix && isBetter ? member : datum;
        }

        return datum;
    }

    private void Monitor(
        ReadOnlySpan<PositionMeasurement> measurements, ReadOnlySpan<ExpectedThrust> thrusts, Span<Finding> findings)
    {
        bool endsBlock = false;
        for (int member = 0; member < Count; member++)
        {
            Admission admission = _screen.AdmissionOfResidual(member);
            if (admission is Admission.Use or Admission.Evidence)
            {
                _monitors[member].Add(_screen.InnovationOf(member), isUsed: admission == Admission.Use);
            }

            ResidualFits? suspicion =
                _monitors[member].EndSecond(thrusts[member], Filter.Thrusters(member).Effectiveness, MostForceMps2(member));
            (_fits[member], endsBlock) = (DeferEarlyJump(suspicion ?? default, thrusts), suspicion is not null);
            ref readonly Innovation innovation = ref _screen.InnovationOf(member);
            double? gateSigma = _screen[member] == Admission.Absent ? null : innovation.Sigmas(innovation.ResidualM);
            findings[member] = findings[member] with { Levels = _monitors[member].Levels with { GateSigma = gateSigma } };
        }

        for (int member = 0; member < Count; member++)
        {
            if (_screen[member] == Admission.Jump)
            {
                AbsorbJump(member, _screen.Gate(member).JumpM, measurements, findings);
                endsBlock = false;
            }
            else if (_screen[member] == Admission.Reacquire)
            {
                Restart(member, Cause.Undecided);
                endsBlock = false;
            }
        }

        if (endsBlock && _isolator.Isolate(_fits, thrusts) is var (blamed, cause))
        {
            Repair(blamed, cause, measurements, findings);
        }

        if (_isolator.Suspects is var (first, second, fault))
        {
            findings[first] = findings[first] with { Symptom = Symptom.FirstSuspect };
            findings[second] = findings[second] with { Symptom = Symptom.SecondSuspect, ThrustFault = fault };
        }
    }

    // In its first seconds, a strong thruster's fault is as sharp as a jump, and shows at both ends of a baseline.
    private static ResidualFits DeferEarlyJump(in ResidualFits suspicion, ReadOnlySpan<ExpectedThrust> thrusts)
    {
        double ageS = suspicion.Jump.AgeS;
        for (int member = 0; member < thrusts.Length && suspicion.Cause == Cause.Jump && ageS < UnnoticedS; member++)
        {
            if (suspicion.Jump.SizeM.Length < thrusts[member].MaxAccelerationMps2 * ageS * ageS)
            {
                return suspicion with { Cause = Cause.Undecided };
            }
        }

        return suspicion;
    }

    private double MostForceMps2(int member) => Math.Min(
        _mostForceMps2, ModelErrorSigmas * (_configuration.Navigation.UnmodelledAccelerationMps2 + Filter.PeriodicMps2(member)));

    private void Repair(int member, Cause cause, ReadOnlySpan<PositionMeasurement> measurements, Span<Finding> findings)
    {
        ResidualFits suspicion = _fits[member];
        switch (cause)
        {
            case Cause.Jump:
                AbsorbJump(member, _screen.Gate(member).LastResidualM, measurements, findings);
                return;
            case Cause.FaintShift:
                Filter.TakeAsMotion(member, suspicion.Jump);
                break;
            case Cause.Force:
                Filter.LearnForce(member, suspicion.Force);
                break;
            case Cause.ThrustFault when IsWithinSpecification(member, suspicion.Thrust):
                Filter.CorrectState(member, suspicion.Thrust);
                Filter.InflateThrusterScales(member, Math.Abs(suspicion.Thrust.LostFraction));
                break;
            default:
                Filter.CorrectState(member, suspicion.Thrust);
                findings[member] = findings[member] with { Symptom = Symptom.ThrustFault, ThrustFault = suspicion.Thrust };
                if (Count > 1)
                {
                    Filter.InflateCovariance(member, suspicion.Thrust, _configuration.Thrusters.ScaleError);
                }

                break;
        }

        Restart(member, cause);
    }

    // A thruster whose scale has only drifted within its stated error is learnt anew, and is no fault.
    private bool IsWithinSpecification(int member, in FaultFit fault)
    {
        Vector3D afterwards = (1 - fault.LostFraction) * Filter.Thrusters(member).Effectiveness;
        double error = (afterwards - new Vector3D(1, 1, 1)).Times(fault.Axes.Indicator()).Length;
        return fault.Reason == FlightReason.ThrustDegraded && error < SoundThrusterSigmas * _configuration.Thrusters.ScaleError;
    }

    private void AbsorbJump(int member, Vector3D stepM, ReadOnlySpan<PositionMeasurement> measurements, Span<Finding> findings)
    {
        double toleranceM = _configuration.FaultManagement.OutlierGateSigma * Filter.NoiseM * Math.Sqrt(Math.Min(Count, 2));
        bool isAmbiguous = false;
        if (_screen.LonePair is var (first, second) && !Filter.EndsJump(member, stepM, toleranceM))
        {
            // Either end explains the baseline alike, so an earlier jump or the absolute fixes must choose.
            int other = first + second - member;
            double lead = 2 * stepM.Dot(measurements[member].FixShiftPerM + measurements[other].FixShiftPerM);
            isAmbiguous = Math.Abs(lead) < IsolationScoreLead;
            (member, stepM) = lead < 0 || Filter.EndsJump(other, -stepM, toleranceM) ? (other, -stepM) : (member, stepM);
        }

        bool isOver = Filter.EndsJump(member, stepM, toleranceM);
        _hasAmbiguousJump[member] = isOver ? _hasAmbiguousJump[member] : isAmbiguous;
        findings[member] =
            findings[member] with { Symptom = isOver ? Symptom.JumpOver : Symptom.Jump, IsAmbiguous = _hasAmbiguousJump[member] };
        Filter.AbsorbJump(member, stepM, isOver);
        Restart(member, Cause.Jump);
    }

    // Every member's record holds a share of what was mended.
    private void Restart(int mended, Cause cause)
    {
        _isolator.DropSuspects();
        for (int member = 0; member < Count; member++)
        {
            // A jump at either end of a baseline can hide a fault at the other.
            _monitors[member].Restart(member == mended || cause != Cause.ThrustFault ? cause : Cause.Undecided);
            if (member == mended || _screen.LonePair is not null)
            {
                _screen.Gate(member).Restart();
            }
        }
    }
}
