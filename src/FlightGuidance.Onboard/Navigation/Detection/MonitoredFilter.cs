using static FlightGuidance.Onboard.Model.NavigationTuning;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>
/// A filter with the screen in front of it and the monitors behind it. A satellite that is measured against the reference has a
/// filter to itself. Satellites that are measured only against each other share one, since each one's errors show in all.
/// </summary>
internal sealed class MonitoredFilter
{
    private readonly FlightConfiguration _configuration;
    private readonly int _first;
    private readonly double _declaredErrorM;
    private readonly StartVelocity[] _starts;
    private readonly MeasurementScreen _screen;
    private readonly FaultIsolator _isolator;
    private readonly ResidualMonitor[] _monitors;
    private readonly SensorErrors[] _sensors;
    private long _tick = -1;

    /// <param name="configuration">The whole mission.</param>
    /// <param name="first">The index of the satellite that is the first member.</param>
    /// <param name="starts">The nominal state of each member.</param>
    /// <param name="onlyDifferences">True if all of a second's positions are off by one unknown vector.</param>
    public MonitoredFilter(FlightConfiguration configuration, int first, ReadOnlySpan<RtnState> starts, bool onlyDifferences)
    {
        MissionScale scale = new(configuration);
        (_configuration, _first, Filter) = (configuration, first, new(starts, configuration, scale));
        _declaredErrorM = Elementary.Hypot(scale.NoiseM, configuration.Navigation.BiasM) * Math.Sqrt(3);
        _starts = new StartVelocity[Count];
        _screen = new(Filter, onlyDifferences, configuration, scale.MeanMotionRadps);
        (_monitors, _sensors) = (new ResidualMonitor[Count], new SensorErrors[Count]);
        _isolator = new(configuration.FaultManagement, scale.NoiseM * Math.Sqrt(configuration.Navigation.PeriodS), _monitors);

        // With no thruster to mistake a force for, any force can be learnt that leaves the residuals of a block inside the gate.
        double mostForceMps2 = scale.NoiseM / (BlockS * BlockS);
        foreach (SatelliteConfiguration craft in configuration.Satellites.AsSpan(first, Count))
        {
            mostForceMps2 = craft.IsPassive ? mostForceMps2 : Math.Min(
                mostForceMps2, MostForceShareOfThrust * craft.MaxThrustN / craft.MassKg);
        }

        for (int member = 0; member < Count; member++)
        {
            _monitors[member] = new(configuration, first + member, scale, mostForceMps2);
            _sensors[member] = new(Filter, member, _monitors[member].Noise, configuration, scale);
            _sensors[member].UpdateNoise();
            _starts[member] = new(configuration.Navigation.Start, scale);
        }
    }

    public RelativeFilter Filter { get; }

    private int Count => Filter.Count;

    /// <summary>True for a member that has been measured of late, by a sensor that makes sense.</summary>
    public bool IsTracked(int member) => !_screen.Gate(member).FollowsOutage && !_sensors[member].IsSenseless;

    /// <summary>False for a member whose latest measurement was there and was not believed.</summary>
    public bool IsBelieved(int member) => _screen[member] is Admission.Use or Admission.Absent;

    public SatelliteEstimate Estimate(int member)
    {
        (SatelliteEstimate estimate, MeasurementGate gate) = (Filter.Estimate(member), _screen.Gate(member));
        double excessM = gate.HasAdmitted && !gate.IsAcquiring ? estimate.PositionSigmaM.Length - _declaredErrorM : 0;
        return estimate with
        {
            State = estimate.State with
            {
                VelocityMps = estimate.State.VelocityMps - _starts[member].LikelyNoiseMps(
                _tick, estimate)
            },
            IsAcquiring = gate.IsAcquiring,
            ExcessSigmaM = Math.Max(0, excessM),
        };
    }

    /// <summary>Call once a second, after the filter's prediction. Each span has an entry for each member.</summary>
    public void Observe(
        ReadOnlySpan<PositionMeasurement> measurements, ReadOnlySpan<ExpectedThrust> thrusts, Span<Finding> findings)
    {
        _tick++;
        for (int member = 0; member < Count; member++)
        {
            if (measurements[member].ResidualM is not null)
            {
                _monitors[member].Noise.Announce(measurements[member].AnnouncedVarianceM2);
            }

            _sensors[member].UpdateNoise();
            _starts[member].Add(-Filter.State(member).VelocityMps);
        }

        int loneDatum = LoneDatum(measurements);
        _screen.ScreenAndUpdate(measurements, thrusts, loneDatum);
        for (int member = 0; member < Count; member++)
        {
            _starts[member].Add(Filter.State(member).VelocityMps);
            findings[member] = new(StatusOf(member, measurements[member].IsInvalid, member == loneDatum));
        }

        if (_configuration.FaultManagement.Enabled)
        {
            bool endsBlock = Monitor(measurements, thrusts, findings);
            RespondToGates(measurements, findings);
            if (endsBlock)
            {
                RespondToHypotheses(measurements, thrusts, findings);
            }

            NameSuspects(findings);
        }
    }

    private MeasurementStatus StatusOf(int member, bool isInvalid, bool isLoneDatum) => _screen[member] switch
    {
        Admission.Absent when !isLoneDatum => isInvalid ? MeasurementStatus.Invalid : MeasurementStatus.Missing,
        _ when _sensors[member].IsSenseless => MeasurementStatus.Senseless,
        Admission.Unconfirmed => MeasurementStatus.Missing,
        Admission.Ignore when !IsTracked(member) => MeasurementStatus.Missing,
        _ => MeasurementStatus.Usable,
    };

    // With no baseline at all, one satellite that has a fix stands for the formation, and the others have lost touch with it.
    private int LoneDatum(ReadOnlySpan<PositionMeasurement> measurements)
    {
        int datum = -1;
        for (int member = Count - 1; member >= 0; member--)
        {
            if (measurements[member].ResidualM is not null)
            {
                return -1;
            }

            bool isBetter = datum < 0 || (IsTracked(member) && !_configuration.Satellites[_first + member].IsPassive);
            datum = measurements[member].HasFix && isBetter ? member : datum;
        }

        return datum;
    }

    // Returns true at the end of a block.
    private bool Monitor(
        ReadOnlySpan<PositionMeasurement> measurements, ReadOnlySpan<ExpectedThrust> thrusts, Span<Finding> findings)
    {
        bool endsBlock = false;
        for (int member = 0; member < Count; member++)
        {
            ResidualMonitor monitor = _monitors[member];
            ref readonly Innovation innovation = ref _screen.InnovationOf(member);
            if (_screen.AdmissionOfInnovation(member) is not Admission.Absent and var admission)
            {
                monitor.Add(innovation, admission, _tick - measurements[member].AgeS, Filter.Noise(member).WhiteM2);
            }

            if (_screen.Gate(member).IsAcquiring)
            {
                monitor.Discount(HistoryBlocks * BlockS);
            }

            endsBlock = monitor.EndSecond(_tick, thrusts[member], Filter, member);
            double? gateSigma = _screen[member] == Admission.Absent ? null : innovation.Sigmas(innovation.ResidualM);
            findings[member] = findings[member] with
            {
                Levels = monitor.Levels with { GateSigma = gateSigma },
                Undeclared = endsBlock && !_sensors[member].IsSenseless ? monitor.TakeUndeclaredError() : null,
            };
        }

        return endsBlock;
    }

    // These measurements were kept from the filter and from the record of residuals, so only the sensor's model changes.
    private void RespondToGates(ReadOnlySpan<PositionMeasurement> measurements, Span<Finding> findings)
    {
        for (int member = 0; member < Count; member++)
        {
            MeasurementGate gate = _screen.Gate(member);
            if (_screen[member] == Admission.Jump)
            {
                TakeStep(member, gate.JumpM - gate.LastResidualM, measurements, findings);
            }
            else if (_screen[member] == Admission.Erratic)
            {
                Report(member, _sensors[member].TakeWander(gate.JumpM, gate.WanderRateM2ps), findings);
            }

            if (_screen[member] is Admission.Jump or Admission.Erratic or Admission.Reacquire)
            {
                _isolator.DropSuspects();
                RestartGates(member);
            }
        }
    }

    private void RespondToHypotheses(
        ReadOnlySpan<PositionMeasurement> measurements, ReadOnlySpan<ExpectedThrust> thrusts, Span<Finding> findings)
    {
        // A response discounts its member's evidence, so each member comes up once at most.
        while (_isolator.Next(thrusts) is var (member, hypothesis))
        {
            Respond(member, hypothesis, measurements, thrusts[member], findings);
            for (int other = 0; other < Count; other++)
            {
                if (other == member || _isolator.LeakShare * hypothesis.Score > TieScore)
                {
                    _monitors[other].Discount(hypothesis.AgeS);
                }
            }

            RestartGates(member);
        }
    }

    private void Respond(
        int member, in Hypothesis hypothesis, ReadOnlySpan<PositionMeasurement> measurements,
        in ExpectedThrust thrust, Span<Finding> findings)
    {
        ResidualMonitor monitor = _monitors[member];
        StateError error = hypothesis.Response == Response.RaiseNoise ? default : monitor.ErrorOf(hypothesis);
        switch (hypothesis.Response)
        {
            case Response.ThrustFault:
                findings[member] = findings[member] with { Symptom = Symptom.ThrustFault, ThrustFault = monitor.ThrustFault() };
                Filter.CorrectByFit(member, error);
                Filter.InflateAfterThrustFault(member, error, _configuration.Thrusters.ScaleError);
                break;
            case Response.AbsorbJump:
                Filter.CorrectByFit(member, error);
                TakeStep(member, error.OffsetM, measurements, findings);
                break;
            case Response.Relearn:
                Filter.Relearn(member, hypothesis, error, thrust.BodyMps2.Length);
                break;
            case Response.RaiseNoise when hypothesis.Cause == Cause.ForceNoise:
                Filter.CorrectByNoise(member, monitor.Noise.Force.BestRise, thrust: default);
                monitor.Noise.Force.Raise(monitor.Noise.Force.BestRise.ExtraRate);
                break;
            default:
                Filter.CorrectByNoise(member, monitor.Noise.Correlated.BestRise, thrust);
                Report(member, _sensors[member].RaiseCorrelatedNoise(monitor.Noise.Correlated.BestRise.ExtraRate), findings);
                break;
        }
    }

    private void TakeStep(int member, Vector3D stepM, ReadOnlySpan<PositionMeasurement> measurements, Span<Finding> findings)
    {
        bool isAmbiguous = false;
        if (_screen.LonePartnerOf(member) is { } other && !_sensors[member].IsEndedBy(stepM))
        {
            // Either end explains a lone baseline alike, so an earlier jump or the absolute fixes must choose.
            double lead = 2 * stepM.Dot(measurements[member].FixShiftPerM + measurements[other].FixShiftPerM);
            isAmbiguous = Math.Abs(lead) < IsolationScoreLead;
            (member, stepM) = lead < 0 || _sensors[other].IsEndedBy(-stepM) ? (other, -stepM) : (member, stepM);
        }

        Report(member, _sensors[member].TakeStep(_tick, stepM, isAmbiguous), findings);
    }

    // A senseless sensor has been reported as lost, and whatever else it does is no news.
    private void Report(int member, Symptom symptom, Span<Finding> findings) => findings[member] = findings[member] with
    {
        Symptom = _sensors[member].IsSenseless ? Symptom.None : symptom,
        IsAmbiguous = _sensors[member].IsJumpAmbiguous,
    };

    private void NameSuspects(Span<Finding> findings)
    {
        if (_isolator.Suspects is var (first, second, fault))
        {
            findings[first] = findings[first] with { Symptom = Symptom.FirstSuspect };
            findings[second] = findings[second] with { Symptom = Symptom.SecondSuspect, ThrustFault = fault };
        }
    }

    private void RestartGates(int member)
    {
        _screen.Gate(member).Restart();
        _screen.Gate(_screen.LonePartnerOf(member) ?? member).Restart();
    }
}
