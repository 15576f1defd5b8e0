namespace FlightGuidance.Onboard.Model;

/// <summary>
/// The blackouts: the times at which thrusters must stay off, because of a <see cref="NoThrustWindow"/> or an attitude turn.
/// </summary>
internal readonly struct ThrustBlackouts(FlightConfiguration configuration)
{
    /// <summary>
    /// The fraction of a span of time in which an axis is blocked. Overlapping blackouts count twice, up to a fraction of one.
    /// </summary>
    public double BlockedFraction(int satellite, int axis, double fromS, double toS, in AttitudeTurn turn)
    {
        SatelliteConfiguration craft = configuration.Satellites[satellite];
        double closedS = turn.IsContinuous ? 0 : OverlapS(fromS, toS, turn.StartS, turn.EndS);
        closedS = closedS > 0 && (craft.HasOneThruster ? turn.Turns(0) || turn.Turns(1) : turn.Turns(axis)) ? closedS : 0;
        foreach (ref readonly NoThrustWindow window in configuration.NoThrustWindows.AsSpan())
        {
            if (Blocks(window, satellite, craft.AffectedAxes(BodyAxis.Of(axis))))
            {
                closedS += OverlapS(fromS, toS, window.StartS, window.EndS);
            }
        }

        return Math.Min(1, closedS / (toS - fromS));
    }

    /// <summary>The greatest fraction of a span of time for which the configured blackouts block any one thruster.</summary>
    public double MostBlockedFraction(double fromS, double toS)
    {
        double most = 0;
        for (int satellite = 0; satellite < configuration.Satellites.Length; satellite++)
        {
            for (int axis = 0; axis < BodyAxis.Count; axis++)
            {
                if (configuration.Satellites[satellite].ThrustAxes.Has(axis))
                {
                    most = Math.Max(most, BlockedFraction(satellite, axis, fromS, toS, default));
                }
            }
        }

        return most;
    }

    /// <summary>
    /// The latest end of the configured blackouts that block a thruster within a span of time, or null if none does.
    /// </summary>
    public double? LastEndS(double fromS, double toS)
    {
        double? lastS = null;
        foreach (ref readonly NoThrustWindow window in configuration.NoThrustWindows.AsSpan())
        {
            if (OverlapS(fromS, toS, window.StartS, window.EndS) > 0 && BlocksAThruster(window))
            {
                lastS = Math.Max(lastS ?? 0, window.EndS);
            }
        }

        return lastS;
    }

    private bool BlocksAThruster(in NoThrustWindow window)
    {
        bool closes = false;
        for (int satellite = 0; satellite < configuration.Satellites.Length; satellite++)
        {
            closes |= Blocks(window, satellite, configuration.Satellites[satellite].ThrustAxes);
        }

        return closes;
    }

    private static bool Blocks(in NoThrustWindow window, int satellite, BodyAxes axes) =>
        (window.Axes & axes) != 0 && (window.Satellite ?? satellite) == satellite;

    private static double OverlapS(double fromS, double toS, double startS, double endS) =>
        Math.Max(0, Math.Min(toS, endS) - Math.Max(fromS, startS));
}
