namespace FlightGuidance.Onboard;

/// <summary>A time during which thrusters must stay off.</summary>
/// <param name="StartS">The start, in seconds from tick 0.</param>
/// <param name="EndS">The end, in seconds from tick 0.</param>
/// <param name="Axes">The body axes that cannot thrust.</param>
/// <param name="Satellite">The satellite's index, or null for all.</param>
public readonly record struct NoThrustWindow(double StartS, double EndS, BodyAxes Axes = BodyAxes.All, int? Satellite = null);
