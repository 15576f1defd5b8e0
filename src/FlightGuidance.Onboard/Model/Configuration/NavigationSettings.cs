namespace FlightGuidance.Onboard;

/// <summary>The errors that the navigation filter expects, each 1σ per axis. The defaults describe a perfect sensor.</summary>
public sealed record NavigationSettings
{
    /// <summary>The white noise of a position measurement.</summary>
    public double PositionNoiseM { get; init; }

    /// <summary>The slowly varying bias of the measurements.</summary>
    public double BiasM { get; init; }

    /// <summary>The correlation time of that bias.</summary>
    public double BiasTimeS { get; init; } = 3000;

    /// <summary>The acceleration that the onboard model lacks, such as differential drag.</summary>
    public double UnmodelledAccelerationMps2 { get; init; }

    /// <summary>
    /// How far the satellites may start from their slots; a first measurement far beyond it is taken for a sensor's jump.
    /// The default is that of a formation already held.
    /// </summary>
    public double InitialPositionM { get; init; } = 0.005;

    /// <summary>How far their velocities may start from their slots'.</summary>
    public double InitialVelocityMps { get; init; } = 5e-6;
}
