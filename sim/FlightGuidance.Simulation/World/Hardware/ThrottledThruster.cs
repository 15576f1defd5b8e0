using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Faults;

namespace FlightGuidance.Simulation.World.Hardware;

/// <summary>Throttled thrusters: limits, delay, least on-time, ramp and faults.</summary>
internal sealed class ThrottledThruster(ThrusterErrorSpec limits, double maxThrustN) : IAxisThruster
{
    // The delay line of demands, newest first. Within a tick the last entry applies until the fractional part of the delay has
    // passed, and the entry before it from then on.
    private readonly double[] _demandsN = new double[(int)limits.CommandDelayS + 2];
    private readonly double _delayFractionS = limits.CommandDelayS % 1;
    private double _nextDemandAtS;
    private double _litUntilS;
    private double _setpointN;
    private double _thrustN;
    private bool _shutOff;

    public void Command(long tick, double thrustN, bool shutOff)
    {
        _demandsN.AsSpan(..^1).CopyTo(_demandsN.AsSpan(1));
        _demandsN[0] = QuantisedN(thrustN);
        _nextDemandAtS = tick + _delayFractionS;
        _shutOff = shutOff;
    }

    public AxisImpulse Advance(double startS, double endS, AxisFault fault)
    {
        AxisImpulse impulse = default;
        if (_shutOff || fault.Factor == 0)
        {
            (_setpointN, _thrustN, _litUntilS) = (0, 0, 0);
            return impulse;
        }

        double halfStepS = (endS - startS) / 2;
        for (double timeS = startS; timeS < endS;)
        {
            double untilS = Math.Min(endS, UpdateSetpoint(timeS));
            double targetN = (fault.StuckLevel * maxThrustN) ?? _setpointN;
            Ramp(ref impulse, timeS - startS - halfStepS, untilS - timeS, targetN, fault.Factor);
            timeS = untilS;
        }

        return impulse;
    }

    private double QuantisedN(double commandN)
    {
        double sizeN = Math.Min(Math.Abs(commandN), maxThrustN);
        if (double.IsNaN(sizeN) || sizeN == 0 || sizeN < limits.MinThrustN)
        {
            return 0;
        }

        if (limits.ResolutionN > 0)
        {
            // The 1e-9 stops round-off from losing a step when the greatest thrust is a whole number of steps.
            double steps = Math.Min(Math.Round(sizeN / limits.ResolutionN), Math.Floor((maxThrustN / limits.ResolutionN) + 1e-9));
            sizeN = Math.Min(steps * limits.ResolutionN, maxThrustN);
        }

        return Math.CopySign(sizeN, commandN);
    }

    /// <summary>Sets the setpoint that is in force at a time, and gives the next time at which it can change.</summary>
    private double UpdateSetpoint(double timeS)
    {
        bool handedOver = timeS >= _nextDemandAtS;
        double demandN = _demandsN[handedOver ? ^2 : ^1];
        double nextS = handedOver ? double.PositiveInfinity : _nextDemandAtS;
        if (Math.Sign(demandN) != Math.Sign(_setpointN))
        {
            if (timeS < _litUntilS)
            {
                return Math.Min(nextS, _litUntilS);
            }

            _litUntilS = demandN == 0 ? timeS : timeS + limits.MinOnTimeS;
        }

        _setpointN = demandN;
        return nextS;
    }

    private void Ramp(ref AxisImpulse impulse, double fromMiddleS, double lengthS, double targetN, double factor)
    {
        double gapN = targetN - _thrustN;
        double rampS = limits.SlewRateNps > 0 ? Math.Min(Math.Abs(gapN) / limits.SlewRateNps, lengthS) : 0;
        double reachedN = rampS < lengthS ? targetN : _thrustN + Math.CopySign(limits.SlewRateNps * lengthS, gapN);
        if (rampS > 0)
        {
            impulse.Add(fromMiddleS, rampS, factor * _thrustN, factor * reachedN);
        }

        impulse.Add(fromMiddleS + rampS, lengthS - rampS, factor * reachedN, factor * reachedN);
        _thrustN = reachedN;
    }
}
