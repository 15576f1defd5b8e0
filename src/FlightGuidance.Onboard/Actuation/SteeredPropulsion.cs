using static FlightGuidance.Onboard.Model.SteeringTuning;

namespace FlightGuidance.Onboard.Actuation;

/// <summary>
/// One thruster that pushes one way. It is turned towards the impulse that is wanted, and fired once it points nearly that way.
/// The account of what is owed is a vector, so whatever a turn delays or misdirects is made up afterwards.
/// </summary>
internal sealed class SteeredPropulsion(ThrusterSettings settings, SatelliteConfiguration craft, double mostN) : IPropulsion
{
    private readonly ThrusterDriver _driver = ThrusterDriver.For(settings, mostN);
    private Vector3D _pointingBody = Vector3D.Unit(1);

    public double ThrustCapN { get; private set; } = mostN;

    public double LookAheadS => _driver.LookAheadS;

    public double SpreadS => _driver.SpreadS;

    public Vector3D OwedBodyNs { get; private set; }

    public Vector3D ExpectedBodyN => _driver.ExpectedN * _pointingBody;

    public Vector3D ImpulseMomentBodyNs2 => _driver.Expected.ImpulseMomentNs2 * _pointingBody;

    public Vector3D? PointingBody => _pointingBody;

    public void SetThrustCap(double thrustN)
    {
        ThrustCapN = thrustN;
        _driver.SetThrustCap(thrustN);
    }

    public void ChangeAttitude(in Attitude before, in Attitude after) =>
        (OwedBodyNs, _pointingBody) = (after.ToBody(before.ToRtn(OwedBodyNs)), after.ToBody(before.ToRtn(_pointingBody)));

    public ThrustCommand Command(Vector3D demandBodyNs, Vector3D demandAheadBodyNs, Vector3D nextBurnBody, BodyAxes openAxes)
    {
        if (!(demandBodyNs + demandAheadBodyNs).IsFinite)
        {
            (demandBodyNs, demandAheadBodyNs) = (default, default);
        }

        if (openAxes == BodyAxes.None || _driver.HasStaleCommandsInTransit)
        {
            _driver.ShutOff();
            OwedBodyNs = default;
            TurnTowards(nextBurnBody);
            return new(default, BodyAxes.All) { PointingBody = _pointingBody };
        }

        // Between burns the thruster turns towards the next burn, which is due at a set time. The leftover impulse can wait.
        Vector3D wantedNs = OwedBodyNs + demandAheadBodyNs;
        bool isBetweenBurns = nextBurnBody != default && demandAheadBodyNs.Length <= NoThrustShare * ThrustCapN;
        bool isWorthTurning = wantedNs.Length > NoThrustShare * ThrustCapN;
        TurnTowards(isBetweenBurns ? nextBurnBody : isWorthTurning ? wantedNs : default);

        double alongNs = wantedNs.Dot(_pointingBody);
        _driver.SetOwedImpulse(Math.Max(alongNs >= FiringCosine * wantedNs.Length ? alongNs : 0, _driver.InTransitNs));
        double thrustN = _driver.Command(0, 0);

        Vector3D owedNs = OwedBodyNs + demandBodyNs - ExpectedBodyN;
        double mostOwedNs = _driver.MostOwedNs + (ThrustCapN * craft.ReversalS);
        OwedBodyNs = owedNs.Length > mostOwedNs ? mostOwedNs * owedNs.Normalised() : owedNs;
        return new(thrustN * _pointingBody, BodyAxes.None) { PointingBody = _pointingBody };
    }

    private void TurnTowards(Vector3D targetBody)
    {
        if (targetBody.Length > 0)
        {
            _pointingBody = _pointingBody.TurnedTowards(targetBody.Normalised(), craft.TurnRateRadps ?? Math.PI);
        }
    }
}
