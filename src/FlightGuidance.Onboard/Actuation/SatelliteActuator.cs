using FlightGuidance.Onboard.Health;
using FlightGuidance.Onboard.Navigation;
using static FlightGuidance.Onboard.Model.ThrustTuning;

namespace FlightGuidance.Onboard.Actuation;

/// <summary>One satellite's mass, attitude and propulsion.</summary>
internal sealed class SatelliteActuator(int satellite, FlightConfiguration configuration, IPropulsion propulsion)
{
    private const double StandardGravityMps2 = 9.80665;

    private readonly SatelliteConfiguration _craft = configuration.Satellites[satellite];
    private readonly ThrustBlackouts _windows = new(configuration);
    private readonly double _mostTestN = UsableThrust.OfTestN(configuration, satellite);
    private double _massKg = configuration.Satellites[satellite].MassKg;
    private Attitude _attitude = configuration.Formations[configuration.InitialFormation].Attitude;

    public double LookAheadS => propulsion.LookAheadS;

    /// <summary>The thrust that the last command gives if nothing has failed.</summary>
    public ExpectedThrust Expected { get; private set; } =
        new(default, configuration.Formations[configuration.InitialFormation].Attitude, BodyAxes.None, 0);

    /// <summary>The propellant that can still be counted on; null if there is no limit.</summary>
    public double? PropellantLeftKg =>
        (_craft.PropellantKg / (1 + UngaugedShare + (GaugeSigmas * configuration.Thrusters.ScaleError))) - BurntKg;

    private double BurntKg => _craft.MassKg - _massKg;

    private double ExhaustSpeedMps => _craft.SpecificImpulseS * StandardGravityMps2;

    private double TestThrustN => Math.Min(propulsion.ThrustCapN, _mostTestN);

    public ActuatorStatus Status(in Capability capability, Vector3D effectiveness)
    {
        Vector3D owedNs = propulsion.OwedBodyNs + TestFiring.OwedBodyNs(capability.Test, TestThrustN);
        Vector3D shares = capability.SteeringAxes.Indicator().Times(ClampedEffectiveness(effectiveness));
        shares = _craft.HasOneThruster ? Math.Min(shares.X, Math.Min(shares.Y, shares.Z)) * BodyAxes.All.Indicator() : shares;
        return new(
            _craft.IsPassive ? BodyAxes.None : _craft.ThrustAxes,
            propulsion.ThrustCapN / _massKg * shares,
            _attitude.ToRtn(owedNs.Times(effectiveness) / _massKg),
            propulsion.SpreadS)
        {
            DeltaVLeftMps = PropellantLeftKg is { } leftKg ? -ExhaustSpeedMps * Elementary.Log(1 - (leftKg / _massKg)) : null,
            Propulsion = _craft.Propulsion,
            PointingRtn = propulsion.PointingBody is { } pointing ? _attitude.ToRtn(pointing) : null,
        };
    }

    /// <summary>Raises the cap on the thrust to what a manoeuvre of the given duration needs. The cap never falls.</summary>
    public void RaiseThrustCap(double durationS) =>
        propulsion.SetThrustCap(Math.Max(propulsion.ThrustCapN, UsableThrust.OfN(configuration, satellite, durationS)));

    public ThrustCommand Command(
        long tick, in ThrustDemand demand, in AttitudeTurn turn, in Capability capability, Vector3D effectiveness)
    {
        TurnTo(turn.AttitudeAt(tick));
        BodyAxes open = BodyAxes.None;
        for (int axis = 0; axis < BodyAxis.Count; axis++)
        {
            open |= _windows.BlockedFraction(satellite, axis, tick, tick + 1, turn) == 0 ? BodyAxis.Of(axis) : BodyAxes.None;
        }

        ThrustCommand command = propulsion.Command(
            ImpulseBodyNs(demand.NowRtnMps2, 1, capability, effectiveness),
            ImpulseBodyNs(demand.AheadRtnMps2, LookAheadS, capability, effectiveness),
            capability.Test is { } test ? TestFiring.NextBurnBody(test) : _attitude.ToBody(demand.NextBurnRtn),
            open & capability.PoweredAxes);
        AccountForBurn(_craft.ThrustAxes & ~command.ShutOffAxes, effectiveness);
        return command;
    }

    private static Vector3D ClampedEffectiveness(Vector3D effectiveness) => new(
        Math.Clamp(effectiveness.X, LeastEffectiveness, MostEffectiveness),
        Math.Clamp(effectiveness.Y, LeastEffectiveness, MostEffectiveness),
        Math.Clamp(effectiveness.Z, LeastEffectiveness, MostEffectiveness));

    private Vector3D ImpulseBodyNs(Vector3D demandRtnMps2, double spanS, in Capability capability, Vector3D effectiveness)
    {
        if (capability.Test is { } test)
        {
            return TestFiring.ImpulseBodyNs(test, TestThrustN, spanS);
        }

        if (capability.IsolationPushRtn != default)
        {
            return TestFiring.IsolationPushBodyNs(
                _attitude.ToBody(capability.IsolationPushRtn), _craft.ThrustAxes, propulsion.ThrustCapN * spanS);
        }

        Vector3D impulseNs = _massKg * spanS * _attitude.ToBody(demandRtnMps2);
        Vector3D trusted = ClampedEffectiveness(effectiveness);
        return new(impulseNs.X / trusted.X, impulseNs.Y / trusted.Y, impulseNs.Z / trusted.Z);
    }

    // The propellant follows the thrust that is really given, or the filter would see the thrust's scale drift as it burns.
    private void AccountForBurn(BodyAxes poweredAxes, Vector3D effectiveness)
    {
        double burntKg = _craft.Propulsion.FuelNorm(propulsion.ExpectedBodyN.Times(effectiveness)) / ExhaustSpeedMps;
        (double beforeKg, _massKg) = (_massKg, Math.Max(_massKg - burntKg, LeastMassFraction * _craft.MassKg));
        double meanKg = (beforeKg + _massKg) / 2;
        Expected =
            new(propulsion.ExpectedBodyN / meanKg, _attitude, poweredAxes, _craft.MaxThrustN / meanKg, 1 - (_massKg / beforeKg))
            {
                LagBodyM = propulsion.ImpulseMomentBodyNs2.Times(effectiveness) / meanKg,
                PointingBody = propulsion.PointingBody,
            };
    }

    private void TurnTo(in Attitude attitude)
    {
        if (attitude != _attitude)
        {
            propulsion.ChangeAttitude(_attitude, attitude);
            _attitude = attitude;
        }
    }
}
