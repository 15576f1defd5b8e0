using FlightGuidance.Optimization;
using static FlightGuidance.Onboard.Model.AttitudeTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>The thrust of a solution that puts another satellite in a plume.</summary>
/// <param name="FuelM">The sum of those controls.</param>
/// <param name="DepthM">How deep in a plume any satellite comes.</param>
/// <param name="Pair">The satellite that thrusts then, and the satellite that is hit.</param>
internal readonly record struct PlumeHits(double FuelM, double DepthM, Pair Pair);

/// <summary>
/// Bars each control on the side where its plume would touch another satellite, by the geometry of the last path. A bar changes
/// the path, which may lift the bar again. So a bar is lifted only with room to spare, and only a few times, and the iteration
/// settles. A leg with no targets only keeps apart, which comes first, and has no bars.
/// </summary>
internal sealed class PlumeLimits
{
    private readonly FlightConfiguration _configuration;
    private readonly FuelProblem _problem;
    private readonly BodyShapes _shapes;
    private readonly double _scaleM;

    // For each control, forwards and then backwards: how often its bar has been set or lifted. An odd count is a bar.
    private readonly byte[] _changes;

    private PlumeLimits(FlightConfiguration configuration, FuelProblem problem)
    {
        (_configuration, _problem, _shapes) = (configuration, problem, new(configuration));
        _changes = new byte[2 * problem.LimitsM.Length];
        _scaleM = configuration.SphericalKeepOutM;
        problem.AllowBars();
    }

    /// <summary>The pair whose plume bars the most controls, the satellite that thrusts first; null with no bar.</summary>
    public Pair? MostBarred { get; private set; }

    /// <summary>Null unless plumes are to be avoided.</summary>
    public static PlumeLimits? For(FlightConfiguration configuration, FuelProblem problem) =>
        configuration.Guidance.AvoidPlumes ? new(configuration, problem) : null;

    /// <summary>Lifts every bar.</summary>
    public void Reset()
    {
        Array.Clear(_changes);
        _problem.LiftBars();
    }

    public void Place(Leg leg, FlightPath path, WorkBudget budget)
    {
        (MostBarred, int mostBars) = (null, 0);
        Span<int> barsByOther = stackalloc int[_problem.Satellites];
        for (int satellite = 0; satellite < _problem.Satellites && leg.HasTargets; satellite++)
        {
            barsByOther.Clear();
            for (int step = _problem.FirstStep; step < path.Grid.Steps && HasPlume(leg, satellite); step++)
            {
                Place(new(this, leg, path, satellite, step, hasMargins: true), barsByOther);
                budget.Spend(UnitsPerPlumeCheck * _problem.Satellites);
            }

            for (int other = 0; other < barsByOther.Length; other++)
            {
                (MostBarred, mostBars) =
                    barsByOther[other] > mostBars ? (new(satellite, other), barsByOther[other]) : (MostBarred, mostBars);
            }
        }
    }

    /// <summary>What a path's own thrust hits, with no margin.</summary>
    public PlumeHits HitsOf(Leg leg, FlightPath path, Trajectory solution)
    {
        PlumeHits hits = default;
        for (int satellite = 0; satellite < _problem.Satellites && leg.HasTargets; satellite++)
        {
            for (int step = _problem.FirstStep; step < path.Grid.Steps && HasPlume(leg, satellite); step++)
            {
                Vector3D controlM = solution.ControlBodyM(satellite, step);
                bool isSteered = _problem.Steered(satellite) is not null;
                for (int axis = 0; axis < (isSteered ? 1 : BodyAxis.Count); axis++)
                {
                    Vector3D thrustM = isSteered ? controlM : controlM[axis] * Vector3D.Unit(axis);
                    if (thrustM.Length > NoPlumeControlM
                        && new StepGeometry(this, leg, path, satellite, step, hasMargins: false).Nearest(thrustM.Normalised(), 0)
                            is ( < 0 and var clearanceM, var other))
                    {
                        hits = -clearanceM > hits.DepthM ? new(hits.FuelM, -clearanceM, new(satellite, other)) : hits;
                        hits = hits with { FuelM = hits.FuelM + thrustM.Length };
                    }
                }
            }
        }

        return hits;
    }

    private bool HasPlume(Leg leg, int satellite) =>
        leg.Satellites[satellite].IsPowered && _configuration.Satellites[satellite].Body is { PlumeHalfAngleRad: > 0 };

    // A steered thruster's controls change their directions from solve to solve, so their bars keep no history.
    private void Place(in StepGeometry geometry, Span<int> barsByOther)
    {
        (int satellite, int step) = (geometry.Satellite, geometry.Step);
        SteeredControls? steered = _problem.Steered(satellite);
        double spareM = PlumeSpareShare * _scaleM;
        for (int axis = 0; axis < BodyAxis.Count; axis++)
        {
            int index = 2 * _problem.ControlIndex(satellite, axis, step);
            for (int side = 0; side < 2 && _configuration.Satellites[satellite].ThrustAxes.Has(axis); side++)
            {
                ref byte changes = ref _changes[index + side];
                changes = steered is null ? changes : (byte)0;
                Vector3D thrustBody = (1 - (2 * side)) * (steered?.Frame(step)[axis] ?? Vector3D.Unit(axis));
                bool isBarred = changes % 2 == 1;
                (double clearanceM, int other) = geometry.Nearest(thrustBody, isBarred ? spareM : 0);
                changes += (byte)((isBarred ? clearanceM > spareM && changes < 2 * MostPlumeReleases : clearanceM < 0) ? 1 : 0);
                barsByOther[other] += clearanceM < 0 ? 1 : 0;
            }

            _problem.Bar(satellite, axis, step, forwards: _changes[index] % 2 == 1, backwards: _changes[index + 1] % 2 == 1);
        }
    }

    /// <summary>One satellite's plumes and its neighbours during one step of a path.</summary>
    private readonly ref struct StepGeometry
    {
        private readonly BodyShapes _shapes;
        private readonly Leg _leg;
        private readonly FlightPath _path;
        private readonly UnitQuaternion _rtnFromBody;
        private readonly double _slackRad;
        private readonly double _marginM;
        private readonly Plume _plume;

        public StepGeometry(PlumeLimits limits, Leg leg, FlightPath path, int satellite, int step, bool hasMargins)
        {
            (_shapes, _leg, _path, Satellite, Step) = (limits._shapes, leg, path, satellite, step);
            FlightConfiguration configuration = limits._configuration;
            (_rtnFromBody, Vector3D rateRadps) = leg.Terms.Turn.MotionAt((path.Grid.TimeS(step) + path.Grid.TimeS(step + 1)) / 2);
            _slackRad = rateRadps.Length * configuration.Guidance.StepS / 2;
            _marginM = hasMargins ? leg.Terms.MarginM : 0;
            double halfAngleRad = configuration.Satellites[satellite].Body?.PlumeHalfAngleRad ?? 0;
            _plume = new(halfAngleRad + _slackRad + (hasMargins ? PlannedPlumeMarginRad : 0));
        }

        public int Satellite { get; }

        public int Step { get; }

        /// <summary>
        /// The least clearance beyond the margin that any neighbour has from a plume at either end of the step.
        /// </summary>
        public (double ClearanceM, int Other) Nearest(Vector3D thrustBody, double enoughM)
        {
            (double ClearanceM, int Other) nearest = (double.PositiveInfinity, Satellite);
            Vector3D thrustRtn = _rtnFromBody.Rotate(thrustBody);
            for (int other = 0; other < _leg.Satellites.Length; other++)
            {
                BodyPose pose =
                    _shapes.Pose(other, _rtnFromBody, Math.Max(_slackRad, _leg.Satellites[other].Uncertainty.AttitudeRad));
                for (int boundary = Step; boundary <= Step + 1 && other != Satellite; boundary++)
                {
                    Vector3D separationM = _path.SeparationM(new(Satellite, other), boundary);
                    double clearanceM = _plume.ClearanceM(thrustRtn, pose, separationM, enoughM + _marginM) - _marginM;
                    nearest = clearanceM < nearest.ClearanceM ? (clearanceM, other) : nearest;
                }
            }

            return nearest;
        }
    }
}
