namespace FlightGuidance.Onboard.Navigation;

/// <summary>
/// Keeps guidance from chasing the noise in the first estimates of a velocity, after a measured start. The filter must allow for
/// any start, yet most flights start at the velocity of the slot. So a small difference from that velocity is shrunk towards
/// zero, as in the James-Stein estimator, and a large one is left as it is.
/// </summary>
internal sealed class StartVelocity(StartKnowledge start, MissionScale scale)
{
    private readonly double _endS = start == StartKnowledge.Measured ? scale.PeriodS * NavigationTuning.StartShrinkageOrbits : 0;

    // All that measurements have added to the velocity since the start.
    private Vector3D _correctionMps;

    public void Add(Vector3D changeMps) => _correctionMps += changeMps;

    /// <summary>The part of the estimated velocity that is more likely noise than a real difference at the start.</summary>
    public Vector3D LikelyNoiseMps(long tick, in SatelliteEstimate estimate)
    {
        double noiseM2ps2 = NavigationTuning.StartShrinkageVariances * estimate.VelocitySigmaMps.Dot(estimate.VelocitySigmaMps);
        double sizeM2ps2 = _correctionMps.Dot(_correctionMps);
        return tick < _endS && sizeM2ps2 > 0
            ? Math.Min(1, noiseM2ps2 / sizeM2ps2) * Math.Min(1, 2 * (1 - (tick / _endS))) * _correctionMps
            : default;
    }
}
