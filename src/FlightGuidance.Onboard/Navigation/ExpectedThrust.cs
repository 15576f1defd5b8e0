namespace FlightGuidance.Onboard.Navigation;

/// <summary>What faultless thrusters gave one satellite over the last second: the feedback from actuation.</summary>
internal readonly record struct ExpectedThrust(Vector3D BodyN, double MassKg, Attitude Attitude);
