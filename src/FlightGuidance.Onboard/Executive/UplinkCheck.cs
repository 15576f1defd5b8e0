using FlightGuidance.Onboard.Guidance;

namespace FlightGuidance.Onboard.Executive;

/// <summary>Decides whether an uplink can be accepted.</summary>
internal sealed class UplinkCheck
{
    private readonly FlightConfiguration _configuration;
    private readonly CommandQueue _queue;
    private readonly double _longestCommandS;
    private readonly double _farthestM;

    public UplinkCheck(FlightConfiguration configuration, CommandQueue queue)
    {
        (_configuration, _queue, _farthestM) = (configuration, queue, new MissionScale(configuration).MostPlausibleDistanceM);

        // An orbit rounded up to whole steps is still an orbit.
        _longestCommandS =
            configuration.Guidance.LongestCommandS ?? (new MissionScale(configuration).PeriodS + configuration.Guidance.StepS);
        foreach (ManoeuvreCommand command in configuration.Commands)
        {
            _longestCommandS = Math.Max(_longestCommandS, command.DurationS);
        }
    }

    public static Manoeuvre ManoeuvreOf(in Uplink uplink) =>
        new(uplink.AtS, uplink.Formation, uplink.DurationS, uplink.SlewStartS, uplink.SlewDurationS)
        {
            Assignment = uplink.Assignment,
            Corridor = uplink.Corridor,
        };

    /// <summary>Why an uplink is refused, or null if it is accepted.</summary>
    public FlightReason? Refusal(in Uplink uplink, in Situation now) => uplink.Kind switch
    {
        _ when !_configuration.Guidance.Enabled => FlightReason.GuidanceOff,
        _ when _queue.Contains(uplink.Id) || _queue.UnfinishedAbortId == uplink.Id => FlightReason.DuplicateId,
        UplinkKind.Formation => Refusal(ManoeuvreOf(uplink), now),
        UplinkKind.Cancel => _queue.Contains(uplink.Command) ? null : FlightReason.UnknownCommand,
        UplinkKind.Abort => null,
        UplinkKind.OutOfService or UplinkKind.InService or UplinkKind.Orbit
            when uplink.Satellite < 0 || uplink.Satellite >= now.Fleet.Count => FlightReason.UnknownSatellite,
        UplinkKind.Orbit => TrackRefusal(uplink, now),
        UplinkKind.OutOfService => _configuration.Satellites[uplink.Satellite].IsPassive ? FlightReason.NoThrusters : null,
        UplinkKind.InService => now.Fleet[uplink.Satellite].Capability is { IsInService: false, IsWithdrawn: false }
            ? FlightReason.FaultStands
            : null,
        _ => FlightReason.UnknownKind,
    };

    private static bool HasValidTimes(in Manoeuvre manoeuvre) =>
        manoeuvre is { AtS: >= 0 and < ConfigurationCheck.LongestTimeS, DurationS: > 0, TurnStartS: >= 0, TurnDurationS: >= 0 }
        && manoeuvre.TurnStartS + manoeuvre.TurnDurationS <= manoeuvre.DurationS + ManoeuvreCommand.RoundingS;

    private FlightReason? Refusal(in Manoeuvre manoeuvre, in Situation now) =>
        manoeuvre.Formation < 0 || manoeuvre.Formation >= _configuration.Formations.Length ? FlightReason.UnknownFormation
        : manoeuvre.Assignment is not (SlotAssignment.Named or SlotAssignment.Cheapest) ? FlightReason.UnknownKind
        : !HasValidTimes(manoeuvre) ? FlightReason.InvalidTimes
        : manoeuvre.Corridor is { } corridor
            && !(_configuration.TakesUplinkedCorridors && BodyCheck.IsValid(corridor, _configuration))
            ? FlightReason.InvalidCorridor
        : manoeuvre.DurationS > _longestCommandS ? FlightReason.TooLong
        : Math.Min(manoeuvre.EndS, manoeuvre.EndTick) <= now.Tick ? FlightReason.TooLate
        : _queue.Overlaps(manoeuvre with { AtS = Math.Max(manoeuvre.AtS, now.Tick), DurationS = LeftS(manoeuvre, now.Tick) })
            ? FlightReason.Overlap
        : _queue.IsFull ? FlightReason.QueueFull
        : IsCrowded(_configuration.Formations[manoeuvre.Formation], manoeuvre.EndS) ? FlightReason.SlotsInsideKeepOut
        : manoeuvre.StartTick <= now.Tick && !now.Fleet.CanFly(manoeuvre) ? FlightReason.SatelliteOutOfService
        : null;

    private FlightReason? TrackRefusal(in Uplink track, in Situation now) =>
        track.AgeS is not (>= 0 and <= Uplink.MostTrackAgeS) ? FlightReason.InvalidTimes
        : !IsOrbit(new(track.InertialPositionM, track.InertialVelocityMps)) || !(track.SigmaM >= 0 && track.SigmaM < _farthestM)
            ? FlightReason.InvalidOrbit
        : !_configuration.KnowsReferenceOrbit()
            || track.Satellite == _configuration.PassiveAnchor() ? FlightReason.ReferenceNotKnown
        : now.Fleet[track.Satellite].Coast is null ? FlightReason.SatelliteNotSilent
        : null;

    private bool IsOrbit(in InertialState state) => state.PositionM.Length < _farthestM
        && _configuration.Gravity.MeanMotionRadps(state) > 0
        && new OrbitClock(state, _configuration.Gravity).PerigeeM > _configuration.Gravity.RadiusM;

    private static double LeftS(in Manoeuvre manoeuvre, long tick) => manoeuvre.EndS - Math.Max(manoeuvre.AtS, tick);

    // The position of a slot that is given as elements depends on the time of arrival, so guidance judges such slots later.
    private bool IsCrowded(Formation formation, double arrivalS)
    {
        KeepOut keepOut = new KeepOut(_configuration).During(AttitudeTurn.None(formation.Attitude));
        bool crowded = false;
        ReadOnlySpan<Slot> slots = formation.Slots.AsSpan();
        for (int first = 0; first < slots.Length; first++)
        {
            for (int second = first + 1; second < slots.Length; second++)
            {
                crowded |= slots[first].MeanElements is null && slots[second].MeanElements is null
                    && slots[first].AnchorElements == slots[second].AnchorElements
                    && !keepOut.Allows(
                        new(first, second), slots[second].State.PositionM - slots[first].State.PositionM, arrivalS);
            }
        }

        return crowded;
    }
}
