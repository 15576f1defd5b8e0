using FlightGuidance.Astrodynamics;
using FlightGuidance.Reporting.Html.Figures;

namespace FlightGuidance.Reporting.Html;

/// <summary>The plane of the relative element <paramref name="first"/> and the next.</summary>
internal sealed class ElementPlane(string title, string symbol, int first)
{
    public static ElementPlane[] Both { get; } = [new("Eccentricity vector", "aδe", 2), new("Inclination vector", "aδi", 4)];

    public CurvesFigure Figure(string titleEnd, Curve[] curves) =>
        new(title + titleEnd, $"{symbol}x (m)", $"{symbol}y (m)", curves) { IsToScale = true };

    public Curve Curve(string name, int[] satellites, LineStyle style, Vector6[] elements) => new(
        name,
        satellites,
        style,
        Array.ConvertAll(elements, each => (float)each[first]),
        Array.ConvertAll(elements, each => (float)each[first + 1]));

    /// <summary>The corners of a window, with the first again at the end.</summary>
    public Vector6[] Box(Vector6 centre, Vector6 halfWidths)
    {
        (Vector6 wide, Vector6 high) = (halfWidths[first] * Vector6.Unit(first), halfWidths[first + 1] * Vector6.Unit(first + 1));
        return [centre + wide + high, centre + wide - high, centre - wide - high, centre - wide + high, centre + wide + high];
    }
}
