using FlightGuidance.Reporting.Runs;
using FlightGuidance.Simulation.Scenarios;
using static FlightGuidance.Reporting.Wording;

namespace FlightGuidance.Reporting.Html;

/// <summary>The burns that a report lists: all of them, or the largest.</summary>
internal sealed class BurnList
{
    private const int MostListed = 200;

    private readonly PriorityQueue<Burn, double> _largest = new();
    private long _count;
    private double _deltaVMps;

    public void Add(Burn burn)
    {
        (_count, _deltaVMps) = (_count + 1, _deltaVMps + burn.Firing.DeltaVMps);
        _largest.Enqueue(burn, burn.Firing.DeltaVMps);
        if (_largest.Count > MostListed)
        {
            _largest.Dequeue();
        }
    }

    public Section Section(Scenario scenario)
    {
        Burn[] listed =
        [
            .. _largest.UnorderedItems.Select(each => each.Element)
                .OrderBy(burn => (burn.Firing.StartS, burn.Satellite, burn.Firing.Axis)),
        ];
        string note = listed.Length < _count
            ? $"The {listed.Length} largest of the {Count(_count, "unbroken firing")} in burns.csv. "
                + $"They have {Percent(listed.Sum(burn => burn.Firing.DeltaVMps) / _deltaVMps)} of the delta-v."
            : "Each unbroken firing, as in burns.csv.";
        return new(
            "Burns",
            note,
            1,
            [],
            new TextTable(
                ["Satellite", "Start", "Length", "Start (UTC)", "Body axis", "Mean thrust", "Delta-v", "Propellant"],
                [.. listed.Select(Row)]));

        string[] Row(Burn burn) =>
        [
            scenario.Satellites[burn.Satellite].Name,
            Number(burn.Firing.StartS, "0.###", "s"),
            Number(burn.Firing.EndS - burn.Firing.StartS, "0.###", "s"),
            BurnsFile.Utc(scenario, burn.Firing.StartS),
            burn.Firing.AxisName,
            Thrust(burn.Firing.MeanThrustN),
            DeltaV(burn.Firing.DeltaVMps),
            Mass(burn.Firing.PropellantKg),
        ];
    }
}
