using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Optimization;

/// <summary>A control or a slack in the basis, with the range of values that agrees with its dual.</summary>
/// <param name="Control">The control, unless it is a slack.</param>
/// <param name="Side">For a control, the sign of its thrust; zero for a slack.</param>
/// <param name="Slot">For a slack, the slot of its row.</param>
/// <param name="LowerM">The least value.</param>
/// <param name="UpperM">
/// The greatest value. It equals the least if the dual lies between two breakpoints, as it may after a warm start.
/// </param>
internal readonly record struct BasicVariable(Control Control, double Side, int Slot, double LowerM, double UpperM)
{
    public bool IsSlack => Side == 0;

    public static BasicVariable Firing(in Control control, double side, double limitM) =>
        new(control, side, -1, side > 0 ? 0 : -limitM, side > 0 ? limitM : 0);

    /// <summary>A slack may be positive only at the least multiplier, and negative only at the full penalty.</summary>
    public static BasicVariable Slack(int slot, in Row row, double multiplier) => new(
        default,
        0,
        slot,
        multiplier >= row.Penalty ? double.NegativeInfinity : 0,
        multiplier <= row.LeastMultiplier ? double.PositiveInfinity : 0);
}

/// <summary>The working rows, as many basic variables, their values, and the inverse that links the two.</summary>
internal sealed class Basis(FuelProblem problem, int capacity, int catalogueSize)
{
    private readonly double[] _scratch = new double[capacity];
    private readonly RowEntry[] _entries = new RowEntry[capacity];
    private readonly BasicVariable[] _variables = new BasicVariable[capacity];

    // A copy of the variables' ranges in plain arrays, which MostInfeasible reads a vector at a time.
    private readonly double[] _lowersM = new double[capacity];
    private readonly double[] _uppersM = new double[capacity];
    private int? _warmStartCount;

    public WorkingRows Rows { get; } = new(problem, capacity, catalogueSize);

    public BasisInverse Inverse { get; } = new(capacity);

    /// <summary>By position.</summary>
    public ReadOnlySpan<BasicVariable> Variables => _variables;

    /// <summary>By position.</summary>
    public double[] ValuesM { get; } = new double[capacity];

    /// <summary>The multiplier y of each row, by the row's id.</summary>
    public double[] Multipliers { get; } = new double[catalogueSize];

    public int Count => Rows.Count;

    /// <summary>
    /// The variables that the next rebuild starts from: those given to <see cref="SetWarmStart"/>, or else the basis's own.
    /// </summary>
    public ReadOnlySpan<BasicVariable> TakeLastVariables()
    {
        (int count, _warmStartCount) = (_warmStartCount ?? Count, null);
        return Variables[..count];
    }

    /// <summary>Gives the next rebuild its variables. Until then the basis must not be used.</summary>
    public void SetWarmStart(ReadOnlySpan<BasicVariable> variables)
    {
        variables.CopyTo(_variables);
        _warmStartCount = variables.Length;
    }

    public void SetVariable(int position, in BasicVariable variable) =>
        (_variables[position], _lowersM[position], _uppersM[position]) = (variable, variable.LowerM, variable.UpperM);

    /// <summary>Adds to each working row's slack the effect of a change of a control that fires on a given side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddColumn(Span<double> slacks, in Control control, double side, double changeM) =>
        Rows.AddColumn(
            slacks,
            control.Satellite,
            control.Step,
            changeM * Influence(control),
            side * changeM);

    /// <summary>Computes B⁻¹ a for a variable's column a: how much each basic variable falls as that variable rises.</summary>
    public void SolveForColumn(in BasicVariable variable, Span<double> result)
    {
        Span<double> column = _scratch.AsSpan(0, Rows.PaddedCount);
        column.Clear();
        if (variable.IsSlack)
        {
            column[variable.Slot] = -1;
        }
        else
        {
            AddColumn(column, variable.Control, variable.Side, 1);
        }

        result[..column.Length].Clear();
        Inverse.AddProduct(result, 1, column);
    }

    /// <summary>Gathers a position's row of the inverse, as <see cref="Replace"/> needs.</summary>
    public void GatherPivotRow(int position) => Inverse.GatherRow(position, Rows.SlotsByStep, _entries);

    /// <summary>Puts a variable at the position whose row was gathered, given B⁻¹ a for the variable's column.</summary>
    public void Replace(int position, in BasicVariable entering, Span<double> expressed)
    {
        Inverse.Replace(position, expressed);
        SetVariable(position, entering);
        if (entering.IsSlack)
        {
            Inverse.MakeSlackColumn(entering.Slot, position);
        }
    }

    /// <summary>Takes a keep-out row in, with its slack basic.</summary>
    public void AddPlane(in Row row, double slackM)
    {
        int count = Count;
        int entries = 0;
        for (int position = 0; position < count; position++)
        {
            Control control = _variables[position].Control;
            bool isPlus = control.Satellite == row.Plus;
            if ((isPlus || control.Satellite == row.Minus) && !_variables[position].IsSlack && control.Step < row.Step)
            {
                _entries[entries++] =
                    new(position, isPlus ? row.Costate.Dot(Influence(control)) : -row.MinusCostate.Dot(Influence(control)));
            }
        }

        Inverse.AddRow(_entries.AsSpan(0, entries));
        Rows.Add(row);
        SetVariable(count, BasicVariable.Slack(count, row, Multipliers[row.Id]));
        ValuesM[count] = slackM;
    }

    /// <summary>Removes the row whose slack is at a position. The last variable moves to that position.</summary>
    public void RemoveRowAt(int position)
    {
        int slot = Variables[position].Slot;
        int last = Count - 1;
        Inverse.RemoveRow(slot, position);
        Rows.Remove(slot);
        SetVariable(position, _variables[last]);
        ValuesM[position] = ValuesM[last];
        for (int other = 0; other < last; other++)
        {
            if (Variables[other].Slot == last)
            {
                _variables[other] = _variables[other] with { Slot = slot };
            }
        }
    }

    /// <summary>The position that is furthest out of range by the steepest-edge measure, or -1 if none is.</summary>
    public int MostInfeasible()
    {
        const double ToleranceM = 1e-9;
        const double RoundOff = 1e-24;
        const double LeastWeight = 1e-8;
        Span<Vector256<double>> norms = Lanes.Of(Inverse.SquaredNorms);
        Span<Vector256<double>> values = Lanes.Of(ValuesM)[..norms.Length];
        Span<Vector256<double>> lowers = Lanes.Of(_lowersM)[..norms.Length];
        Span<Vector256<double>> uppers = Lanes.Of(_uppersM)[..norms.Length];

        // Scores are negative, so that the least is the best.
        Span<Vector256<double>> scores = Lanes.Of(_scratch)[..norms.Length];
        Vector256<double> least = default;
        for (int block = 0; block < norms.Length; block++)
        {
            Vector256<double> excess = Vector256.MaxNative(lowers[block] - values[block], values[block] - uppers[block]);
            Vector256<double> counts = Vector256.GreaterThan(excess, Vector256.Create(ToleranceM))
                & Vector256.LessThan(Lanes.Indices(block), Vector256.Create((double)Count));
            scores[block] = (-excess * excess / Vector256.MaxNative(norms[block], Vector256.Create(LeastWeight))) & counts;
            least = Vector256.MinNative(least, scores[block]);
        }

        double best = Lanes.Least(least);
        return best < -RoundOff ? Lanes.IndexOf(_scratch, best) : -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref readonly Vector6 Influence(in Control control) =>
        ref problem.InfluencesOf(control.Satellite).At(control.Axis, control.Step);
}
