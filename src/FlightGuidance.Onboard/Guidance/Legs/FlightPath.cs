using System.Runtime.CompilerServices;
using FlightGuidance.Optimization;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>Positions and thrust of all satellites on a grid of times: a plan that can be flown, or a guess at one.</summary>
internal sealed class FlightPath(int satellites, int capacitySteps)
{
    private readonly Vector3D[] _positionsM = new Vector3D[satellites * (capacitySteps + 1)];
    private readonly Vector3D[] _accelerationsMps2 = new Vector3D[satellites * capacitySteps];
    private StepGrid _grid;

    public ref StepGrid Grid => ref _grid;

    /// <summary>RTN positions at a step boundary.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Vector3D> PositionsM(int step) => _positionsM.AsSpan(step * satellites, satellites);

    /// <summary>RTN accelerations during a step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Vector3D> AccelerationsMps2(int step) => _accelerationsMps2.AsSpan(step * satellites, satellites);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3D SeparationM(Pair pair, int step) =>
        _positionsM[(step * satellites) + pair.Second] - _positionsM[(step * satellites) + pair.First];

    /// <summary>The position at a time, interpolated linearly, and constant beyond the ends.</summary>
    public Vector3D PositionAtM(int satellite, double timeS)
    {
        int step = Grid.StepAt(timeS);
        double fraction = Math.Clamp((timeS - Grid.TimeS(step)) / Grid.LengthS(step), 0, 1);
        return ((1 - fraction) * PositionsM(step)[satellite]) + (fraction * PositionsM(step + 1)[satellite]);
    }

    /// <summary>The state at a boundary after the first, from the positions and the thrust on either side of it.</summary>
    public Vector6 StateAt(int satellite, int step)
    {
        Vector3D positionM = PositionsM(step)[satellite];
        double beforeS = Grid.LengthS(step - 1);
        Vector3D velocityMps = ((positionM - PositionsM(step - 1)[satellite]) / beforeS)
            + (beforeS / 2 * AccelerationsMps2(step - 1)[satellite]);
        if (step < Grid.Steps)
        {
            // Gravity bends the two steps alike, and so cancels in this mean.
            double afterS = Grid.LengthS(step);
            Vector3D leavingMps = ((PositionsM(step + 1)[satellite] - positionM) / afterS)
                - (afterS / 2 * AccelerationsMps2(step)[satellite]);
            velocityMps = ((afterS * velocityMps) + (beforeS * leavingMps)) / (beforeS + afterS);
        }

        return new(positionM, velocityMps);
    }

    /// <summary>The mean acceleration over a span of time, with no thrust outside the grid.</summary>
    public Vector3D MeanAccelerationMps2(int satellite, double fromS, double toS)
    {
        Vector3D deltaV = default;
        ref readonly StepGrid grid = ref Grid;
        int step = grid.StepAt(fromS);
        for (double startS = grid.TimeS(step); step < grid.Steps && startS < toS; step++)
        {
            double endS = grid.TimeS(step + 1);
            double overlapS = double.MinNative(toS, endS) - double.MaxNative(fromS, startS);
            (deltaV, startS) = (deltaV + (double.MaxNative(0, overlapS) * AccelerationsMps2(step)[satellite]), endS);
        }

        return deltaV / (toS - fromS);
    }

    /// <summary>The approach with the least clearance from a time on, along the chords between the step boundaries.</summary>
    public Approach TightestApproach(in KeepOut keepOut, double fromS)
    {
        Approach tightest = Approach.None;
        for (int step = Grid.StepAt(fromS); step < Grid.Steps; step++)
        {
            for (int first = 0; first < satellites; first++)
            {
                for (int second = first + 1; second < satellites; second++)
                {
                    Pair pair = new(first, second);
                    tightest = tightest.OrTighter(
                        keepOut.ClosestApproach(
                            new(pair), SeparationM(pair, step), SeparationM(pair, step + 1), Grid.TimeS(step)));
                }
            }
        }

        return tightest;
    }

    public void CopyFrom(FlightPath other)
    {
        Grid = other.Grid;
        other._positionsM.AsSpan(0, satellites * (Grid.Steps + 1)).CopyTo(_positionsM);
        other._accelerationsMps2.AsSpan(0, satellites * Grid.Steps).CopyTo(_accelerationsMps2);
    }

    /// <summary>
    /// Moves each position on by a share of its change since the previous iterate, and stores the unmoved position as the
    /// previous iterate. Planes that face where the path is heading converge in fewer solves, and are as safe as any others.
    /// </summary>
    public void Extrapolate(FlightPath previous, bool isActive)
    {
        for (int index = 0; index < satellites * (Grid.Steps + 1); index++)
        {
            Vector3D positionM = _positionsM[index];
            _positionsM[index] +=
                isActive ? SearchTuning.ExtrapolationShare * (positionM - previous._positionsM[index]) : default;
            previous._positionsM[index] = positionM;
        }
    }

    /// <summary>Resamples another path on this path's grid.</summary>
    public void Resample(FlightPath other)
    {
        for (int step = 0; step <= Grid.Steps; step++)
        {
            for (int satellite = 0; satellite < satellites; satellite++)
            {
                PositionsM(step)[satellite] = other.PositionAtM(satellite, Grid.TimeS(step));
                if (step < Grid.Steps)
                {
                    AccelerationsMps2(step)[satellite] =
                        other.MeanAccelerationMps2(satellite, Grid.TimeS(step), Grid.TimeS(step + 1));
                }
            }
        }
    }
}
