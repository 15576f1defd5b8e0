using FlightGuidance.Onboard.Executive;
using FlightGuidance.Onboard.Guidance;
using FlightGuidance.Onboard.Health;

namespace FlightGuidance.Onboard.Tests.Executive;

/// <summary>The executive, with a stand-in for guidance that begins each leg when it is due.</summary>
internal sealed class ExecutiveBench
{
    private readonly FlightConfiguration _mission;
    private readonly FlightExecutive _executive;
    private readonly SatelliteState[] _fleet;
    private readonly RaisedEvents _events = new();
    private GuidanceStatus _status;
    private LegRequest? _requested;
    private bool _holdsOnArrival;

    public ExecutiveBench(FlightConfiguration mission)
    {
        (_mission, _executive, _fleet) = (mission, new(mission), Duo.Fleet(mission));
        _status = new(_executive.StartsHeld, null);
        _requested = _executive.Start(Now).Request;
    }

    public long Tick { get; private set; }

    public FlightMode Mode => _executive.Mode;

    public IReadOnlyList<FlightEvent> Events => _events.All;

    public IEnumerable<FlightMode> Modes =>
        Events.Where(each => each.Kind == FlightEventKind.ModeChanged).Select(each => each.Mode);

    public List<LegRequest> Begun { get; } = [];

    public List<LegRequest> Rejected { get; } = [];

    /// <summary>Which legs guidance finds impossible.</summary>
    public Predicate<LegKind> Rejects { get; set; } = _ => false;

    /// <summary>Whether guidance finds that its legs keep the keep-out.</summary>
    public bool IsClear { get; set; } = true;

    private Situation Now =>
        new(Tick, new(_mission.ReferenceOrbit, _fleet), _status with { IsClear = IsClear }, _events.Writer(Tick, Mode));

    /// <summary>The reason for a refusal, or null.</summary>
    public FlightReason? Send(Uplink uplink) => _executive.Receive(uplink, Now) ? null : Events[^1].Reason;

    public void Set(int satellite, Capability capability) =>
        _fleet[satellite] = _fleet[satellite] with { Capability = capability };

    public void Upset(HoldViolation trouble) => _executive.OnHoldViolation(trouble, Now);

    /// <summary>When and why an uplink was done.</summary>
    public IEnumerable<(long Tick, FlightReason Reason)> Done(long id) => Events
        .Where(each => each.Kind == FlightEventKind.CommandDone && each.CommandId == id)
        .Select(each => (each.Tick, each.Reason));

    public void RunTo(double endS)
    {
        for (; Tick < endS; Tick++)
        {
            if (Tick % _mission.Guidance.StepS == 0 || _status.HasEnded(Tick) || _executive.NeedsCycle(Tick))
            {
                Cycle();
            }
        }
    }

    private void Cycle()
    {
        bool hasArrived = _status.HasEnded(Tick) && _executive.HasDestination;
        if (_status.HasEnded(Tick))
        {
            _status = new(hasArrived && _holdsOnArrival, null);
        }

        _executive.Decide(new(hasArrived, BeginsLastResort: false), Now);
        _requested = _executive.NextLeg(Now) ?? _requested;
        if (_executive.IsLegRequested && _requested is { } leg && Tick >= leg.Manoeuvre.StartTick)
        {
            bool begins = Tick < leg.Manoeuvre.EndTick && !Rejects(leg.Kind);
            (begins ? Begun : Rejected).Add(leg);
            if (begins)
            {
                (_status, _holdsOnArrival) = (new(false, (Tick, leg.Manoeuvre.EndTick)), leg.IsHeld);
            }

            _executive.OnOutcome(begins ? LegOutcome.Started : LegOutcome.Rejected, Now);
        }
    }
}
