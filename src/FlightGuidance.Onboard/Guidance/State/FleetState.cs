using FlightGuidance.Onboard.Health;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>The satellites and the reference point at one instant: a view that lasts for one call.</summary>
internal readonly ref struct FleetState(InertialState reference, ReadOnlySpan<SatelliteState> satellites)
{
    public InertialState Reference { get; } = reference;

    public ReadOnlySpan<SatelliteState> Satellites { get; } = satellites;

    public int Count => Satellites.Length;

    public int OutOfServiceCount
    {
        get
        {
            int count = 0;
            foreach (ref readonly SatelliteState satellite in Satellites)
            {
                count += satellite.IsInService ? 0 : 1;
            }

            return count;
        }
    }

    public bool AnyCommandable
    {
        get
        {
            bool any = false;
            foreach (ref readonly SatelliteState satellite in Satellites)
            {
                any |= satellite.IsCommandable;
            }

            return any;
        }
    }

    public bool UsesLastResort
    {
        get
        {
            bool any = false;
            foreach (ref readonly SatelliteState satellite in Satellites)
            {
                any |= satellite.Capability.LastResort == LastResort.InUse;
            }

            return any;
        }
    }

    public ref readonly SatelliteState this[int satellite] => ref Satellites[satellite];

    /// <summary>
    /// Whether a command can be flown. Named slots need every satellite. With chosen slots the working satellites can fly alone,
    /// unless last-resort thrusters are in use, which steer only on a guard leg.
    /// </summary>
    public bool CanFly(in Manoeuvre command) =>
        OutOfServiceCount == 0 || (command.Assignment == SlotAssignment.Cheapest && AnyCommandable && !UsesLastResort);

    public InertialState ReferenceAfter(double durationS, in GravityField gravity)
    {
        InertialState later = Reference;
        OrbitArc.Propagate(ref later, gravity, durationS, [], []);
        return later;
    }
}
