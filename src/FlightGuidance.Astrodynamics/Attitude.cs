using System.Runtime.CompilerServices;

namespace FlightGuidance.Astrodynamics;

/// <summary>The body axes as unit vectors in the RTN frame: the rows of the body-from-RTN rotation.</summary>
/// <param name="XAxisRtn">The body x axis.</param>
/// <param name="YAxisRtn">The body y axis.</param>
/// <param name="ZAxisRtn">The body z axis.</param>
public readonly record struct Attitude(Vector3D XAxisRtn, Vector3D YAxisRtn, Vector3D ZAxisRtn)
{
    /// <summary>Body x to nadir, y transversal and z against the orbit normal.</summary>
    public static Attitude EarthPointing => new(new(-1, 0, 0), new(0, 1, 0), new(0, 0, -1));

    /// <summary>Body axes along R, T and N.</summary>
    public static Attitude ColdSkyPointing => new(new(1, 0, 0), new(0, 1, 0), new(0, 0, 1));

    /// <summary>Turns a vector on the body axes onto the RTN axes.</summary>
    /// <param name="body">The components on the body axes, in any unit.</param>
    /// <returns>The same vector on the RTN axes.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3D ToRtn(Vector3D body) => (body.X * XAxisRtn) + (body.Y * YAxisRtn) + (body.Z * ZAxisRtn);

    /// <summary>Turns a vector on the RTN axes onto the body axes.</summary>
    /// <param name="rtn">The components on the RTN axes, in any unit.</param>
    /// <returns>The same vector on the body axes.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3D ToBody(Vector3D rtn) => new(XAxisRtn.Dot(rtn), YAxisRtn.Dot(rtn), ZAxisRtn.Dot(rtn));

    internal Vector3D AxisRtn(int axis) => axis == 0 ? XAxisRtn : axis == 1 ? YAxisRtn : ZAxisRtn;
}
