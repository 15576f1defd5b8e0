using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard.Navigation;

namespace FlightGuidance.Onboard.FaultManagement;

/// <summary>
/// Finds out whether a failed satellite's thrusters work again, since a dead thruster shows only while it is commanded.
/// Each in turn is powered without a command, which shows a stuck one, and then fired both ways, which leaves no delta-v.
/// </summary>
internal sealed class TestFiring
{
    private const double DisplacementInNoiseSigmas = 8;
    private const double UnknownEffectivenessSigma = 0.7;

    private readonly RelativeFilter _filter;
    private readonly SatelliteConfiguration _craft;
    private readonly int _phaseS;
    private BodyAxes _untested;
    private double _neededEffectiveness;
    private int _axis;
    private int _elapsedS;

    public TestFiring(RelativeFilter filter, SatelliteConfiguration craft)
    {
        (_filter, _craft) = (filter, craft);
        _phaseS =
            (int)Math.Clamp(Math.Sqrt(DisplacementInNoiseSigmas * filter.NoiseM * craft.MassKg / craft.MaxThrustN), 10, 150);
    }

    public bool IsRunning => _untested != BodyAxes.None;

    public int LongestS => 4 * _phaseS * BodyAxis.Count;

    /// <summary>The thruster under test.</summary>
    public BodyAxes PoweredAxes => IsRunning ? BodyAxis.Of(_axis) : BodyAxes.None;

    /// <summary>The least effectiveness found in this test.</summary>
    public double Effectiveness { get; private set; }

    /// <summary>The commanded impulse that the rest of the test still has to give.</summary>
    public Vector3D OwedImpulseBodyNs => ImpulseBodyNs(0, 4 * _phaseS);

    /// <summary>The suspect goes first, so that a satellite that is still broken is not disturbed.</summary>
    public void Begin(BodyAxes suspect, double neededEffectiveness)
    {
        (_untested, _neededEffectiveness) = (_craft.ThrustAxes, neededEffectiveness);
        Effectiveness = double.PositiveInfinity;
        BeginAxis((suspect & _untested) != 0 ? suspect & _untested : _untested);
    }

    public void Abandon() => _untested = BodyAxes.None;

    /// <summary>The commanded impulse over a span of time from now.</summary>
    public Vector3D ImpulseBodyNs(double fromS, double toS) =>
        IsRunning
            ? _craft.MaxThrustN * (NetFiringS(_elapsedS + toS) - NetFiringS(_elapsedS + fromS)) * Vector3D.Unit(_axis)
            : default;

    /// <summary>Moves on by a second. True when the last thruster has given at least the needed fraction of its thrust.</summary>
    public bool Advance()
    {
        if (++_elapsedS < 4 * _phaseS)
        {
            return false;
        }

        Effectiveness = Math.Min(Effectiveness, _filter.Effectiveness[_axis]);
        bool works = Effectiveness >= _neededEffectiveness;
        _untested = works ? _untested & ~BodyAxis.Of(_axis) : BodyAxes.None;
        if (IsRunning)
        {
            BeginAxis(_untested);
        }

        return works && !IsRunning;
    }

    // Four phases: idle, forwards, backwards, and idle while the filter settles.
    private double NetFiringS(double elapsedS) => Math.Max(0, _phaseS - Math.Abs(elapsedS - (2 * _phaseS)));

    private void BeginAxis(BodyAxes candidates)
    {
        _axis = int.TrailingZeroCount((int)candidates);
        _elapsedS = 0;
        _filter.RestartThruster(_axis, 0, UnknownEffectivenessSigma);
    }
}
