using FlightGuidance.Onboard.Health;
using FlightGuidance.Onboard.Navigation;
using static FlightGuidance.Onboard.Model.ThrustTuning;

namespace FlightGuidance.Onboard.Actuation;

/// <summary>One satellite's mass, attitude and propulsion.</summary>
internal sealed class SatelliteActuator(int satellite, FlightConfiguration configuration, IPropulsion propulsion)
{
    private const double StandardGravityMps2 = 9.80665;

    private readonly SatelliteConfiguration _craft = configuration.Satellites[satellite];
    private readonly ThrustWindows _windows = new(configuration);
    private double _massKg = configuration.Satellites[satellite].MassKg;
    private Attitude _attitude = configuration.Formations[configuration.InitialFormation].Attitude;

    public double LookAheadS => propulsion.LookAheadS;

    public ExpectedThrust Expected => new(propulsion.ExpectedBodyN, _massKg, _attitude);

    public ActuatorStatus Status(in Capability capability, Vector3D effectiveness)
    {
        Vector3D owedNs = propulsion.OwedBodyNs + TestFiring.OwedBodyNs(capability.Test, propulsion.MostN);
        return new(
            _craft.ThrustAxes,
            propulsion.MostN / _massKg * capability.SteeringAxes.Indicator().Times(Trusted(effectiveness)),
            _attitude.ToRtn(owedNs.Times(effectiveness) / _massKg),
            propulsion.SpreadS);
    }

    /// <summary>Uses as much more of the thrust as a command of some duration needs.</summary>
    public void AllowHaste(double durationS) =>
        propulsion.Limit(Math.Max(propulsion.MostN, UsableThrust.OfN(configuration, satellite, durationS)));

    /// <summary>Takes the propellant of the second that the last command covered off the mass.</summary>
    public void Burn()
    {
        double burntKg = propulsion.ExpectedBodyN.SumOfMagnitudes / (_craft.SpecificImpulseS * StandardGravityMps2);
        _massKg = Math.Max(_massKg - burntKg, LeastMassFraction * _craft.MassKg);
    }

    public ThrustCommand Command(
        long tick, in ThrustDemand demand, in AttitudeTurn turn, in Capability capability, Vector3D effectiveness)
    {
        TurnTo(turn.AttitudeAt(tick));
        BodyAxes open = BodyAxes.None;
        for (int axis = 0; axis < BodyAxis.Count; axis++)
        {
            open |= _windows.ClosedFraction(satellite, axis, tick, tick + 1, turn) == 0 ? BodyAxis.Of(axis) : BodyAxes.None;
        }

        return propulsion.Command(
            ImpulseBodyNs(demand.NowRtnMps2, 1, capability.Test, effectiveness),
            ImpulseBodyNs(demand.AheadRtnMps2, LookAheadS, capability.Test, effectiveness),
            open & capability.PoweredAxes);
    }

    private static Vector3D Trusted(Vector3D effectiveness) => new(
        Math.Clamp(effectiveness.X, LeastEffectiveness, MostEffectiveness),
        Math.Clamp(effectiveness.Y, LeastEffectiveness, MostEffectiveness),
        Math.Clamp(effectiveness.Z, LeastEffectiveness, MostEffectiveness));

    private Vector3D ImpulseBodyNs(Vector3D demandRtnMps2, double spanS, TestProgress? progress, Vector3D effectiveness)
    {
        if (progress is { } test)
        {
            return TestFiring.ImpulseBodyNs(test, propulsion.MostN, spanS);
        }

        Vector3D impulseNs = _massKg * spanS * _attitude.ToBody(demandRtnMps2);
        Vector3D trusted = Trusted(effectiveness);
        return new(impulseNs.X / trusted.X, impulseNs.Y / trusted.Y, impulseNs.Z / trusted.Z);
    }

    private void TurnTo(in Attitude attitude)
    {
        if (attitude != _attitude)
        {
            propulsion.Owe(attitude.ToBody(_attitude.ToRtn(propulsion.OwedBodyNs)));
            _attitude = attitude;
        }
    }
}
