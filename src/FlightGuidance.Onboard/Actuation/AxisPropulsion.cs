namespace FlightGuidance.Onboard.Actuation;

/// <summary>A pair of thrusters, throttled or pulsed, on each of some body axes.</summary>
internal sealed class AxisPropulsion(ThrusterSettings settings, BodyAxes fittedAxes, double mostN) : IPropulsion
{
    private readonly ThrusterDriver[] _drivers =
        [ThrusterDriver.For(settings, mostN), ThrusterDriver.For(settings, mostN), ThrusterDriver.For(settings, mostN)];

    public double ThrustCapN { get; private set; } = mostN;

    public double LookAheadS => _drivers[0].LookAheadS;

    public double SpreadS => _drivers[0].SpreadS;

    public Vector3D OwedBodyNs => new(_drivers[0].OwedNs, _drivers[1].OwedNs, _drivers[2].OwedNs);

    public Vector3D ExpectedBodyN => new(_drivers[0].ExpectedN, _drivers[1].ExpectedN, _drivers[2].ExpectedN);

    public Vector3D ImpulseMomentBodyNs2 =>
        new(
        _drivers[0].Expected.ImpulseMomentNs2, _drivers[1].Expected.ImpulseMomentNs2, _drivers[2].Expected.ImpulseMomentNs2);

    public Vector3D? PointingBody => null;

    public void SetThrustCap(double thrustN)
    {
        ThrustCapN = thrustN;
        foreach (ThrusterDriver driver in _drivers)
        {
            driver.SetThrustCap(thrustN);
        }
    }

    public void ChangeAttitude(in Attitude before, in Attitude after)
    {
        Vector3D payableNs = after.ToBody(before.ToRtn(OwedBodyNs)).Times(fittedAxes.Indicator());
        for (int axis = 0; axis < BodyAxis.Count; axis++)
        {
            _drivers[axis].SetOwedImpulse(payableNs[axis]);
        }
    }

    public ThrustCommand Command(Vector3D demandBodyNs, Vector3D demandAheadBodyNs, Vector3D nextBurnBody, BodyAxes openAxes)
    {
        Span<double> thrustN = stackalloc double[BodyAxis.Count];
        BodyAxes shutOff = fittedAxes & ~openAxes;
        for (int axis = 0; axis < BodyAxis.Count; axis++)
        {
            if (shutOff.Has(axis) || _drivers[axis].HasStaleCommandsInTransit)
            {
                shutOff |= BodyAxis.Of(axis);
                _drivers[axis].ShutOff();
            }
            else if (fittedAxes.Has(axis))
            {
                thrustN[axis] = _drivers[axis].Command(demandBodyNs[axis], demandAheadBodyNs[axis]);
            }
        }

        return new(new(thrustN[0], thrustN[1], thrustN[2]), shutOff);
    }
}
