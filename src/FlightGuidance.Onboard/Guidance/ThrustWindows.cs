using System.Collections.Immutable;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>When thrusters must stay off: the user's windows and the slew.</summary>
internal readonly struct ThrustWindows(ImmutableArray<NoThrustWindow> windows)
{
    /// <summary>The fraction of a time during which an axis is closed. Overlapping windows count twice, up to one.</summary>
    public double ClosedFraction(int satellite, int axis, double fromS, double toS, in Slew slew)
    {
        double closedS = OverlapS(fromS, toS, slew.StartS, slew.EndS);
        closedS = closedS > 0 && slew.Turns(axis) ? closedS : 0;
        foreach (ref readonly NoThrustWindow window in windows.AsSpan())
        {
            if (window.Axes.Has(axis) && (window.Satellite ?? satellite) == satellite)
            {
                closedS += OverlapS(fromS, toS, window.StartS, window.EndS);
            }
        }

        return Math.Min(1, closedS / (toS - fromS));
    }

    /// <summary>The latest end of the user's windows that close a thruster within a span of time, or null if none does.</summary>
    public double? LastEndS(double fromS, double toS, ImmutableArray<SatelliteConfiguration> satellites)
    {
        double? lastS = null;
        foreach (ref readonly NoThrustWindow window in windows.AsSpan())
        {
            bool closes = false;
            for (int satellite = 0; satellite < satellites.Length; satellite++)
            {
                closes |= (window.Satellite ?? satellite) == satellite && (window.Axes & satellites[satellite].ThrustAxes) != 0;
            }

            lastS = closes && OverlapS(fromS, toS, window.StartS, window.EndS) > 0
                ? Math.Max(lastS ?? 0, window.EndS)
                : lastS;
        }

        return lastS;
    }

    private static double OverlapS(double fromS, double toS, double startS, double endS) =>
        Math.Max(0, Math.Min(toS, endS) - Math.Max(fromS, startS));
}
