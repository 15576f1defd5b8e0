namespace FlightGuidance.Reporting.Html.Figures;

/// <summary>The bodies, their plumes and the Sun, at each of the times of a <see cref="TrajectoryFigure"/>.</summary>
/// <param name="Bodies">One for each satellite that has a body.</param>
/// <param name="SunRtn">The direction of the Sun, by axis and time.</param>
/// <param name="Sunlit">By time.</param>
internal sealed record BodyScene(DrawnBody[] Bodies, float[][] SunRtn, bool[] Sunlit);

/// <param name="Satellite">The satellite's index.</param>
/// <param name="FacesM">The corners of each face on the body axes, anticlockwise from outside. A sphere has none.</param>
/// <param name="RadiusM">The radius of the sphere about the centre of mass that holds the body.</param>
/// <param name="PlumeHalfAngleRad">0 if the body has no plumes.</param>
/// <param name="IsSteered">True for one plume along the thrust, and false for one on each body axis.</param>
/// <param name="RtnFromBody">The quaternion, by component (w, x, y, z) and time.</param>
/// <param name="Thrust">The thrust as a share of the satellite's greatest, by body axis and time.</param>
internal sealed record DrawnBody(
    int Satellite,
    float[][][] FacesM,
    double RadiusM,
    double PlumeHalfAngleRad,
    bool IsSteered,
    float[][] RtnFromBody,
    float[][] Thrust);
