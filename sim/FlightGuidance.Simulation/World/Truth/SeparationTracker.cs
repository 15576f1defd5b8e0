using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Simulation.World.Truth;

/// <summary>The distance of a pair of satellites at some time.</summary>
internal readonly record struct Separation(double DistanceM, int First, int Second, double AtS);

/// <summary>
/// Follows the extremes of the distances between satellites. Where a distance turns round within a step, the turning
/// point is found on the cubic through the positions and velocities at the step's ends.
/// </summary>
internal sealed class SeparationTracker
{
    private const int Bisections = 24;

    private readonly RtnState[] _previous;
    private readonly Vector3D[] _positionsAtLeastM;
    private double _previousS;
    private Extreme _least = new(double.PositiveInfinity, 0, 0, 0);
    private Extreme _leastRadialNormal = new(double.PositiveInfinity, 0, 0, 0);
    private Extreme _greatest = new(double.NegativeInfinity, 0, 0, 0);

    public SeparationTracker(double startS, ReadOnlySpan<RtnState> states)
    {
        _previous = states.ToArray();
        _positionsAtLeastM = new Vector3D[states.Length];
        _previousS = startS;
        Add(startS, states);
    }

    public bool HasPairs => _previous.Length > 1;

    public Separation Least => _least.ToSeparation();

    /// <summary>Every satellite's position at the time of <see cref="Least"/>.</summary>
    public ReadOnlySpan<Vector3D> PositionsAtLeastM => _positionsAtLeastM;

    public Separation LeastRadialNormal => _leastRadialNormal.ToSeparation();

    public Separation Greatest => _greatest.ToSeparation();

    public void Add(double timeS, ReadOnlySpan<RtnState> states)
    {
        (double stepS, double leastBeforeM2) = (timeS - _previousS, _least.SquareM2);
        for (int first = 0; first < states.Length; first++)
        {
            for (int second = first + 1; second < states.Length; second++)
            {
                Vector6 start = _previous[second].Components - _previous[first].Components;
                Vector6 end = states[second].Components - states[first].Components;
                Note(new(end.Position.Dot(end.Position), first, second, timeS));
                if (HasTurningPoint(start, end))
                {
                    Note(TurningPoint(start, end, stepS, first, second));
                }

                start = RadialNormal(start);
                end = RadialNormal(end);
                NoteRadialNormal(new(end.Position.Dot(end.Position), first, second, timeS));
                if (HasTurningPoint(start, end))
                {
                    NoteRadialNormal(TurningPoint(start, end, stepS, first, second));
                }
            }
        }

        for (int satellite = 0; satellite < states.Length && _least.SquareM2 < leastBeforeM2; satellite++)
        {
            double fraction = stepS > 0 ? (_least.AtS - _previousS) / stepS : 1;
            _positionsAtLeastM[satellite] =
                Cubic.Through(_previous[satellite].Components, states[satellite].Components, stepS).At(fraction);
        }

        states.CopyTo(_previous);
        _previousS = timeS;
    }

    private static Vector6 RadialNormal(in Vector6 state) => new(state.Position with { Y = 0 }, state.Velocity with { Y = 0 });

    private static bool HasTurningPoint(in Vector6 start, in Vector6 end) =>
        start.Position.Dot(start.Velocity) * end.Position.Dot(end.Velocity) < 0;

    private Extreme TurningPoint(in Vector6 start, in Vector6 end, double stepS, int first, int second)
    {
        Cubic path = Cubic.Through(start, end, stepS);
        bool closing = start.Position.Dot(start.Velocity) < 0;

        double fraction = 0;
        double width = 1;
        Vector3D position = start.Position;
        for (int bisection = 0; bisection < Bisections; bisection++)
        {
            width /= 2;
            double trial = fraction + width;
            Vector3D trialPosition = path.At(trial);
            if ((trialPosition.Dot(path.TangentAt(trial)) < 0) == closing)
            {
                (fraction, position) = (trial, trialPosition);
            }
        }

        return new(position.Dot(position), first, second, _previousS + (fraction * stepS));
    }

    private void Note(in Extreme candidate)
    {
        if (candidate.SquareM2 < _least.SquareM2)
        {
            _least = candidate;
        }

        if (candidate.SquareM2 > _greatest.SquareM2)
        {
            _greatest = candidate;
        }
    }

    private void NoteRadialNormal(in Extreme candidate)
    {
        if (candidate.SquareM2 < _leastRadialNormal.SquareM2)
        {
            _leastRadialNormal = candidate;
        }
    }

    /// <summary>A position within a step, as a polynomial in the fraction of the step.</summary>
    private readonly record struct Cubic(Vector3D Start, Vector3D Linear, Vector3D Quadratic, Vector3D Third)
    {
        /// <summary>Hermite's, through the positions and velocities at both ends.</summary>
        public static Cubic Through(in Vector6 start, in Vector6 end, double stepS)
        {
            Vector3D chord = end.Position - start.Position;
            Vector3D linear = stepS * start.Velocity;
            Vector3D third = linear + (stepS * end.Velocity) - (2 * chord);
            return new(start.Position, linear, chord - linear - third, third);
        }

        public Vector3D At(double fraction) => Start + (fraction * (Linear + (fraction * (Quadratic + (fraction * Third)))));

        public Vector3D TangentAt(double fraction) => Linear + (fraction * ((2 * Quadratic) + (3 * fraction * Third)));
    }

    private readonly record struct Extreme(double SquareM2, int First, int Second, double AtS)
    {
        public Separation ToSeparation() => new(Math.Sqrt(SquareM2), First, Second, AtS);
    }
}
