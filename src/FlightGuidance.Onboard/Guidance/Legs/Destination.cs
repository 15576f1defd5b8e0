namespace FlightGuidance.Onboard.Guidance;

/// <summary>What follows a leg.</summary>
internal sealed class Destination(int satellites)
{
    /// <summary>Null for a satellite that is not going anywhere.</summary>
    public Station?[] Stations { get; } = new Station?[satellites];

    public Attitude Attitude { get; set; }

    public bool IsHeld { get; set; }

    public void CopyFrom(Destination other)
    {
        other.Stations.CopyTo(Stations, 0);
        (Attitude, IsHeld) = (other.Attitude, other.IsHeld);
    }

    public bool KeepsApart(double keepOutM)
    {
        const double RoundOff = 1e-9;
        bool apart = true;
        for (int first = 0; first < Stations.Length; first++)
        {
            for (int second = first + 1; second < Stations.Length; second++)
            {
                apart &= Stations[first] is not { } one || Stations[second] is not { } other
                    || (one.State.PositionM - other.State.PositionM).Length >= (1 - RoundOff) * keepOutM;
            }
        }

        return apart;
    }
}
