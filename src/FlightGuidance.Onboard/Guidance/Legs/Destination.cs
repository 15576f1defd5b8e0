namespace FlightGuidance.Onboard.Guidance;

/// <summary>The stations at which a leg ends, and whether they are held afterwards.</summary>
internal sealed class Destination(int satellites)
{
    /// <summary>Each satellite's station, or null if it has no target.</summary>
    public Station?[] Stations { get; } = new Station?[satellites];

    /// <summary>For each satellite that has a station, the index of the formation's slot that the station is.</summary>
    public int[] SlotIndices { get; } = new int[satellites];

    public Attitude Attitude { get; set; }

    public bool IsHeld { get; set; }

    /// <summary>The formation whose slots the stations are, if any, and how long after the leg's end those are due.</summary>
    public (Formation Formation, double EarlyS)? Slots { get; set; }

    /// <summary>Computes the stations anew, since the position of a moving slot depends on where the reference will be.</summary>
    public void UpdateStations(InertialState referenceAtEnd, in GravityField gravity)
    {
        if (Slots is not var (formation, earlyS))
        {
            return;
        }

        OrbitArc.Propagate(ref referenceAtEnd, gravity, earlyS, [], []);
        for (int satellite = 0; satellite < Stations.Length; satellite++)
        {
            Stations[satellite] = Stations[satellite] is null
                ? null
                : Station.Of(formation.Slots[SlotIndices[satellite]], referenceAtEnd, gravity).After(
                    -earlyS, referenceAtEnd, gravity);
        }
    }

    /// <summary>Gives each satellite the slot with its own index.</summary>
    public void NameSlots()
    {
        for (int satellite = 0; satellite < SlotIndices.Length; satellite++)
        {
            SlotIndices[satellite] = satellite;
        }
    }

    public void CopyFrom(Destination other)
    {
        other.Stations.CopyTo(Stations, 0);
        other.SlotIndices.CopyTo(SlotIndices, 0);
        (Attitude, IsHeld, Slots) = (other.Attitude, other.IsHeld, other.Slots);
    }

    /// <summary>Whether every two stations are outside the keep-out at the time of arrival.</summary>
    public bool KeepsApart(in KeepOut rule, double arrivalS)
    {
        KeepOut keepOut = rule.During(AttitudeTurn.None(Attitude));
        bool apart = true;
        for (int first = 0; first < Stations.Length; first++)
        {
            for (int second = first + 1; second < Stations.Length; second++)
            {
                apart &= Stations[first] is not { } one || Stations[second] is not { } other
                    || keepOut.Allows(new(first, second), other.State.PositionM - one.State.PositionM, arrivalS);
            }
        }

        return apart;
    }
}
