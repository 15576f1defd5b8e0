namespace FlightGuidance.Protocol.Standby;

/// <summary>How far a standby computer has come in its present second.</summary>
internal enum StandbyPhase
{
    HearingHeartbeats,
    HearingOrders,
    Acted,
}
