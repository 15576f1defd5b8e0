using FlightGuidance.Optimization;
using static FlightGuidance.Onboard.Model.KeepTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Writes a few orbits of keeping into a fuel problem with no end state. Each satellite's state is its error in the window's
/// coordinates: a flight in nonlinear J2, plus the linear effect of the thrust.
/// </summary>
internal sealed class WindowModel
{
    public const int RowsPerStop = KeepOutRowIndex + 1;

    private const int KeepOutRowIndex = 2 * Vector6.Size;

    private readonly FlightConfiguration _configuration;
    private readonly ThrustBlackouts _blackouts;
    private readonly KeepOut _keepOut;
    private readonly int _count;
    private readonly InertialState[] _references = new InertialState[Steps + 1];

    // For each satellite and step: the slot's position, and the matrix that maps an error in the window's coordinates to an RTN
    // state.
    private readonly (Vector3D SlotM, Matrix6 ToRtn)[] _slotMaps;

    public WindowModel(FlightConfiguration configuration)
    {
        (_configuration, _blackouts, _count) = (configuration, new(configuration), configuration.Satellites.Length);
        _keepOut = new(configuration);
        Problem = new(_count + 1, Steps, hasPerSatelliteDynamics: true, coastPlanesPerStop: RowsPerStop)
        {
            UsesPerSatelliteDynamics = true,
            CoastPenalty = Penalty,
        };
        PairBounds = new(configuration, Problem.Pairs);
        _slotMaps = new (Vector3D, Matrix6)[_count * (Steps + 1)];
        for (int satellite = 0; satellite < _count; satellite++)
        {
            Problem.FuelWeights[satellite] = configuration.Satellites[satellite].FuelWeight;
        }
    }

    public FuelProblem Problem { get; }

    public WindowPairBounds PairBounds { get; }

    /// <summary>The work of <see cref="Build"/>.</summary>
    public static long BuildUnits(int satellites) => WorkTuning.UnitsPerWindowStep * Steps * satellites;

    /// <summary>Writes the problem that starts now. The starts are corrections that are added to the measured errors.</summary>
    public void Build(long tick, in FleetState fleet, in KeptFormation kept, ReadOnlySpan<Vector6> starts, StationKeeper keeper)
    {
        BuildSteps(fleet.Reference, kept.Formation.Attitude);
        Array.Clear(Problem.LimitsM);
        starts.CopyTo(Problem.Starts);
        for (int satellite = 0; satellite <= _count; satellite++)
        {
            Problem.DynamicsOf(satellite).Clear(Problem.Horizon.MeanMotionRadps);
            if (satellite < _count && keeper.Stations[satellite] is not null)
            {
                Linearise(satellite, fleet[satellite], kept, keeper);
                LimitThrust(tick, satellite, fleet[satellite]);
                continue;
            }

            for (int step = 0; step < Steps; step++)
            {
                Problem.DynamicsOf(satellite).Append(
                    Problem.Horizon.ElapsedS(step + 1), new(Matrix6.Identity, default), kept.Formation.Attitude);
            }
        }

        Problem.ClearPlanes();
        for (int pair = 0; pair < Problem.Pairs.Length; pair++)
        {
            (int first, int second) = Problem.Pairs[pair];
            if (PairBounds.HalfWidths(pair) > 0)
            {
                AddWindowRows(pair, StartError(second) - StartError(first), kept.Window);
            }

            if (second < _count && keeper.Stations[first] is not null && keeper.Stations[second] is not null)
            {
                AddKeepOutRows(tick, pair, kept.Window, _keepOut.During(AttitudeTurn.None(kept.Formation.Attitude)));
            }
        }
    }

    private Vector6 StartError(int satellite) => Problem.DynamicsOf(satellite).BaseState(0) + Problem.Starts[satellite];

    private ref (Vector3D SlotM, Matrix6 ToRtn) SlotMap(int satellite, int step) => ref _slotMaps[(step * _count) + satellite];

    // Steps are whole guidance cycles, so that a cycle falls on the end of each.
    private void BuildSteps(InertialState reference, in Attitude attitude)
    {
        OrbitClock clock = new(reference, _configuration.Gravity);
        double cycleS = _configuration.Guidance.StepS;
        Problem.Horizon.Clear(clock.MeanMotionRadps);
        _references[0] = reference;
        for (int step = 0; step < Steps; step++)
        {
            double startS = Problem.Horizon.ElapsedS(step);
            double endS = Math.Max(startS + cycleS, cycleS * Math.Round(clock.SampleEndS(step, StepsPerOrbit) / cycleS));
            Problem.Horizon.Append(endS, new(Matrix6.Identity, default), attitude);
            OrbitArc.Propagate(ref reference, _configuration.Gravity, endS - startS, [], []);
            _references[step + 1] = reference;
        }
    }

    // A slot at rest is linearised about the thrust that holds it, since a free fall would soon be far away.
    private void Linearise(int satellite, in SatelliteState craft, in KeptFormation kept, StationKeeper keeper)
    {
        (GravityField gravity, Slot slot) = (_configuration.Gravity, kept.Formation.Slots[keeper.SlotIndices[satellite]]);
        Horizon motion = Problem.DynamicsOf(satellite);
        RtnState state = craft.GuidanceState;
        Matrix6 toWindow = Sample(satellite, 0, state, slot, kept.Window);
        Vector6 ofHolding = default;
        for (int step = 0; step < Steps; step++)
        {
            (InertialState reference, double lengthS) = (_references[step], Problem.Horizon.DurationS(step));
            StepMatrices rtn = StepMatrices.AlongOwnOrbit(
                state, new(reference, gravity), new(_references[step + 1], gravity), gravity, lengthS);
            Vector3D holdingMps2 = slot.IsAtRest() && !craft.IsPassive
                ? keeper.FeedForwardRtnMps2(new(default, slot.State.PositionM), reference)
                : default;
            Vector3D pushMps2 = holdingMps2 + craft.UncommandedAccelerationRtnMps2(holdingMps2, kept.Formation.Attitude);
            OrbitArc.Propagate(ref reference, gravity, lengthS, new(ref state), new(in pushMps2));
            Matrix6 fromWindow = toWindow.Inverse();
            toWindow = Sample(satellite, step + 1, state, slot, kept.Window);
            StepMatrices matrices = new(toWindow * rtn.Transition * fromWindow, toWindow * rtn.Input);
            motion.Append(Problem.Horizon.ElapsedS(step + 1), matrices, kept.Formation.Attitude);
            ofHolding = (matrices.Transition * ofHolding) + matrices.ResponseTo(holdingMps2);
            motion.BaseState(step + 1) -= ofHolding;
        }
    }

    // Stores a state's error at a step, and returns the Jacobian of the error with respect to the state.
    private Matrix6 Sample(int satellite, int step, in RtnState state, in Slot keptSlot, in SlotWindow window)
    {
        (GravityField gravity, InertialState reference) = (_configuration.Gravity, _references[step]);
        RtnState slot = keptSlot.StateAt(reference, gravity);
        Vector6 error = window.ErrorOf(state, slot, reference, gravity);
        Matrix6 columns = default;
        for (int column = 0; column < Vector6.Size; column++)
        {
            double nudge = column < BodyAxis.Count ? FiniteDifferenceM : FiniteDifferenceM * Problem.Horizon.MeanMotionRadps;
            RtnState nudged = new(state.Components + (nudge * Vector6.Unit(column)));
            columns[column] = 1 / nudge * (window.ErrorOf(nudged, slot, reference, gravity) - error);
        }

        Matrix6 toWindow = columns.Transposed();
        Problem.DynamicsOf(satellite).BaseState(step) = error;
        SlotMap(satellite, step) = (slot.PositionM, toWindow.Inverse());
        return toWindow;
    }

    private void LimitThrust(long tick, int satellite, in SatelliteState craft)
    {
        // The axes of a steered satellite share its one thruster.
        double share = ThrustShare * (craft.Actuators.Propulsion == PropulsionKind.Steered ? ThrustFrame.CubeShare : 1);
        for (int step = 0; step < Steps; step++)
        {
            (double fromS, double toS) = (tick + Problem.Horizon.ElapsedS(step), tick + Problem.Horizon.ElapsedS(step + 1));
            for (int axis = 0; axis < BodyAxis.Count; axis++)
            {
                bool isOpen = _blackouts.BlockedFraction(satellite, axis, fromS, toS, default) == 0;
                Problem.SetAccelerationLimit(satellite, axis, step, isOpen ? share * craft.Actuators.AuthorityMps2[axis] : 0);
            }
        }
    }

    private void AddWindowRows(int pair, in Vector6 startError, in SlotWindow window)
    {
        for (int step = 1; step <= Steps; step++)
        {
            int every = step <= StepsPerOrbit ? 1 : window.IsOnElements ? StepsPerLaterElementRow : StepsPerLaterPositionRow;
            double early = Math.Max(0, 1 - ((double)step / StepsPerOrbit));
            Span<CoastPlane> rows = Problem.CoastPlanes(pair, step);
            for (int index = 0; index < window.Count && step % every == 0; index++)
            {
                double widthM = PairBounds.HalfWidths(pair) * window.HalfWidthsM[index];
                double firstM =
                    Math.Max(InitialBoundShare * widthM, Math.Abs(BoundedCombination(index, 0, window).Dot(startError)));
                double boundM = ((1 - early) * FinalBoundShare * widthM) + (early * firstM);
                Vector6 normal = BoundedCombination(index, Math.Min(step, Steps - 1), window);
                rows[2 * index] = CoastPlane.WithSignedBound(normal, -boundM);
                rows[(2 * index) + 1] = CoastPlane.WithSignedBound(-1 * normal, -boundM);
            }
        }
    }

    // The combination of the error's components that a row bounds. For a position that is r + v Δt / 2, where the tangents at the
    // two ends of a step meet, since the path lies within the hull of those points.
    private Vector6 BoundedCombination(int index, int step, in SlotWindow window) => window.IsOnElements
        ? Vector6.Unit(index)
        : new(Vector3D.Unit(index), Problem.Horizon.DurationS(step) / 2 * Vector3D.Unit(index));

    // Each plane faces the separation that the pair would have if it kept its present error. Two satellites that are near enough
    // for the plane to bind have almost the same map from errors to positions, so the first satellite's is used.
    private void AddKeepOutRows(long tick, int pair, in SlotWindow window, in KeepOut keepOut)
    {
        (int first, int second) = Problem.Pairs[pair];
        Vector6 error = StartError(second) - StartError(first);
        error = window.IsOnElements ? error : new(error.Position, default);
        Vector3D lastM = SlotsApartM(0) + SlotMap(first, 0).ToRtn.PositionOf(error);
        for (int step = 1; step <= Steps; step++)
        {
            ref readonly Matrix6 toRtn = ref SlotMap(first, step).ToRtn;
            Vector3D apartM = SlotsApartM(step) + toRtn.PositionOf(error);
            double bareM = keepOut.RequiredDistanceM(new(Problem.Pairs[pair]), apartM, tick + Problem.Horizon.ElapsedS(step));
            double requiredM = ((1 + OpenLoopMarginShare) * bareM) + _configuration.Guidance.KeepOutMarginM;
            double distanceM =
                Math.Min(Elementary.Hypot(requiredM, (apartM - lastM).Length / 2), Math.Max(SlotsApartM(step).Length, bareM));
            lastM = apartM;
            if (apartM != default)
            {
                Vector3D direction = apartM.Normalised();
                Problem.CoastPlanes(pair, step)[KeepOutRowIndex] =
                    CoastPlane.WithSignedBound(toRtn.CombineRows(0, direction), distanceM - direction.Dot(SlotsApartM(step)));
            }
        }

        Vector3D SlotsApartM(int step) => SlotMap(second, step).SlotM - SlotMap(first, step).SlotM;
    }
}
