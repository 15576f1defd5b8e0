namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// How far a satellite may be from its predicted position, beyond what the keep-out margin covers: anywhere within a radius of a
/// stretch along track. For most satellites the stretch is a point.
/// </summary>
/// <param name="NowM">The radius at the time of the estimate.</param>
/// <param name="GrowthMps">The rate at which the radius grows from then on.</param>
internal readonly record struct PositionUncertainty(double NowM, double GrowthMps)
{
    /// <summary>How far the stretch reaches behind the predicted position.</summary>
    public double BehindM { get; init; }

    /// <summary>How far the stretch reaches ahead of the predicted position.</summary>
    public double AheadM { get; init; }

    /// <summary>The rate at which each end of the stretch moves outwards.</summary>
    public double StretchGrowthMps { get; init; }

    /// <summary>How far the satellite's body may be turned from the formation's attitude; π if it may point anywhere.</summary>
    public double AttitudeRad { get; init; }

    public bool HasStretch => BehindM + AheadM > 0;

    public double RadiusAfterM(double aheadS) => NowM + (GrowthMps * aheadS);
}
