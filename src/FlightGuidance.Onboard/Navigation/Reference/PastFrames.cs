namespace FlightGuidance.Onboard.Navigation;

/// <summary>The frame of an orbit as it was some time ago. The last one asked for is kept, since ages seldom differ.</summary>
internal struct PastFrames(RtnFrame now, GravityField gravity)
{
    private readonly InertialState _origin = now.Origin;
    private (double AgeS, RtnFrame Frame) _kept = (0, now);

    public RtnFrame At(double ageS)
    {
        _kept = ageS == _kept.AgeS ? _kept : (ageS, new OrbitArc(_origin, gravity, -ageS).EndFrame);
        return _kept.Frame;
    }
}
