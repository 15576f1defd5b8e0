using FlightGuidance.Astrodynamics;

namespace FlightGuidance.SpaceEnvironment.Forces;

/// <summary>An acceleration on the rotating local RTN axes that changes linearly over one integration step.</summary>
/// <param name="MeanRtnMps2">Its value in the middle of the step.</param>
/// <param name="RiseRtnMps2">Its value at the end, less the mean.</param>
internal readonly record struct StepAcceleration(Vector3D MeanRtnMps2, Vector3D RiseRtnMps2 = default)
{
    public Vector3D StartRtnMps2 => MeanRtnMps2 - RiseRtnMps2;

    public Vector3D EndRtnMps2 => MeanRtnMps2 + RiseRtnMps2;

    /// <summary>The value at the start of the step for a position of -1, in the middle for 0, and at the end for 1.</summary>
    public Vector3D RtnMps2At(int stepPosition) => stepPosition < 0 ? StartRtnMps2 : stepPosition == 0 ? MeanRtnMps2 : EndRtnMps2;
}
