namespace FlightGuidance.Onboard.Guidance;

/// <summary>How far a satellite may be from its predicted position, beyond what the keep-out margin covers.</summary>
/// <param name="NowM">The bound at the time of the estimate.</param>
/// <param name="GrowthMps">The rate at which the bound grows from then on.</param>
internal readonly record struct PositionUncertainty(double NowM, double GrowthMps)
{
    public double AfterM(double aheadS) => NowM + (GrowthMps * aheadS);
}
