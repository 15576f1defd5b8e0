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
    private double _previousS;
    private Extreme _least = new(double.PositiveInfinity, 0, 0, 0);
    private Extreme _leastRadialNormal = new(double.PositiveInfinity, 0, 0, 0);
    private Extreme _greatest = new(double.NegativeInfinity, 0, 0, 0);

    public SeparationTracker(double startS, ReadOnlySpan<RtnState> states)
    {
        _previous = states.ToArray();
        _previousS = startS;
        Add(startS, states);
    }

    public bool HasPairs => _previous.Length > 1;

    public Separation Least => _least.ToSeparation();

    public Separation LeastRadialNormal => _leastRadialNormal.ToSeparation();

    public Separation Greatest => _greatest.ToSeparation();

    public void Add(double timeS, ReadOnlySpan<RtnState> states)
    {
        double stepS = timeS - _previousS;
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

        states.CopyTo(_previous);
        _previousS = timeS;
    }

    private static Vector6 RadialNormal(in Vector6 state) => new(state.Position with { Y = 0 }, state.Velocity with { Y = 0 });

    private static bool HasTurningPoint(in Vector6 start, in Vector6 end) =>
        start.Position.Dot(start.Velocity) * end.Position.Dot(end.Velocity) < 0;

    private Extreme TurningPoint(in Vector6 start, in Vector6 end, double stepS, int first, int second)
    {
        Vector3D chord = end.Position - start.Position;
        Vector3D linear = stepS * start.Velocity;
        Vector3D cubic = linear + (stepS * end.Velocity) - (2 * chord);
        Vector3D quadratic = chord - linear - cubic;
        bool closing = start.Position.Dot(start.Velocity) < 0;

        double fraction = 0;
        double width = 1;
        Vector3D position = start.Position;
        for (int bisection = 0; bisection < Bisections; bisection++)
        {
            width /= 2;
            double trial = fraction + width;
            Vector3D trialPosition = start.Position + (trial * (linear + (trial * (quadratic + (trial * cubic)))));
            Vector3D tangent = linear + (trial * ((2 * quadratic) + (3 * trial * cubic)));
            if ((trialPosition.Dot(tangent) < 0) == closing)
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

    private readonly record struct Extreme(double SquareM2, int First, int Second, double AtS)
    {
        public Separation ToSeparation() => new(Math.Sqrt(SquareM2), First, Second, AtS);
    }
}
