using FlightGuidance.Simulation.World.Hardware;

namespace FlightGuidance.Simulation.Studies.Budgets;

/// <summary>
/// Each satellite's delta-v over a flight, recorded at chosen times and linear between them. Past the flight's end it goes on at
/// the steady rate, which is the mean from <paramref name="steadyFromS"/> on.
/// </summary>
/// <param name="satellites">How many there are.</param>
/// <param name="timesS">In order, from 0 to the flight's end.</param>
/// <param name="steadyFromS">When the flight's start has died away.</param>
internal sealed class DeltaVCurve(int satellites, double[] timesS, double steadyFromS = 0)
{
    // For each time reached so far, the delta-v until then.
    private readonly List<double[]> _totalsMps = [new double[satellites]];

    public double EndS => timesS[^1];

    public void Add(int satellite, in Firing firing)
    {
        while (_totalsMps.Count < timesS.Length && timesS[_totalsMps.Count - 1] <= firing.StartS)
        {
            _totalsMps.Add([.. _totalsMps[^1]]);
        }

        _totalsMps[^1][satellite] += firing.DeltaVMps;
    }

    public double BetweenMps(int satellite, double fromS, double toS) => UntilMps(satellite, toS) - UntilMps(satellite, fromS);

    public double SteadyRateMps2(int satellite) => BetweenMps(satellite, steadyFromS, EndS) / (EndS - steadyFromS);

    /// <summary>How far the rate in either half of the steady part is from the steady rate.</summary>
    public double UnsteadinessMps2(int satellite) =>
        Math.Abs((2 * BetweenMps(satellite, (steadyFromS + EndS) / 2, EndS) / (EndS - steadyFromS)) - SteadyRateMps2(satellite));

    private double UntilMps(int satellite, double timeS)
    {
        double Recorded(int index) => _totalsMps[Math.Min(index, _totalsMps.Count - 1)][satellite];
        if (timeS > EndS)
        {
            return Recorded(timesS.Length - 1) + (SteadyRateMps2(satellite) * (timeS - EndS));
        }

        int found = Array.BinarySearch(timesS, timeS);
        if (found >= 0)
        {
            return Recorded(found);
        }

        int after = ~found;
        double fraction = (timeS - timesS[after - 1]) / (timesS[after] - timesS[after - 1]);
        return Recorded(after - 1) + (fraction * (Recorded(after) - Recorded(after - 1)));
    }
}
