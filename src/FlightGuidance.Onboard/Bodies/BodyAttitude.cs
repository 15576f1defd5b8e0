namespace FlightGuidance.Onboard.Bodies;

/// <summary>What is known of one satellite's attitude at a tick. The default is that of a satellite with no body.</summary>
/// <param name="RtnFromBody">The measured attitude, or the commanded one where none is measured; null if it is unknown.</param>
/// <param name="IsUnknown">True for a body whose attitude readings are overdue.</param>
/// <param name="ErrorRad">The angle from the formation's attitude, where the attitude is known.</param>
internal readonly record struct BodyAttitude(UnitQuaternion? RtnFromBody, bool IsUnknown = false, double ErrorRad = 0);
