namespace FlightGuidance.Simulation.Replay;

/// <summary>The format in which a run records the flight code's configuration, inputs and commands.</summary>
internal static class ReplayLog
{
    public const string FileName = "replay.fglog";
}
