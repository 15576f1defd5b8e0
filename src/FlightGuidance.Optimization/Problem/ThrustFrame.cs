using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Optimization;

/// <summary>
/// The unit vectors, on the body axes, along which a steered satellite's three controls act in one step. Whatever the controls,
/// their sum lies within the ball of its thrust, and costs no less than its 2-norm.
/// </summary>
/// <param name="First">The direction of the first control.</param>
/// <param name="Second">The direction of the second control.</param>
/// <param name="Third">The direction of the third control.</param>
/// <param name="Share">Each control's limit, as a share of the thrust.</param>
/// <param name="IsOneWay">True if no control may be negative.</param>
internal readonly record struct ThrustFrame(Vector3D First, Vector3D Second, Vector3D Third, double Share, bool IsOneWay)
{
    public static double CubeShare => 1 / Math.Sqrt(Horizon.Axes);

    public Vector3D this[int axis] => axis == 0 ? First : axis == 1 ? Second : Third;

    /// <summary>
    /// The cube inscribed in the ball of thrust. It can thrust in every direction, and prices its three axes exactly.
    /// </summary>
    public static ThrustFrame Cube(Vector3D direction)
    {
        Vector3D across = direction.Perpendicular();
        return new(direction, across, direction.Cross(across), CubeShare, IsOneWay: false);
    }

    /// <summary>
    /// Three directions spread evenly round an axis. Within their cone, nearly the full thrust is available at nearly its true
    /// price.
    /// </summary>
    public static ThrustFrame Cone(Vector3D direction, double halfAngleRad, bool isOneWay)
    {
        (double sine, double cosine) = Elementary.SinCos(halfAngleRad);
        Vector3D across = sine * direction.Perpendicular();
        Vector3D aside = Math.Sqrt(3) / 2 * direction.Cross(across);
        Vector3D along = cosine * direction;
        return new(along + across, along - (0.5 * across) + aside, along - (0.5 * across) - aside, 1.0 / Horizon.Axes, isOneWay);
    }

    /// <summary>The sum of three controls.</summary>
    public Vector3D ToBody(Vector3D controls) => (controls.X * First) + (controls.Y * Second) + (controls.Z * Third);

    /// <summary>The vector whose dot products with the three directions are given.</summary>
    public Vector3D WithProducts(Vector3D products) =>
        ((products.X * Second.Cross(Third)) + (products.Y * Third.Cross(First)) + (products.Z * First.Cross(Second)))
        / First.Dot(Second.Cross(Third));
}
