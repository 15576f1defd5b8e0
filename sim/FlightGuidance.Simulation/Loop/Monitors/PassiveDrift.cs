using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Truth;
using FlightGuidance.SpaceEnvironment.Forces;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>Lets the truth coast with no thrust, and follows the distances of the satellites that are still in orbit.</summary>
internal sealed class PassiveDrift
{
    // Free fall is smooth, and the reference's own error cancels in the offsets: a day at this step errs by under 0.001%.
    private const double StepS = 20;

    private readonly FormationTruth _truth;
    private readonly Scenario _scenario;
    private readonly List<int> _inOrbit;
    private readonly List<DriftReentry> _reentries = [];

    // A tracker follows a fixed set of satellites, so each re-entry begins a new one, and the extremes so far are kept here.
    private SeparationTracker _tracker;
    private Separations? _earlier;

    private PassiveDrift(FormationTruth truth, double fromS, Scenario scenario)
    {
        (_truth, _scenario, _tracker) = (truth, scenario, new(fromS, truth.Relative));
        _inOrbit = [.. Enumerable.Range(0, truth.Relative.Length)];
    }

    /// <summary>Advances <paramref name="truth"/> to the end of the drift. Null for a lone satellite, and if cancelled.</summary>
    public static PassiveSafety? From(FormationTruth truth, double fromS, Scenario scenario, CancellationToken cancel) =>
        truth.Relative.Length < 2 ? null : new PassiveDrift(truth, fromS, scenario).Coast(fromS, cancel);

    private PassiveSafety? Coast(double fromS, CancellationToken cancel)
    {
        double durationS = _scenario.PassiveSafety.DurationS;
        double steps = Math.Ceiling(durationS / StepS);
        StepAcceleration[] noThrust = new StepAcceleration[_inOrbit.Count];
        double flownS = 0;
        int step = 0;
        while (step < steps && _inOrbit.Count > 1)
        {
            if (cancel.IsCancellationRequested)
            {
                return null;
            }

            _truth.Advance(durationS / steps, noThrust);
            flownS = durationS * ++step / steps;
            _tracker.Add(fromS + flownS, States());
            while (_truth.Reentered is { } satellite)
            {
                Remove(satellite, fromS + flownS);
            }
        }

        bool isCutShort = step < steps;
        return new(fromS, isCutShort ? flownS : durationS, Extremes()!) { Reentries = [.. _reentries], IsCutShort = isCutShort };
    }

    private void Remove(int satellite, double timeS)
    {
        _earlier = Extremes();
        _reentries.Add(new(_scenario.Satellites[satellite].Name, timeS));
        _truth.Remove(satellite);
        _inOrbit.Remove(satellite);
        _tracker = new(timeS, States());
    }

    // After a re-entry the scenario's anchor may be gone, so the first satellite that is left gives the RTN axes.
    private ReadOnlySpan<RtnState> States() => _reentries.Count == 0 ? _truth.Relative : StatesFromFirstInOrbit();

    private RtnState[] StatesFromFirstInOrbit()
    {
        if (_inOrbit is not [int origin, ..])
        {
            return [];
        }

        RtnFrame frame = new(_truth.Inertial(origin), _scenario.Gravity.Field);
        return [.. _inOrbit.Select(
            each => frame.FromInertialOffset(_truth.InertialOffsets[each] - _truth.InertialOffsets[origin]))];
    }

    private Separations? Extremes()
    {
        Separations? latest =
            _tracker.Named(_scenario with { Satellites = [.. _inOrbit.Select(each => _scenario.Satellites[each])] });
        if (_earlier is null || latest is null)
        {
            return _earlier ?? latest;
        }

        Separations[] both = [_earlier, latest];
        return new(
            both.Select(each => each.Least).MinBy(pair => pair.DistanceM)!,
            both.Select(each => each.LeastRadialNormal).MinBy(pair => pair.DistanceM)!,
            both.Select(each => each.Greatest).MaxBy(pair => pair.DistanceM)!);
    }
}
