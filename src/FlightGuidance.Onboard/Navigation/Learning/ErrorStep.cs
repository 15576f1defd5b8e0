using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static FlightGuidance.Onboard.Model.NavigationTuning;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>The errors of position, velocity, acceleration and bias. The first three lanes of each are the RTN axes.</summary>
[InlineArray(Size)]
internal struct AxisErrors
{
    public const int Size = 4;
    public const int Position = 0;
    public const int Velocity = 1;
    public const int Acceleration = 2;
    public const int Bias = 3;

    private Vector256<double> _first;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector256<double> Dot(in AxisErrors other) =>
        (this[0] * other[0]) + (this[1] * other[1]) + (this[2] * other[2]) + (this[3] * other[3]);
}

/// <summary>
/// One block of the navigation filter, as it acts on an error δ that its covariance does not cover: the block's mean residual is
/// H δ plus white noise, and δ becomes (F − K H) δ. The axes are taken one by one, with no orbital coupling, and a
/// sensor's offset counts as bias.
/// </summary>
internal readonly struct ErrorStep
{
    private const double Length = BlockS;

    public readonly AxisErrors Jacobian;
    public readonly Vector256<double> ResidualM;

    /// <summary>The inverse variance of <see cref="ResidualM"/>; zero if the block has no measurement.</summary>
    public readonly Vector256<double> WeightPerM2;

    private readonly AxisErrors _gains;
    private readonly double _biasDecay;

    public ErrorStep(in ResidualBlock block)
    {
        Vector256<double> visibility = InLanes(block.Visibility);
        (Jacobian[AxisErrors.Position], Jacobian[AxisErrors.Bias]) = (visibility, visibility);
        Jacobian[AxisErrors.Velocity] = visibility * (Length / 2);
        Jacobian[AxisErrors.Acceleration] = visibility * (Length * Length / 6);
        WeightPerM2 = InLanes(block.Weight);
        ResidualM = (InLanes(block.WeightedResidual) / WeightPerM2) & Vector256.GreaterThan(WeightPerM2, Vector256<double>.Zero);
        _gains[AxisErrors.Position] = InLanes(block.Gains.PositionM);
        _gains[AxisErrors.Velocity] = InLanes(block.Gains.VelocityMps);
        _gains[AxisErrors.Acceleration] = InLanes(block.Gains.AccelerationMps2);
        _gains[AxisErrors.Bias] = InLanes(block.Gains.BiasM + block.Gains.OffsetM);
        _biasDecay = block.BiasDecay;
    }

    /// <summary>The share of an error in the measured position that the block's updates take out.</summary>
    public Vector256<double> RemovedShare => Jacobian[AxisErrors.Bias] * (_gains[AxisErrors.Position] + _gains[AxisErrors.Bias]);

    /// <summary>(F − K H) δ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public AxisErrors Advance(in AxisErrors error)
    {
        Vector256<double> seenM = Jacobian.Dot(error);
        (Vector256<double> velocity, Vector256<double> acceleration) =
            (error[AxisErrors.Velocity], error[AxisErrors.Acceleration]);
        AxisErrors next = default;
        next[AxisErrors.Position] = error[AxisErrors.Position] + (velocity * Length) + (acceleration * (Length * Length / 2))
            - (_gains[AxisErrors.Position] * seenM);
        next[AxisErrors.Velocity] = velocity + (acceleration * Length) - (_gains[AxisErrors.Velocity] * seenM);
        next[AxisErrors.Acceleration] = acceleration - (_gains[AxisErrors.Acceleration] * seenM);
        next[AxisErrors.Bias] = (error[AxisErrors.Bias] * _biasDecay) - (_gains[AxisErrors.Bias] * seenM);
        return next;
    }

    private static Vector256<double> InLanes(Vector3D vector) => Vector256.Create(vector.X, vector.Y, vector.Z, 0);
}
