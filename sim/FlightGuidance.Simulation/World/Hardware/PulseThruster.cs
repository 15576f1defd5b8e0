using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Faults;

namespace FlightGuidance.Simulation.World.Hardware;

/// <summary>Thrusters that are on or off. A command is a mean thrust, and is given as one pulse centred in its second.</summary>
internal sealed class PulseThruster(ThrusterErrorSpec limits, double maxThrustN) : IAxisThruster
{
    private const double RoundOff = 1e-9;

    // The delay line of signed pulse lengths, newest first. The last two entries can overlap the present tick.
    private readonly double[] _pulsesS = new double[(int)limits.CommandDelayS + 2];
    private double _newerCentreS;
    private int _secondsLit;
    private bool _shutOff;

    public void Command(long tick, double thrustN, bool shutOff)
    {
        double lastS = _pulsesS[0];
        _pulsesS.AsSpan(..^1).CopyTo(_pulsesS.AsSpan(1));
        _pulsesS[0] = lastS != 0 && _secondsLit < limits.MinPulseS && !shutOff ? lastS : PulseS(thrustN);
        _secondsLit = Math.Sign(_pulsesS[0]) == Math.Sign(lastS) ? _secondsLit + 1 : 1;
        (_newerCentreS, _shutOff) = (tick + 0.5 + (limits.CommandDelayS % 1), shutOff);
    }

    public AxisImpulse Advance(double startS, double endS, AxisFault fault)
    {
        AxisImpulse impulse = default;
        void Add(double fromS, double toS, double share)
        {
            (fromS, toS) = (Math.Max(fromS, startS), Math.Min(toS, endS));
            double thrustN = _shutOff ? 0 : share * fault.Factor * maxThrustN;
            impulse.Add(fromS - ((startS + endS) / 2), Math.Max(0, toS - fromS), thrustN, thrustN);
        }

        if (fault.StuckLevel is { } level)
        {
            Add(startS, endS, level);
            return impulse;
        }

        for (int older = 1; older >= 0; older--)
        {
            (double pulseS, double centreS) = (_pulsesS[^(2 - older)], _newerCentreS - older);
            Add(centreS - (Math.Abs(pulseS) / 2), centreS + (Math.Abs(pulseS) / 2), Math.Sign(pulseS));
        }

        return impulse;
    }

    // The valve does not open for less than its shortest pulse, or than a whole second if that is longer.
    private double PulseS(double commandN)
    {
        double lengthS = Math.Min(Math.Abs(commandN) / maxThrustN, 1);
        return lengthS >= (1 - RoundOff) * Math.Min(limits.MinPulseS, 1) ? Math.CopySign(lengthS, commandN) : 0;
    }
}
