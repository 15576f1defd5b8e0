namespace FlightGuidance.Onboard.Tests;

/// <summary>Uplinks of every kind for <see cref="Duo"/>, valid or not. Their ids are few, so that they are used again.</summary>
internal static class RandomUplinks
{
    public static Uplink Draw(Random random, long tick, double longestS)
    {
        UplinkKind kind = random.Next(2) == 0 ? UplinkKind.Formation : (UplinkKind)random.Next(7);
        double durationS = longestS * Math.Pow(random.NextDouble(), 2);
        return new(random.Next(8), kind)
        {
            Formation = random.Next(5),
            AtS = tick + (longestS * (Math.Pow(random.NextDouble(), 3) - 0.05)),
            DurationS = durationS,
            SlewStartS = 0.6 * durationS * random.NextDouble(),
            SlewDurationS = 0.6 * durationS * random.NextDouble(),
            Command = random.Next(-1, 8),
            Satellite = random.Next(3),
        };
    }

    /// <summary>The ids whose answers are not accepted, done, accepted, done and so on.</summary>
    public static IEnumerable<long?> WronglyAnswered(IEnumerable<FlightEvent> events) =>
        from each in events
        where each.Kind is FlightEventKind.CommandAccepted or FlightEventKind.CommandDone
        group each.Kind by each.CommandId into answers
        where answers.Chunk(2).Any(pair => pair is not [FlightEventKind.CommandAccepted, FlightEventKind.CommandDone])
        select answers.Key;
}
