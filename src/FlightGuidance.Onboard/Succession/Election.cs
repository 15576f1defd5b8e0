namespace FlightGuidance.Onboard.Succession;

/// <summary>
/// Chooses the leader by dynamic voting (Jajodia and Mutchler, 1990). A group needs a majority of the computers that received the
/// latest orders, and two groups cannot both have that. All computers that hear the same heartbeats reach the same answer, so no
/// ballot is needed.
/// </summary>
internal static class Election
{
    /// <summary>
    /// The first of the computers that have stepped the most seconds, or null if the group has no majority or no computer that is
    /// up to date.
    /// </summary>
    public static int? Leader(ReadOnlySpan<Heartbeat> heard)
    {
        if (LatestTerm(heard) is not { } term)
        {
            return null;
        }

        int votes = 0;
        (int? leader, long furthestTick) = (null, term.Tick);
        for (int satellite = 0; satellite < heard.Length; satellite++)
        {
            votes += WasIn(heard[satellite], term) ? 1 : 0;
            if (heard[satellite].HasComputer && heard[satellite].NextTick > furthestTick)
            {
                (leader, furthestTick) = (satellite, heard[satellite].NextTick);
            }
        }

        // The group with the first voter wins a tie. That does not hold in a pair, whose second member could then never act, even
        // if the first had died.
        bool winsTie = 2 * votes == term.Voters && !term.IsPair && WasIn(heard[term.FirstVoter], term);
        return 2 * votes > term.Voters || winsTie ? leader : null;
    }

    /// <summary>The latest term that any computer of the group knows of; null if the group has no computer.</summary>
    public static Term? LatestTerm(ReadOnlySpan<Heartbeat> heard)
    {
        Term? latest = null;
        foreach (ref readonly Heartbeat beat in heard)
        {
            latest = beat.HasComputer && !(beat.Term.Tick <= latest?.Tick) ? beat.Term : latest;
        }

        return latest;
    }

    /// <summary>The term that a leader's orders begin. A computer that is behind has a vote too.</summary>
    public static Term NewTerm(long tick, int leader, ReadOnlySpan<Heartbeat> heard)
    {
        (int voters, int first, int last) = (0, leader, leader);
        for (int satellite = 0; satellite < heard.Length; satellite++)
        {
            if (heard[satellite].HasComputer)
            {
                (voters, first, last) = (voters + 1, Math.Min(first, satellite), satellite);
            }
        }

        return new(tick, leader, voters, first, last);
    }

    private static bool WasIn(in Heartbeat beat, in Term term) => beat.HasComputer && beat.Term.Tick == term.Tick;
}
