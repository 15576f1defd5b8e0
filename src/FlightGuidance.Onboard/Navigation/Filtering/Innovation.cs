namespace FlightGuidance.Onboard.Navigation;

/// <summary>A position measurement less its prediction, on the RTN axes.</summary>
/// <param name="ResidualM">The difference.</param>
/// <param name="VarianceM2">Its variance if nothing has failed.</param>
internal readonly record struct Innovation(Vector3D ResidualM, Vector3D VarianceM2)
{
    /// <summary>The part of that variance which is the sensor's own.</summary>
    public double NoiseVarianceM2 { get; init; }

    /// <summary>What an update with it does.</summary>
    public FilterGains Gains { get; init; }

    public Vector3D WeightPerM2 => new(1 / VarianceM2.X, 1 / VarianceM2.Y, 1 / VarianceM2.Z);

    /// <summary>The largest component of a vector, in standard deviations of this innovation.</summary>
    public double Sigmas(Vector3D vectorM)
    {
        Vector3D squares = vectorM.Times(vectorM).Times(WeightPerM2);
        return Math.Sqrt(Math.Max(squares.X, Math.Max(squares.Y, squares.Z)));
    }
}

/// <summary>How far an update moves each axis's position and velocity, per metre of that axis's residual.</summary>
internal readonly record struct FilterGains(Vector3D Position, Vector3D VelocityPerS);
