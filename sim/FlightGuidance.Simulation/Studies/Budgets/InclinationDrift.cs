using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Loop.Observing;
using FlightGuidance.Simulation.Scenarios;
using MathNet.Numerics;

namespace FlightGuidance.Simulation.Studies.Budgets;

/// <summary>
/// The cost of keeping that a short flight does not yet show. The relative inclination vector a δi drifts so slowly that it may
/// take weeks to reach the side of its window. From then on, stopping the drift costs n |d(a δi)/dt| on top of all else.
/// </summary>
internal sealed class InclinationDrift(Scenario scenario)
{
    /// <summary>Keeping lets a satellite drift freely to this share of its window.</summary>
    private const double FreeShare = 0.7;

    private readonly List<(double TimeS, RelativeElements[] Elements)> _samples = [];

    public void Add(in OutputSample sample)
    {
        InertialState anchor = sample.Reference;
        _samples.Add((sample.TimeS, Array.ConvertAll(
            sample.Satellites.ToArray(), each => RelativeOrbit.ToMeanElements(each.Relative, anchor, scenario.Gravity.Field))));
    }

    /// <summary>The rate of delta-v that a satellite will need, and the time in its stay from which it will.</summary>
    public (double RateMps2, double FromS) DeferredCost(int satellite, WindowSpec window)
    {
        (double RateMps, double HalfWidthM)[] drifting = [.. new (double RateMps, double HalfWidthM)[]
        {
            (SteadyRateMps(all => all[satellite].InclinationXM), window.RoeM?.InclinationXM ?? window.PositionM!.Value.Z),
            (SteadyRateMps(all => all[satellite].InclinationYM), window.RoeM?.InclinationYM ?? window.PositionM!.Value.Z),
        }.Where(component => component.RateMps != 0)];
        return drifting.Length == 0 || !LifeOrbit.HasThrust(scenario.Satellites[satellite]) ? default : (
            Math.Tau / scenario.OrbitPeriodS() * Math.Sqrt(drifting.Sum(component => component.RateMps * component.RateMps)),
            drifting.Min(component => FreeShare * component.HalfWidthM / Math.Abs(component.RateMps)));
    }

    /// <summary>
    /// The slope over the flight, or 0 if its halves disagree, as they do for an oscillation or at the window's side.
    /// </summary>
    private double SteadyRateMps(Func<RelativeElements[], double> componentM)
    {
        double Slope(List<(double TimeS, RelativeElements[] Elements)> part) =>
            Fit.Line([.. part.Select(sample => sample.TimeS)], [.. part.Select(sample => componentM(sample.Elements))]).B;
        int half = _samples.Count / 2;
        return half >= 2 && Slope(_samples[..half]) / Slope(_samples[half..]) is > 0.5 and < 2 ? Slope(_samples) : 0;
    }
}
