using static FlightGuidance.Onboard.Model.HealthTuning;

namespace FlightGuidance.Onboard.Health;

/// <summary>
/// Finds out whether a failed satellite's thrusters work again, one after another, since a dead thruster shows only while it
/// is commanded.
/// </summary>
internal sealed class ThrusterTest(SatelliteConfiguration craft, MissionScale scale)
{
    private readonly int _phaseS = (int)Math.Clamp(
        Math.Sqrt(TestDisplacementSigmas * scale.NoiseM * craft.MassKg / craft.MaxThrustN),
        ShortestTestPhaseS,
        scale.LongestTestPhaseS);

    private BodyAxes _untested;
    private double _neededEffectiveness;
    private int _axis;
    private int _elapsedS;

    public bool IsRunning => _untested != BodyAxes.None;

    public int LongestS => TestProgress.Phases * _phaseS * BodyAxis.Count;

    public TestProgress? Progress => IsRunning ? new(_axis, _elapsedS, _phaseS) : null;

    /// <summary>The thruster under test.</summary>
    public BodyAxes PoweredAxes => IsRunning ? BodyAxis.Of(_axis) : BodyAxes.None;

    /// <summary>The least effectiveness found in this test.</summary>
    public double Effectiveness { get; private set; }

    /// <summary>The suspect goes first, so that a satellite that is still broken is not disturbed.</summary>
    public void Begin(BodyAxes suspect, double neededEffectiveness)
    {
        (_untested, _neededEffectiveness) = (craft.ThrustAxes, neededEffectiveness);
        Effectiveness = double.PositiveInfinity;
        BeginAxis((suspect & _untested) != 0 ? suspect & _untested : _untested);
    }

    public void Abandon() => _untested = BodyAxes.None;

    /// <summary>Moves on by a second. True when the last thruster has given at least the needed fraction of its thrust.</summary>
    public bool Advance(Vector3D estimatedEffectiveness)
    {
        if (++_elapsedS < TestProgress.Phases * _phaseS)
        {
            return false;
        }

        Effectiveness = Math.Min(Effectiveness, estimatedEffectiveness[_axis]);
        bool works = Effectiveness >= _neededEffectiveness;
        _untested = works ? _untested & ~BodyAxis.Of(_axis) : BodyAxes.None;
        if (IsRunning)
        {
            BeginAxis(_untested);
        }

        return works && !IsRunning;
    }

    private void BeginAxis(BodyAxes candidates) => (_axis, _elapsedS) = (int.TrailingZeroCount((int)candidates), 0);
}
