using FlightGuidance.Astrodynamics;
using FlightGuidance.Optimization;

namespace FlightGuidance.Simulation.Planning.Solvers;

/// <summary>How the target, keep-out and fuel-cap rows are given to a solver.</summary>
internal enum RowForm
{
    /// <summary>With penalised slacks: exactly the flight solver's problem.</summary>
    Elastic,

    /// <summary>Without slacks: the same optimum if no row is violated there, and a smaller program.</summary>
    Hard,
}

/// <summary>
/// A <see cref="FuelProblem"/> in the usual sparse form: states as variables, a row for each component of each step's
/// dynamics, and controls split by sign. Velocities are divided by the mean motion, so all is in metres and well scaled.
/// </summary>
internal sealed class SparseFuelProblem
{
    /// <summary>Smaller coefficients are the round-off of Φ Φ⁻¹, and would only fill a solver's factors.</summary>
    private const double RoundOff = 1e-12;

    private const double Unbounded = double.PositiveInfinity;

    private static readonly string[] Components = ["r", "t", "n", "vr", "vt", "vn"];
    private static readonly string[] BodyAxisNames = ["x", "y", "z"];

    private readonly FuelProblem _problem;
    private readonly Horizon _horizon;
    private readonly RowForm _form;

    /// <summary>By satellite and step, the variable of the state's first component; the other five follow it.</summary>
    private readonly int[,] _states;

    /// <summary>
    /// For each control whose limit is above zero, the variable of its positive part; the negative part follows it.
    /// </summary>
    private readonly List<(int Satellite, int Index, int Variable)> _controls = [];

    public SparseFuelProblem(FuelProblem problem, RowForm form = RowForm.Elastic)
    {
        (_problem, _horizon, _form) = (problem, problem.Horizon, form);
        _states = new int[problem.Satellites, _horizon.Steps + 1];
        for (int satellite = 0; satellite < problem.Satellites; satellite++)
        {
            Vector6 start = problem.Starts[satellite] + problem.Correction(satellite, problem.FirstStep);
            AddState(satellite, problem.FirstStep, InMetres(satellite, problem.FirstStep, start));
        }

        for (int step = problem.FirstStep; step < _horizon.Steps; step++)
        {
            for (int satellite = 0; satellite < problem.Satellites; satellite++)
            {
                AddState(satellite, step + 1, null);
                AddDynamics(satellite, step, StepTransition(satellite, step));
            }

            AddKeepOut(step + 1);
            AddCoastPlanes(step + 1);
        }

        for (int satellite = 0; satellite < problem.Satellites; satellite++)
        {
            AddTarget(satellite);
            AddFuelCap(satellite);
        }
    }

    public LinearProgram Program { get; } = new();

    /// <summary>The controls of a solution, each at its <see cref="FuelProblem.ControlIndex"/> and within its limit.</summary>
    public double[] ControlsM(IReadOnlyList<double> values)
    {
        double[] controlsM = new double[_problem.LimitsM.Length];
        foreach ((_, int index, int variable) in _controls)
        {
            controlsM[index] =
                Math.Clamp(values[variable] - values[variable + 1], -_problem.LimitsM[index], _problem.LimitsM[index]);
        }

        return controlsM;
    }

    public void WriteMps(TextWriter writer) => MpsWriter.Write(
        writer,
        Program,
        "Minimise fuel plus the penalties on slacks. Names end in the satellite's index and the step, both from 0.",
        FormattableString.Invariant(
            $"All is in metres: multiply by {_horizon.MeanMotionRadps} rad/s to get a velocity or delta-v in m/s."));

    private Vector6 Scaled(in Vector6 state) => new(state.Position, state.Velocity / _horizon.MeanMotionRadps);

    private Vector6 InMetres(int satellite, int step, in Vector6 originState) =>
        Scaled(_problem.DynamicsOf(satellite).Transition(step) * originState);

    private Matrix6 StepTransition(int satellite, int step)
    {
        Matrix6 toOrigin = _problem.DynamicsOf(satellite).Transition(step).Inverse();
        Matrix6 columns = default;
        for (int column = 0; column < Vector6.Size; column++)
        {
            columns[column] =
                InMetres(satellite, step + 1, (column < 3 ? 1 : _horizon.MeanMotionRadps) * toOrigin.Column(column));
        }

        return columns.Transposed();
    }

    private void AddState(int satellite, int step, Vector6? given)
    {
        _states[satellite, step] = Program.Variables.Count;
        for (int component = 0; component < Vector6.Size; component++)
        {
            double? value = given?[component];
            Program.AddVariable($"{Components[component]}_{satellite}_{step}", value ?? -Unbounded, value ?? Unbounded, 0);
        }
    }

    private void AddDynamics(int satellite, int step, in Matrix6 transition)
    {
        List<(int Variable, Vector6 Response)> inputs = [];
        for (int column = 0; column < Vector6.Size; column++)
        {
            inputs.Add((_states[satellite, step] + column, transition.Column(column)));
        }

        for (int axis = 0; axis < Horizon.Axes; axis++)
        {
            int index = _problem.ControlIndex(satellite, axis, step);
            (double limitM, double weight) = (_problem.LimitsM[index], _problem.FuelWeights[satellite]);
            if (limitM > 0)
            {
                Vector6 response = InMetres(satellite, step + 1, _problem.DynamicsOf(satellite).Influence(axis, step));
                _controls.Add((satellite, index, Program.Variables.Count));
                string name = $"{BodyAxisNames[axis]}_{satellite}_{step}";
                inputs.Add((Program.AddVariable($"plus{name}", 0, limitM, weight), response));
                inputs.Add((Program.AddVariable($"minus{name}", 0, limitM, weight), -1 * response));
            }
        }

        Vector6 correction =
            InMetres(satellite, step + 1, _problem.Correction(satellite, step + 1) - _problem.Correction(satellite, step));
        foreach ((int row, string component) in Components.Index())
        {
            LinearTerm next = new(_states[satellite, step + 1] + row, 1);
            IEnumerable<LinearTerm> others = inputs.Select(input => new LinearTerm(input.Variable, -input.Response[row]));
            AddRow($"motion_{component}_{satellite}_{step}", correction[row], correction[row], others.Prepend(next));
        }
    }

    private void AddKeepOut(int step)
    {
        foreach ((int pair, (int first, int second)) in _problem.Pairs.Index())
        {
            KeepOutPlane plane = _problem.Plane(pair, step);
            if (plane.Exists)
            {
                IEnumerable<LinearTerm> Along(int satellite, int sign) =>
                    Enumerable.Range(0, 3).Select(
                        axis => new LinearTerm(_states[satellite, step] + axis, sign * plane.Direction[axis]));
                Vector6 baseSeparation = _problem.DynamicsOf(second).BaseState(step) - _problem.DynamicsOf(first).BaseState(step);
                AddElasticRow(
                    $"apart_{first}_{second}_{step}",
                    plane.DistanceM - plane.Direction.Dot(baseSeparation.Position),
                    Unbounded,
                    [.. Along(first, -1), .. Along(second, 1)],
                    _problem.PlaneWeights[step] * _problem.KeepOutPenalty);
            }
        }
    }

    private void AddCoastPlanes(int step)
    {
        foreach ((int pair, (int first, int second)) in _problem.Pairs.Index())
        {
            Vector6 baseSeparation = _problem.DynamicsOf(second).BaseState(step) - _problem.DynamicsOf(first).BaseState(step);
            foreach ((int place, CoastPlane plane) in _problem.CoastPlanes(pair, step).ToArray().Index())
            {
                Vector6 scaled = new(plane.Normal.Position, _horizon.MeanMotionRadps * plane.Normal.Velocity);
                IEnumerable<LinearTerm> Along(int satellite, int sign) => Enumerable.Range(0, Vector6.Size)
                    .Select(component => new LinearTerm(_states[satellite, step] + component, sign * scaled[component]));
                AddElasticRow(
                    $"coast_{first}_{second}_{step}_{place}",
                    plane.DistanceM - plane.Normal.Dot(baseSeparation),
                    Unbounded,
                    [.. Along(first, -1), .. Along(second, 1)],
                    plane.Exists ? _problem.PlaneWeights[step] * _problem.CoastPenalty : 0);
            }
        }
    }

    private void AddTarget(int satellite)
    {
        Vector6 target = Scaled(_problem.TargetFromBase(satellite));
        foreach ((int row, string component) in Components.Index())
        {
            AddElasticRow(
                $"target_{component}_{satellite}", target[row], target[row],
                [new(_states[satellite, _horizon.Steps] + row, 1)],
                _problem.TargetPenalties[satellite] * (row < 3 ? 1 : _problem.VelocityMissShare));
        }
    }

    private void AddFuelCap(int satellite)
    {
        double weight = _problem.FuelWeights[satellite];
        IEnumerable<int> parts = _controls.Where(control => control.Satellite == satellite)
            .SelectMany(control => new[] { control.Variable, control.Variable + 1 });
        AddElasticRow(
            $"fuel_{satellite}",
            -Unbounded,
            _problem.FuelCapsM[satellite],
            [.. parts.Select(part => new LinearTerm(part, weight))],
            _problem.FuelCapPenalty);
    }

    /// <summary>A row with no penalty binds nothing, and is left out.</summary>
    private void AddElasticRow(string name, double lower, double upper, List<LinearTerm> terms, double penalty)
    {
        if (penalty == 0)
        {
            return;
        }

        if (_form == RowForm.Elastic && double.IsFinite(lower))
        {
            terms.Add(new(Program.AddVariable($"under_{name}", 0, Unbounded, penalty), 1));
        }

        if (_form == RowForm.Elastic && double.IsFinite(upper))
        {
            terms.Add(new(Program.AddVariable($"over_{name}", 0, Unbounded, penalty), -1));
        }

        AddRow(name, lower, upper, terms);
    }

    private void AddRow(string name, double lower, double upper, IEnumerable<LinearTerm> terms) =>
        Program.AddRow(name, lower, upper, terms.Where(term => Math.Abs(term.Coefficient) > RoundOff));
}
