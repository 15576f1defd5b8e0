namespace FlightGuidance.Simulation.Studies.Campaigns.Design;

/// <summary>What gives the figures of each of a campaign's scenarios: the command of the same name.</summary>
internal enum RunMethod
{
    Run,
    Plan,
    Budget,
}
