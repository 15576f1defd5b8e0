namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// The routes that are tried between two attitudes: the two ways round the one axis that joins them, and then detours through one
/// stop, quickest first. The stops lie about the middle of the shorter way, in 26 directions at each of five distances.
/// </summary>
internal sealed class TurnRoutes(FlightConfiguration configuration)
{
    public const int DirectCount = 2;

    public const int MostCount = DirectCount + (Directions * Distances);

    private const int Directions = 26;
    private const int Distances = 5;
    private const double DistanceStepRad = Math.PI / (Distances + 1);

    private readonly double _orbitRateRadps = configuration.FastestOrbitRateRadps();
    private readonly TurnRoute[] _routes = new TurnRoute[MostCount];
    private UnitQuaternion _from;
    private UnitQuaternion _to;
    private bool _hasDetours;

    public int Count => _routes.Length;

    public TurnRoute this[int index]
    {
        get
        {
            if (index >= DirectCount && !_hasDetours)
            {
                FindDetours();
            }

            return _routes[index];
        }
    }

    public void Load(in Attitude from, in Attitude to)
    {
        (_from, _to, _hasDetours) = (UnitQuaternion.RtnFromBody(from), UnitQuaternion.RtnFromBody(to), false);
        Vector3D shorterRad = TurnRoute.ShorterRotationRtnRad(_from, _to);
        (_routes[0], _routes[1]) = (new(Quickest(_from, shorterRad)), new(Quickest(_from, TurnRoute.OtherWayRound(shorterRad))));
    }

    /// <summary>The satellite whose wheels take longest over the shorter way.</summary>
    public int SlowestSatellite()
    {
        (int slowest, double longestS) = (0, 0);
        for (int satellite = 0; satellite < configuration.Satellites.Length; satellite++)
        {
            double durationS = Slew.Quickest(
                configuration.Satellites.AsSpan(satellite, 1), _orbitRateRadps, _from, _routes[0].First.RotationRtnRad).QuickestS;
            (slowest, longestS) = durationS > longestS ? (satellite, durationS) : (slowest, longestS);
        }

        return slowest;
    }

    private Slew Quickest(UnitQuaternion from, Vector3D rotationRtnRad) =>
        Slew.Quickest(configuration.Satellites.AsSpan(), _orbitRateRadps, from, rotationRtnRad);

    private void FindDetours()
    {
        UnitQuaternion middle = UnitQuaternion.FromRotationVector(_routes[0].First.RotationRtnRad / 2) * _from;
        int count = DirectCount;
        for (int distance = 1; distance <= Distances; distance++)
        {
            // The directions are those from the centre of a cube to its faces, edges and corners.
            for (int cell = 0; cell <= Directions; cell++)
            {
                Vector3D direction = new((cell % 3) - 1, (cell / 3 % 3) - 1, (cell / 9) - 1);
                if (direction != default)
                {
                    var offset = UnitQuaternion.FromRotationVector(distance * DistanceStepRad * direction.Normalised());
                    Insert(Through(offset * middle), count++);
                }
            }
        }

        _hasDetours = true;
    }

    // A stop that coincides with either end leaves one slew.
    private TurnRoute Through(UnitQuaternion stop)
    {
        Slew first = Quickest(_from, TurnRoute.ShorterRotationRtnRad(_from, stop));
        Slew second = Quickest(stop, TurnRoute.ShorterRotationRtnRad(stop, _to));
        return first.QuickestS > 0 ? new(first, second) : new(second);
    }

    private void Insert(in TurnRoute route, int count)
    {
        int index = count;
        for (; index > DirectCount && _routes[index - 1].QuickestS > route.QuickestS; index--)
        {
            _routes[index] = _routes[index - 1];
        }

        _routes[index] = route;
    }
}
