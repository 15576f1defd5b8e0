using static FlightGuidance.Onboard.Model.AttitudeTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>The least margin of any pointing cone along a turn, and where it is. It is negative outside the cone.</summary>
internal readonly record struct ConeMargin(double MarginRad, int Satellite, int Cone, double TimeS)
{
    public static ConeMargin Ample => new(double.PositiveInfinity, -1, -1, 0);

    public ConeMargin OrTighter(in ConeMargin other) => other.MarginRad < MarginRad ? other : this;
}

/// <summary>
/// Checks attitudes against the cones about the Sun and the Earth that always apply, over one leg. Only bodies with wheels count,
/// since no other body follows a turn. Cones about satellites depend on the path, and are rows of its plan.
/// </summary>
internal sealed class PointingForecast
{
    /// <summary>The most attitudes that are checked for one turn: those during it, those around it, and its two ends.</summary>
    public const int MostChecksPerTurn = (5 * Intervals) + 3;

    private const int Intervals = 256;

    private readonly FlightConfiguration _configuration;
    private readonly (int Satellite, int Index, PointingCone Cone)[] _cones;
    private readonly SunPath? _sun;

    // At even times over the leg: the direction of the Sun on the RTN axes, and the rate of those axes.
    private readonly (Vector3D SunRtn, Vector3D FrameRateRadps)[] _samples = new (Vector3D, Vector3D)[Intervals + 1];
    private double _startS;
    private double _intervalS;

    public PointingForecast(FlightConfiguration configuration)
    {
        List<(int Satellite, int Index, PointingCone Cone)> cones = [];
        for (int satellite = 0; satellite < configuration.Satellites.Length; satellite++)
        {
            ReadOnlySpan<PointingCone> own = configuration.TurnableCones(satellite);
            for (int index = 0; index < own.Length; index++)
            {
                PointingCone cone = own[index];
                if (cone is { Formations.IsEmpty: true, Target: not PointingTarget.Satellite }
                    && !cones.Exists(known => AreAlike(known.Cone, cone)))
                {
                    cones.Add((satellite, index, cone));
                }
            }
        }

        (_configuration, _cones) = (configuration, [.. cones]);
        _sun = configuration.Sun is { } sun ? new(sun) : null;
    }

    public bool HasCones => _cones.Length > 0;

    /// <summary>The checks of one attitude against all the cones since this was last asked.</summary>
    public int Checks { get; private set; }

    public void Load(in LegTerms terms)
    {
        (_startS, _intervalS) = (terms.StartS, terms.DurationS / Intervals);
        if (!HasCones || _sun is not { } sun)
        {
            return;
        }

        InertialState reference = terms.Reference;
        for (int sample = 0; sample <= Intervals; sample++)
        {
            RtnFrame frame = new(reference, _configuration.Gravity);
            _samples[sample] = (frame.RotateToRtn(sun.DirectionAt(_startS + (sample * _intervalS))), frame.RateRtnRadps);
            OrbitArc.Propagate(ref reference, _configuration.Gravity, _intervalS, [], []);
        }
    }

    /// <summary>The tightest cone while the leg's first attitude is held before a turn, and its last attitude after it.</summary>
    public ConeMargin Around(in AttitudeTurn turn)
    {
        (var from, var to) = (UnitQuaternion.RtnFromBody(turn.From), UnitQuaternion.RtnFromBody(turn.To));
        ConeMargin tightest = At(from, turn.StartS).OrTighter(At(to, turn.EndS));
        for (int sample = 0; sample <= Intervals && HasCones; sample++)
        {
            double timeS = _startS + (sample * _intervalS);
            bool isTurning = timeS > turn.StartS && timeS < turn.EndS;
            tightest = isTurning ? tightest : tightest.OrTighter(At(timeS < turn.EndS ? from : to, timeS));
        }

        return tightest;
    }

    /// <summary>The tightest cone during a turn. The check ends early at a margin that is of no interest.</summary>
    public ConeMargin During(in AttitudeTurn turn, double hopelessRad)
    {
        ConeMargin tightest = ConeMargin.Ample;
        double sweptRad =
            (turn.Route.PeakRateRadps * turn.Route.QuickestS) + (_samples[0].FrameRateRadps.Length * turn.DurationS);
        int samples = HasCones ? (int)Math.Min(Math.Ceiling(sweptRad / ConeSampleRad), 4 * Intervals) : 0;

        // Every eighth sample comes first, since most routes that fail do so over a long stretch.
        const int Stride = 8;
        for (int first = Stride; first > 0; first--)
        {
            for (int sample = first; sample < samples && tightest.MarginRad > hopelessRad; sample += Stride)
            {
                double timeS = turn.StartS + (turn.DurationS * sample / samples);
                tightest = tightest.OrTighter(At(turn.MotionAt(timeS).RtnFromBody, timeS));
            }
        }

        return tightest;
    }

    /// <summary>Gives the count of checks, and starts it anew.</summary>
    public int TakeChecks()
    {
        (int checks, Checks) = (Checks, 0);
        return checks;
    }

    private static bool AreAlike(PointingCone one, PointingCone other) =>
        (one.AxisBody, one.Target, one.WithinRad, one.BeyondRad)
        == (other.AxisBody, other.Target, other.WithinRad, other.BeyondRad);

    private ConeMargin At(UnitQuaternion rtnFromBody, double timeS)
    {
        Checks++;
        int nearest = (int)Math.Clamp(Math.Round((timeS - _startS) / _intervalS), 0, Intervals);
        (Vector3D sunRtn, Vector3D frameRateRadps) = _samples[nearest];
        sunRtn =
            UnitQuaternion.FromRotationVector((timeS - _startS - (nearest * _intervalS)) * frameRateRadps).RotateBack(sunRtn);
        ConeMargin tightest = ConeMargin.Ample;
        foreach ((int satellite, int index, PointingCone cone) in _cones)
        {
            Vector3D targetRtn = cone.Target == PointingTarget.Sun ? sunRtn : -Vector3D.Unit(0);
            tightest = tightest.OrTighter(
                new(cone.MarginRad(rtnFromBody.Rotate(cone.AxisBody).AngleToRad(targetRtn)), satellite, index, timeS));
        }

        return tightest;
    }
}
