namespace FlightGuidance.Onboard.Navigation;

/// <summary>
/// A satellite's measured less its predicted position, on the RTN axes. Where only differences are measured, both are taken
/// against a weighted mean of the other satellites.
/// </summary>
/// <param name="ResidualM">The difference.</param>
/// <param name="VarianceM2">Its variance if nothing has failed.</param>
internal readonly record struct Innovation(Vector3D ResidualM, Vector3D VarianceM2)
{
    /// <summary>The part of that variance which is the white noise of the sensors.</summary>
    public double WhiteM2 { get; init; }

    /// <summary>The variance that the correlated errors of the sensors add to the residual in a second.</summary>
    public double BiasRateM2ps { get; init; }

    /// <summary>How far an update moves each state on an axis, per metre of the residual on that axis.</summary>
    public StateError Gains { get; init; }

    public Vector3D WeightPerM2 => new(1 / VarianceM2.X, 1 / VarianceM2.Y, 1 / VarianceM2.Z);

    /// <summary>The largest component of a vector, in standard deviations of this innovation.</summary>
    public double Sigmas(Vector3D vectorM)
    {
        Vector3D squares = vectorM.Times(vectorM).Times(WeightPerM2);
        return Math.Sqrt(Math.Max(squares.X, Math.Max(squares.Y, squares.Z)));
    }
}
