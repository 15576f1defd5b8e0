namespace FlightGuidance.Onboard;

/// <summary>How a satellite's thrusters are arranged.</summary>
public enum PropulsionKind
{
    /// <summary>A pair of thrusters on each of some body axes. Fuel is the 1-norm of the thrust.</summary>
    Axes,

    /// <summary>One thruster, which is turned to where the thrust is wanted. Fuel is the 2-norm.</summary>
    Steered,
}

internal static class PropulsionKinds
{
    /// <summary>The size of a thrust, an acceleration or a delta-v, as fuel is paid for it.</summary>
    public static double FuelNorm(this PropulsionKind kind, Vector3D body) =>
        kind == PropulsionKind.Steered ? body.Length : body.SumOfMagnitudes;
}
