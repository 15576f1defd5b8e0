namespace FlightGuidance.Onboard.Navigation;

/// <summary>
/// A few seconds of one satellite's innovations, with what the filter did about them. Vectors are on the RTN axes unless named
/// otherwise.
/// </summary>
internal struct ResidualBlock
{
    /// <summary>Σ residual / variance.</summary>
    public Vector3D WeightedResidual { get; set; }

    /// <summary>Σ 1 / variance.</summary>
    public Vector3D Weight { get; set; }

    /// <summary>Σ residual² / variance, over all axes.</summary>
    public double ChiSquare { get; set; }

    /// <summary>The number of terms in <see cref="ChiSquare"/>, which is its mean if nothing has failed.</summary>
    public int DegreesOfFreedom { get; set; }

    /// <summary>The sum of the gains of the block's updates.</summary>
    public StateError Gains { get; set; }

    /// <summary>
    /// The mean share that the block's residuals show of an error that was there at its start, since each update takes some out.
    /// </summary>
    public Vector3D Visibility { get; set; }

    /// <summary>The share of the correlated error that outlasts the block.</summary>
    public double BiasDecay { get; set; }

    /// <inheritdoc cref="Innovation.BiasRateM2ps"/>
    public double BiasRateM2ps { get; set; }

    /// <summary>The mean acceleration that the filter expected of the thrusters.</summary>
    public Vector3D ExpectedBodyMps2 { get; set; }

    /// <summary>The mean pointing of a steered thruster, counted as zero while it had no power.</summary>
    public Vector3D PointingBody { get; set; }

    public Attitude Attitude { get; set; }

    public BodyAxes PoweredAxes { get; set; }
}
