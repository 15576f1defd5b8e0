using FlightGuidance.Reporting.Burns;
using FlightGuidance.Reporting.Text;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Hardware;
using static FlightGuidance.Reporting.Text.Wording;

namespace FlightGuidance.Reporting.Html;

/// <summary>
/// The burns that a report lists: all of them, or the largest. A train of pulses is one row, since an on/off thruster fires
/// thousands of them in a day.
/// </summary>
internal sealed class BurnList
{
    private const int MostListed = 200;
    private const double LongestPauseS = 10;

    private readonly Dictionary<(int Satellite, int Axis), PulseTrain> _open = [];
    private readonly PriorityQueue<PulseTrain, double> _largest = new();
    private long _count;
    private double _deltaVMps;

    public void Add(Burn burn)
    {
        (int satellite, Firing firing) = burn;
        _deltaVMps += firing.DeltaVMps;
        if (_open.TryGetValue((satellite, firing.Axis), out PulseTrain earlier))
        {
            if (earlier.Firing.IsContinuedBy(firing, LongestPauseS))
            {
                _open[(satellite, firing.Axis)] = new(satellite, earlier.Firing.JoinedWith(firing), earlier.Firings + 1);
                return;
            }

            _largest.Enqueue(earlier, earlier.Firing.DeltaVMps);
            if (_largest.Count > MostListed)
            {
                _largest.Dequeue();
            }
        }

        _count++;
        _open[(satellite, firing.Axis)] = new(satellite, firing, 1);
    }

    public Section Section(Scenario scenario, ShownUnit deltaVUnit)
    {
        PulseTrain[] listed =
        [
            .. _largest.UnorderedItems.Select(each => each.Element).Concat(_open.Values)
                .OrderByDescending(burn => burn.Firing.DeltaVMps).Take(MostListed)
                .OrderBy(burn => (burn.Firing.StartS, burn.Satellite, burn.Firing.Axis)),
        ];
        string selection = listed.Length < _count
            ? $" These are the {listed.Length} largest of {Count(_count, "burn")}, "
                + $"with {Percent(listed.Sum(burn => burn.Firing.DeltaVMps) / _deltaVMps)} of the delta-v."
            : "";
        return new(
            "Burns",
            $"The firings of burns.csv, joined where a thruster pauses for at most {Time(LongestPauseS)}.{selection}",
            1,
            [],
            new TextTable(
                ["Satellite", "Start", "Length", "Start (UTC)", "Body axis", "Firings", "Mean thrust", "Delta-v", "Propellant"],
                [.. listed.Select(Row)]));

        string[] Row(PulseTrain burn) =>
        [
            scenario.Satellites[burn.Satellite].Name,
            Number(burn.Firing.StartS, "0.###", "s"),
            Number(burn.Firing.EndS - burn.Firing.StartS, "0.###", "s"),
            BurnsFile.Utc(scenario, burn.Firing.StartS),
            burn.Firing.AxisName,
            Number(burn.Firings, "N0"),
            Thrust(burn.Firing.MeanThrustN),
            DeltaV(burn.Firing.DeltaVMps, deltaVUnit),
            Mass(burn.Firing.PropellantKg),
        ];
    }

    private readonly record struct PulseTrain(int Satellite, Firing Firing, long Firings);
}
