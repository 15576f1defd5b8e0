namespace FlightGuidance.Onboard.Navigation;

/// <summary>Where each triple of one satellite's states begins.</summary>
internal static class FilterStates
{
    public const int Position = 0;
    public const int Velocity = 3;
    public const int Disturbance = 6;
    public const int Bias = 9;
    public const int Offset = 12;

    /// <summary>Three triples: E in acceleration = (I + E) · commanded, column by column.</summary>
    public const int Thrust = 15;

    /// <summary>The states before this one change with time. The transition leaves the rest as they are.</summary>
    public const int Moving = Offset;

    public const int PerSatellite = 24;

    /// <summary>The error of scale of one body axis's thruster.</summary>
    public static int Scale(int axis) => Thrust + (4 * axis);
}
