using static FlightGuidance.Onboard.Model.HealthTuning;

namespace FlightGuidance.Onboard.Health;

/// <summary>
/// Finds out whether a failed satellite's thrusters work again, one after another, since a dead thruster shows only while it
/// is commanded.
/// </summary>
internal sealed class ThrusterTest(SatelliteConfiguration craft, MissionScale scale)
{
    private readonly int _phaseS = (int)Math.Max(
        Math.Ceiling(craft.ReversalS),
        Math.Clamp(
            Math.Sqrt(TestDisplacementSigmas * scale.NoiseM * craft.MassKg / craft.MaxThrustN),
            ShortestTestPhaseS,
            scale.LongestTestPhaseS));

    private BodyAxes _untested;
    private double _neededEffectiveness;
    private int _axis;
    private int _elapsedS;

    public bool IsRunning => _untested != BodyAxes.None;

    public int LongestS => TestProgress.Phases * _phaseS * BodyAxis.Count;

    public TestProgress? Progress => IsRunning ? new(_axis, _elapsedS, _phaseS) : null;

    /// <summary>The thruster under test.</summary>
    public BodyAxes PoweredAxes => IsRunning ? BodyAxis.Of(_axis) : BodyAxes.None;

    /// <summary>The thrusters that have passed this test so far.</summary>
    public BodyAxes PassedAxes { get; private set; }

    /// <summary>The least effectiveness among <see cref="PassedAxes"/>.</summary>
    public double Effectiveness { get; private set; }

    /// <summary>The suspect thruster goes first, so that a stuck thruster shows before the others are fired.</summary>
    public void Begin(BodyAxes axes, BodyAxes suspect, double neededEffectiveness)
    {
        (_untested, _neededEffectiveness, PassedAxes, Effectiveness) =
            (axes, neededEffectiveness, BodyAxes.None, double.PositiveInfinity);
        BeginAxis((suspect & axes) != BodyAxes.None ? suspect & axes : axes);
    }

    public void Abandon() => _untested = BodyAxes.None;

    /// <summary>Moves on by a second. True when the last thruster has been tried.</summary>
    public bool Advance(Vector3D estimatedEffectiveness)
    {
        if (++_elapsedS < TestProgress.Phases * _phaseS)
        {
            return false;
        }

        if (estimatedEffectiveness[_axis] >= _neededEffectiveness)
        {
            (PassedAxes, Effectiveness) = (PassedAxes | PoweredAxes, Math.Min(Effectiveness, estimatedEffectiveness[_axis]));
        }

        _untested &= ~PoweredAxes;
        BeginAxis(_untested);
        return !IsRunning;
    }

    private void BeginAxis(BodyAxes candidates) => (_axis, _elapsedS) = (int.TrailingZeroCount((int)candidates), 0);
}
