namespace FlightGuidance.Onboard.Executive;

/// <summary>What a guidance cycle found before its snapshot of the fleet, and which the snapshot does not show.</summary>
/// <param name="HasArrived">The leg to a destination has ended.</param>
/// <param name="BeginsLastResort">A failed satellite's remaining thrusters have just been put to use.</param>
internal readonly record struct Assessment(bool HasArrived, bool BeginsLastResort);
