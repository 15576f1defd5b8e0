namespace FlightGuidance.Onboard;

/// <summary>The measured vector between two satellites, from differential GNSS.</summary>
/// <param name="From">The index of one satellite.</param>
/// <param name="To">The index of another.</param>
/// <param name="InertialM">
/// The position of <paramref name="To"/> less that of <paramref name="From"/>, on inertial axes, in metres.
/// </param>
/// <param name="AgeS">How many seconds ago it was measured, at most 30. Only the youngest baselines of a frame are used.</param>
public readonly record struct Baseline(int From, int To, Vector3D InertialM, int AgeS = 0);
