using static FlightGuidance.Onboard.Model.NavigationTuning;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>The 1σ errors with which the filter starts. A measured start trusts neither the slots nor the data sheet.</summary>
internal readonly struct InitialErrors
{
    public InitialErrors(FlightConfiguration configuration, in MissionScale scale)
    {
        (NavigationSettings navigation, ThrusterSettings thrusters) = (configuration.Navigation, configuration.Thrusters);
        bool isMeasured = navigation.Start == StartKnowledge.Measured;
        double unknownM = isMeasured ? scale.UnknownStartM : 0;
        PositionM = Elementary.Hypot(navigation.InitialPositionM, unknownM);
        VelocityMps = Elementary.Hypot(navigation.InitialVelocityMps, scale.MeanMotionRadps * unknownM);
        ScaleError = Elementary.Hypot(thrusters.ScaleError, isMeasured ? UndeclaredScaleError : 0);
        MisalignmentRad =
            Elementary.Hypot(MisalignmentPriorFactor * thrusters.MisalignmentRad, isMeasured ? UndeclaredMisalignmentRad : 0);
    }

    public double PositionM { get; }

    public double VelocityMps { get; }

    /// <summary>Of each thruster, as a fraction of its thrust.</summary>
    public double ScaleError { get; }

    public double MisalignmentRad { get; }
}
