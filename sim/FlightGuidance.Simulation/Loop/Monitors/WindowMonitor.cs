using System.Collections.Immutable;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Model;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World;
using FlightGuidance.Simulation.World.Truth;
using FlightGuidance.SpaceEnvironment.Forces;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>
/// Compares the truth with the window of a kept formation, from its arrival until a command, an order or the escape from an
/// injected fault. If flight code leaves the formation for any other reason, the comparison goes on.
/// </summary>
internal sealed class WindowMonitor(
    Scenario scenario, FlightConfiguration configuration, SimulatedWorld world, DetectionLog detections,
        SlotAssignmentMonitor slots)
    : IRunMonitor
{
    // A swing that comes once an orbit is then seen to 0.1% of its size.
    private const int SamplesPerOrbit = 96;
    private const int MostFitPasses = 24;
    private const double FitToleranceM = 1e-5;

    private readonly ImmutableArray<Formation> _formations = configuration.Anchored().Formations;
    private readonly Anchor _anchor = configuration.ChosenAnchor();
    private readonly int[] _watchable = [.. Enumerable.Range(0, configuration.Satellites.Length)
        .Where(satellite => !configuration.Satellites[satellite].IsPassive || satellite == configuration.PassiveAnchor())];

    private readonly SortedDictionary<int, WindowSummary> _summaries = [];
    private int _lastReached = configuration.InitialFormation;
    private int? _present = configuration.Guidance.Enabled ? configuration.InitialFormation : null;
    private double _nextS;

    private int[] Watched => Array.FindAll(_watchable, slots.HasSlot);

    /// <summary>The formation that the satellites should be in, if any.</summary>
    public int? Present => _present;

    public bool IsKeeping => _present is { } index && _formations[index].AfterArrival == AfterArrival.Keep;

    /// <summary>One for each formation that has been kept.</summary>
    public ImmutableArray<WindowSummary> Summaries => [.. _summaries.Values];

    public void OnEvent(in FlightEvent flightEvent)
    {
        long tick = flightEvent.Tick;
        if (flightEvent.Kind == FlightEventKind.CommandCompleted
            && ScenarioUplinks.CommandOf(scenario, flightEvent.CommandId) is { } command)
        {
            _present = _lastReached = scenario.FormationIndex(scenario.Commands[command].Formation);
        }
        else if (flightEvent.Kind == FlightEventKind.CommandStarted
            || (flightEvent is { Kind: FlightEventKind.ModeChanged, Mode: FlightMode.Escape } && FollowsFaultOrOrder(tick)))
        {
            _present = null;
        }
        else if (flightEvent is { Kind: FlightEventKind.ModeChanged, Mode: FlightMode.Hold })
        {
            // Flight code does not say to which formation it has come back.
            _present ??= Enumerable.Range(0, _formations.Length).Prepend(_lastReached).MinBy(DistanceFromM);
        }
    }

    public void BeforeStep()
    {
        if (world.TimeS >= _nextS && _present is { } index && SlotWindow.Of(_formations[index]) is { } window)
        {
            Sample(index, window);
        }
    }

    /// <summary>Each satellite's state less that of its slot; null for one that is not watched.</summary>
    public Vector6?[] PositionErrors(int formation) => Errors(_formations[formation], default);

    private bool FollowsFaultOrOrder(long tick) =>
        (scenario.Faults.Any(fault => fault.AtS <= tick) && !detections.LatestDetectionWasFalseAlarm)
        || scenario.Orders.Any(order => order.AtS <= tick);

    // A method of its own, because in BeforeStep the closure here would be allocated at every tick.
    private void Sample(int index, SlotWindow window)
    {
        _nextS = world.TimeS + new OrbitClock(world.Truth.Origin, configuration.Gravity).SampleEndS(0, SamplesPerOrbit);
        Vector6?[] errors = Errors(_formations[index], window);
        Vector6 shared = _anchor.CommonModeError(errors);
        WindowSummary summary = _summaries.GetValueOrDefault(index) ?? new(
            scenario.Formations[index].Name,
            window.IsOnElements ? "roeM" : "positionM",
            [.. Enumerable.Range(0, window.Count).Select(each => window.HalfWidthsM[each])],
            [.. new double[window.Count]]);
        foreach (int satellite in Watched)
        {
            Vector6 error = errors[satellite].GetValueOrDefault() - shared;
            summary = summary with
            {
                WorstShares = [.. summary.WorstShares.Select(
                    (share, each) => Math.Max(share, Math.Abs(error[each]) / window.HalfWidthsM[each]))],
            };
            if (summary.LeftAtS is null && window.ShareOf(error) > 1)
            {
                summary = summary with { LeftAtS = world.TimeS, LeftBy = scenario.Satellites[satellite].Name };
            }
        }

        _summaries[index] = summary;
    }

    private double DistanceFromM(int formation) => PositionErrors(formation).Sum(error => error?.Position.Length ?? 0);

    private Vector6?[] Errors(Formation formation, SlotWindow window)
    {
        RtnFrame frame = FrameOfSlots(formation);
        var errors = new Vector6?[formation.Slots.Length];
        foreach (int satellite in Watched)
        {
            errors[satellite] = window.ErrorOf(
                frame.ToRtn(world.Truth.Inertial(satellite)),
                slots.SlotOf(formation, satellite).StateAt(frame.Origin, configuration.Gravity),
                frame.Origin,
                configuration.Gravity);
        }

        return errors;
    }

    // About the point that puts the anchor in its slot.
    private RtnFrame FrameOfSlots(Formation formation)
    {
        int[] members = _anchor.Members(Watched);
        RtnFrame frame = new(world.Truth.Origin, configuration.Gravity);
        for (int pass = 0; pass < MostFitPasses && members.Length > 0; pass++)
        {
            Vector6 sum = default;
            foreach (int member in members)
            {
                sum += world.Truth.InertialOffsets[member]
                    - frame.ToInertialOffset(slots.SlotOf(formation, member).StateAt(frame.Origin, configuration.Gravity));
            }

            Vector3D lastM = frame.Origin.PositionM;
            frame = new(world.Truth.Reference.Plus(1.0 / members.Length * sum), configuration.Gravity);
            if ((frame.Origin.PositionM - lastM).Length < FitToleranceM)
            {
                break;
            }
        }

        return frame;
    }
}
