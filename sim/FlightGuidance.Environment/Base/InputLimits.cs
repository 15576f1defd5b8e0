namespace FlightGuidance.SpaceEnvironment.Base;

/// <summary>The limits that hold for every file that a user gives, be it a scenario or an orbit file.</summary>
internal static class InputLimits
{
    public const int Nesting = 16;
    public const int FirstYear = 1900;
    public const int LastYear = 2200;
}
