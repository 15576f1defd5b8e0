namespace FlightGuidance.Onboard;

/// <summary>What is measured.</summary>
public enum SensorKind
{
    /// <summary>Each satellite's RTN position relative to a point that falls freely.</summary>
    Position,

    /// <summary>Absolute fixes good to metres, and baselines good to centimetres.</summary>
    Gnss,
}

/// <summary>What flight code knows of where the satellites start.</summary>
public enum StartKnowledge
{
    /// <summary>They start in their slots, to within the configured initial errors.</summary>
    Known,

    /// <summary>They start wherever they are, and the first measurements say where.</summary>
    Measured,
}

/// <summary>The errors that the navigation filter expects, each 1σ per axis. The defaults describe a perfect sensor.</summary>
public sealed record NavigationSettings
{
    /// <summary>What is measured.</summary>
    public SensorKind Sensors { get; init; }

    /// <summary>Whether the start is known, or must be measured.</summary>
    public StartKnowledge Start { get; init; }

    /// <summary>The time between two measurements of a satellite, in whole seconds.</summary>
    public int PeriodS { get; init; } = 1;

    /// <summary>The white noise of an absolute fix, in metres.</summary>
    public double AbsoluteNoiseM { get; init; }

    /// <summary>The slowly varying bias of the absolute fixes, in metres.</summary>
    public double AbsoluteBiasM { get; init; }

    /// <summary>The white noise of a position measurement, or of each end of a baseline, in metres.</summary>
    public double PositionNoiseM { get; init; }

    /// <summary>The error of a measured attitude about each body axis, in radians.</summary>
    public double AttitudeErrorRad { get; init; }

    /// <summary>The slowly varying bias of the measurements, in metres.</summary>
    public double BiasM { get; init; }

    /// <summary>The correlation time of that bias, in seconds.</summary>
    public double BiasTimeS { get; init; } = 3000;

    /// <summary>The acceleration that the onboard model lacks, such as differential drag, in m/s².</summary>
    public double UnmodelledAccelerationMps2 { get; init; }

    /// <summary>
    /// The gravity gradient that the onboard model lacks, in 1/s², which pushes a satellite to and fro in proportion to its
    /// distance from the reference. The Earth's field beyond J2 has about 2e-10 in a low orbit.
    /// </summary>
    public double UnmodelledGradientPerS2 { get; init; }

    /// <summary>
    /// The gravity gradient of the Sun and the Moon, in 1/s², which is about 2.5e-13 far from the Moon. Unlike the Earth's, which
    /// is stated for the perigee, it does not fade with height, and it also bends the reference orbit.
    /// </summary>
    public double ThirdBodyGradientPerS2 { get; init; }

    /// <summary>
    /// How fast the reference orbit's eccentricity strays from the onboard model's, in 1/s, as it does under J3. Absolute fixes
    /// put that right, so this counts only with <see cref="SensorKind.Position"/>.
    /// </summary>
    public double EccentricityDriftPerS { get; init; }

    /// <summary>
    /// How far the satellites may start from their slots, in metres; a first measurement far beyond it is taken for a sensor's
    /// jump. The default is that of a formation already held.
    /// </summary>
    public double InitialPositionM { get; init; } = 0.005;

    /// <summary>How far their velocities may start from their slots', in metres a second.</summary>
    public double InitialVelocityMps { get; init; } = 5e-6;
}
