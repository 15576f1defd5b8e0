using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loop.Observing;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Hardware;

namespace FlightGuidance.Reporting.Burns;

/// <summary>The firings of a plan, whose thrust is constant from each sample to the next.</summary>
internal sealed class PlannedFirings(Scenario scenario)
{
    /// <summary>Thrust below this share of a satellite's greatest is a solver's round-off, and no firing.</summary>
    private const double NegligibleShare = 1e-6;

    private readonly List<(double TimeS, SatelliteSample[] Satellites)> _samples = [];

    public void Add(in OutputSample sample) => _samples.Add((sample.TimeS, sample.Satellites.ToArray()));

    /// <summary>In time order. Each satellite's delta-v and propellant are shared out by impulse.</summary>
    public IEnumerable<Burn> Firings(RunSummary summary) => summary.Satellites
        .SelectMany((totals, satellite) => Of(satellite, totals).Select(firing => new Burn(satellite, firing)))
        .OrderBy(burn => burn.Firing.StartS);

    private IEnumerable<Firing> Of(int satellite, SatelliteSummary totals)
    {
        double greatestN = _samples.Select(each => each.Satellites[satellite].MeanThrustBodyN.Length).DefaultIfEmpty().Max();
        int[] axes = scenario.Satellites[satellite].Propulsion == PropulsionKind.Steered ? [Firing.Steered] : [0, 1, 2];
        List<Firing> firings = [];
        for (int step = 0; step + 1 < _samples.Count; step++)
        {
            (double startS, double endS) = (_samples[step].TimeS, _samples[step + 1].TimeS);
            SatelliteSample sample = _samples[step].Satellites[satellite];
            foreach (int axis in axes)
            {
                double thrustN = axis == Firing.Steered ? sample.MeanThrustBodyN.Length : sample.MeanThrustBodyN[axis];
                if (Math.Abs(thrustN) > NegligibleShare * greatestN)
                {
                    firings.Add(new(axis, startS, endS, thrustN * (endS - startS), 0, 0));
                }
            }
        }

        double totalNs = firings.Sum(firing => Math.Abs(firing.ImpulseNs));
        return firings.Select(firing => firing with
        {
            DeltaVMps = totals.DeltaVMps * Math.Abs(firing.ImpulseNs) / totalNs,
            PropellantKg = totals.PropellantKg * Math.Abs(firing.ImpulseNs) / totalNs,
        });
    }
}
