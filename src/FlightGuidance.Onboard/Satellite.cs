using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard.FaultManagement;
using FlightGuidance.Onboard.Guidance;
using FlightGuidance.Onboard.Navigation;

namespace FlightGuidance.Onboard;

/// <summary>Flight code's picture of one satellite: its filter, its health and its thruster drivers.</summary>
internal sealed class Satellite
{
    private const double StandardGravityMps2 = 9.80665;
    private const double MarginSigmas = 3;

    // A drafted thruster that seems dead is still asked for a little, so that it shows if it comes back.
    private const double LeastEffectiveness = 0.1;
    private const double MostEffectiveness = 2;

    private readonly int _index;
    private readonly SatelliteConfiguration _craft;
    private readonly ThrustWindows _windows;
    private readonly ThrusterDriver[] _drivers = new ThrusterDriver[BodyAxis.Count];
    private double _massKg;
    private Attitude _attitude;

    public Satellite(int index, FlightConfiguration configuration, double meanMotionRadps, EventLog events)
    {
        Formation initial = configuration.Formations[configuration.InitialFormation];
        _index = index;
        _craft = configuration.Satellites[index] with { MaxThrustN = UsableThrust.OfN(configuration, index) };
        _windows = new(configuration);
        _massKg = _craft.MassKg;
        _attitude = initial.Attitude;
        RtnState start = initial.Slots[index].StateAt(configuration.ReferenceOrbit, configuration.Gravity);
        Filter = new(start, configuration.Navigation, configuration.Thrusters, meanMotionRadps);
        Health = new(index, Filter, configuration, events);
        for (int axis = 0; axis < BodyAxis.Count; axis++)
        {
            _drivers[axis] = new(configuration.Thrusters, _craft.MaxThrustN);
        }
    }

    public RelativeFilter Filter { get; }

    public SatelliteHealth Health { get; }

    public bool IsInService => Health.Failure is null;

    /// <summary>The estimate as it would be had the thrusters given all that is asked of them, which they soon will.</summary>
    public RtnState GuidanceState
    {
        get
        {
            Vector3D owedMps = (OwedImpulseBodyNs + Health.Test.OwedImpulseBodyNs).Times(Filter.Effectiveness) / _massKg;
            return new(Filter.Estimate.PositionM, Filter.Estimate.VelocityMps + _attitude.ToRtn(owedMps));
        }
    }

    /// <summary>The greatest acceleration that guidance may ask for, on each body axis.</summary>
    public Vector3D AuthorityMps2 => _craft.MaxThrustN / _massKg * Health.SteeringAxes.Indicator().Times(TrustedEffectiveness);

    private Vector3D OwedImpulseBodyNs => new(_drivers[0].OwedNs, _drivers[1].OwedNs, _drivers[2].OwedNs);

    private Vector3D ExpectedThrustBodyN => new(_drivers[0].ExpectedN, _drivers[1].ExpectedN, _drivers[2].ExpectedN);

    private Vector3D TrustedEffectiveness
    {
        get
        {
            Vector3D estimate = Filter.Effectiveness;
            return new(Trusted(estimate.X), Trusted(estimate.Y), Trusted(estimate.Z));
        }
    }

    // An error of velocity grows along track three times as fast. It matters only if no measurement is expected.
    private double UncertaintyGrowthMps =>
        Health.Failure == FlightReason.SatelliteLost ? MarginSigmas * 3 * Filter.VelocitySigmaMps.Length : 0;

    /// <summary>The margin for not knowing where the satellite will be, beyond what the keep-out margin covers.</summary>
    public double UncertaintyM(double aheadS) =>
        Health.IsUnobserved ? (MarginSigmas * Filter.PositionSigmaM.Length) + (UncertaintyGrowthMps * aheadS) : 0;

    /// <summary>
    /// What comes on top of a demand: the thrusters' tilt and the unmodelled forces. Their scale is made up for.
    /// </summary>
    public Vector3D StrayAccelerationRtnMps2(Vector3D demandRtnMps2, in Attitude attitude)
    {
        Vector3D body = attitude.ToBody(demandRtnMps2).Times(_craft.ThrustAxes.Indicator());
        return attitude.ToRtn(Filter.DeliveredBodyMps2(body) - body.Times(Filter.Effectiveness)) + Filter.DisturbanceRtnMps2;
    }

    public LegSatellite PartInLeg(RtnState? target) =>
        new(GuidanceState, target, AuthorityMps2, UncertaintyM(0), UncertaintyGrowthMps);

    /// <summary>Moves on by the second that the last command covered.</summary>
    public void Predict(in OrbitArc second)
    {
        Filter.Predict(second, ExpectedThrustBodyN / _massKg, _attitude);
        double burntKg = ExpectedThrustBodyN.SumOfMagnitudes / (_craft.SpecificImpulseS * StandardGravityMps2);
        _massKg = Math.Max(_massKg - burntKg, _craft.MassKg / 100);
    }

    public void Observe(in SatelliteReading reading) =>
        Health.Observe(reading, ExpectedThrustBodyN.Times(Filter.Effectiveness) / _massKg, _attitude);

    public ThrustCommand Command(long tick, Pilot pilot)
    {
        Turn(pilot.Slew.AttitudeAt(tick));
        Vector3D nowNs = DemandBodyNs(pilot, tick, 1);
        Vector3D aheadNs = DemandBodyNs(pilot, tick, _drivers[0].LookAheadS);
        Span<double> thrustN = stackalloc double[BodyAxis.Count];
        BodyAxes shutOff = BodyAxes.None;
        for (int axis = 0; axis < BodyAxis.Count; axis++)
        {
            if (!_craft.ThrustAxes.Has(axis))
            {
                continue;
            }

            if (Health.PoweredAxes.Has(axis) && _windows.ClosedFraction(_index, axis, tick, tick + 1, pilot.Slew) == 0)
            {
                thrustN[axis] = _drivers[axis].Command(nowNs[axis], aheadNs[axis]);
            }
            else
            {
                shutOff |= BodyAxis.Of(axis);
                _drivers[axis].ShutOff();
            }
        }

        return new(new(thrustN[0], thrustN[1], thrustN[2]), shutOff);
    }

    private static double Trusted(double effectiveness) => Math.Clamp(effectiveness, LeastEffectiveness, MostEffectiveness);

    private Vector3D DemandBodyNs(Pilot pilot, long tick, double spanS)
    {
        if (Health.Test.IsRunning)
        {
            return Health.Test.ImpulseBodyNs(0, spanS);
        }

        Vector3D impulseNs = _massKg * spanS * _attitude.ToBody(pilot.DemandRtnMps2(_index, tick, tick + spanS));
        Vector3D effectiveness = TrustedEffectiveness;
        return new(impulseNs.X / effectiveness.X, impulseNs.Y / effectiveness.Y, impulseNs.Z / effectiveness.Z);
    }

    private void Turn(in Attitude attitude)
    {
        if (attitude == _attitude)
        {
            return;
        }

        Vector3D owedNs = attitude.ToBody(_attitude.ToRtn(OwedImpulseBodyNs)).Times(_craft.ThrustAxes.Indicator());
        for (int axis = 0; axis < BodyAxis.Count; axis++)
        {
            _drivers[axis].Owe(owedNs[axis]);
        }

        _attitude = attitude;
    }
}
