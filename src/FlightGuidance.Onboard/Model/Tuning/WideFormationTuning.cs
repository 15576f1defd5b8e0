namespace FlightGuidance.Onboard.Model;

/// <summary>
/// When one linear model no longer serves all satellites. A model that is made a distance d from a path errs by about
/// d / r · (1 + 3 n T) of any change to it, over a time T, and the nonlinear correction converges no faster than that.
/// </summary>
internal static class WideFormationTuning
{
    /// <summary>
    /// Slots within this share of the perigee's radius never need dynamics for each satellite, so no memory is set aside for
    /// them.
    /// </summary>
    public const double CompactShareOfRadius = 1e-4;

    /// <summary>A leg on which the shared model errs by more than this gives each satellite its own.</summary>
    public const double SharedModelError = 0.05;

    /// <summary>
    /// A satellite's own dynamics are linearised anew at this error. Doing so sooner lets the optimum hop between near ties.
    /// </summary>
    public const double PerSatelliteModelError = 0.25;

    /// <summary>
    /// They are also linearised anew when the path has moved by this share of the radius, where the orbit has curved away by
    /// metres.
    /// </summary>
    public const double FarthestShareOfRadius = 1e-3;

    /// <summary>
    /// The usual arcs err by 1e-4 of an offset in a day. Feedback takes that out, but a plan for the ground needs shorter ones.
    /// </summary>
    public const double OpenLoopFineness = 8;

    /// <summary>Linearising anew converges as Newton's method does, so a few times in one solve are enough.</summary>
    public const int MostRelinearisations = 6;
}
