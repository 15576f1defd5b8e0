namespace FlightGuidance.Onboard.Actuation;

/// <summary>What one axis's thrusters give in a second.</summary>
/// <param name="MeanN">The mean thrust.</param>
/// <param name="ImpulseMomentNs2">The impulse's first moment about the middle of the second.</param>
internal readonly record struct DeliveredThrust(double MeanN, double ImpulseMomentNs2 = 0);
