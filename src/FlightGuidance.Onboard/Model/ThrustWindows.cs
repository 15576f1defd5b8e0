namespace FlightGuidance.Onboard.Model;

/// <summary>When thrusters must stay off: the user's windows and the turn.</summary>
internal readonly struct ThrustWindows(FlightConfiguration configuration)
{
    /// <summary>The fraction of a time during which an axis is closed. Overlapping windows count twice, up to one.</summary>
    public double ClosedFraction(int satellite, int axis, double fromS, double toS, in AttitudeTurn turn)
    {
        SatelliteConfiguration craft = configuration.Satellites[satellite];
        double closedS = OverlapS(fromS, toS, turn.StartS, turn.EndS);
        closedS = closedS > 0 && (craft.HasOneThruster ? turn.Turns(0) || turn.Turns(1) : turn.Turns(axis)) ? closedS : 0;
        foreach (ref readonly NoThrustWindow window in configuration.NoThrustWindows.AsSpan())
        {
            if (Closes(window, satellite, craft.Sharing(BodyAxis.Of(axis))))
            {
                closedS += OverlapS(fromS, toS, window.StartS, window.EndS);
            }
        }

        return Math.Min(1, closedS / (toS - fromS));
    }

    /// <summary>The greatest fraction of a time for which the user's windows close any thruster.</summary>
    public double MostClosedFraction(double fromS, double toS)
    {
        double most = 0;
        for (int satellite = 0; satellite < configuration.Satellites.Length; satellite++)
        {
            for (int axis = 0; axis < BodyAxis.Count; axis++)
            {
                if (configuration.Satellites[satellite].ThrustAxes.Has(axis))
                {
                    most = Math.Max(most, ClosedFraction(satellite, axis, fromS, toS, default));
                }
            }
        }

        return most;
    }

    /// <summary>The latest end of the user's windows that close a thruster within a span of time, or null if none does.</summary>
    public double? LastEndS(double fromS, double toS)
    {
        double? lastS = null;
        foreach (ref readonly NoThrustWindow window in configuration.NoThrustWindows.AsSpan())
        {
            if (OverlapS(fromS, toS, window.StartS, window.EndS) > 0 && ClosesAThruster(window))
            {
                lastS = Math.Max(lastS ?? 0, window.EndS);
            }
        }

        return lastS;
    }

    private bool ClosesAThruster(in NoThrustWindow window)
    {
        bool closes = false;
        for (int satellite = 0; satellite < configuration.Satellites.Length; satellite++)
        {
            closes |= Closes(window, satellite, configuration.Satellites[satellite].ThrustAxes);
        }

        return closes;
    }

    private static bool Closes(in NoThrustWindow window, int satellite, BodyAxes axes) =>
        (window.Axes & axes) != 0 && (window.Satellite ?? satellite) == satellite;

    private static double OverlapS(double fromS, double toS, double startS, double endS) =>
        Math.Max(0, Math.Min(toS, endS) - Math.Max(fromS, startS));
}
