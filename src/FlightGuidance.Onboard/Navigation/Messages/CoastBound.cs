namespace FlightGuidance.Onboard.Navigation;

/// <summary>
/// Where a satellite that coasts unheard may be: anywhere along a stretch of its orbit, and within a radius of that stretch. The
/// stretch grows without end, and the radius hardly at all.
/// </summary>
/// <param name="Nearest">The state on the stretch that is nearest to the working satellites.</param>
/// <param name="RadiusM">The bound on the error across track.</param>
internal readonly record struct CoastBound(RtnState Nearest, double RadiusM)
{
    /// <summary>How far the stretch reaches behind the nearest state.</summary>
    public double BehindM { get; init; }

    /// <summary>How far the stretch reaches ahead of the nearest state.</summary>
    public double AheadM { get; init; }

    /// <summary>The rate at which each end of the stretch moves outwards over the next orbit.</summary>
    public double StretchGrowthMps { get; init; }

    /// <summary>The rate at which the radius grows over the next orbit.</summary>
    public double RadiusGrowthMps { get; init; }
}
