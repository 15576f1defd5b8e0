using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Optimization.Simplex;

/// <summary>A control or a slack in the basis, with the values that agree with its dual.</summary>
/// <param name="Control">The control, unless it is a slack.</param>
/// <param name="Side">For a control, the sign of its thrust; zero for a slack.</param>
/// <param name="Slot">For a slack, the slot of its row.</param>
/// <param name="LowerM">The least value.</param>
/// <param name="UpperM">The greatest; the same if the dual is between two breakpoints, as after a warm start.</param>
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

    public WorkingRows Rows { get; } = new(problem, capacity, catalogueSize);

    public BasisInverse Inverse { get; } = new(capacity);

    /// <summary>By position.</summary>
    public BasicVariable[] Variables { get; } = new BasicVariable[capacity];

    /// <summary>By position.</summary>
    public double[] ValuesM { get; } = new double[capacity];

    /// <summary>y, by row id.</summary>
    public double[] Multipliers { get; } = new double[catalogueSize];

    public int Count => Rows.Count;

    /// <summary>Adds to each working row's slack the effect of a change of a control that fires on a given side.</summary>
    public void AddColumn(Span<double> slacks, in Control control, double side, double changeM) =>
        Rows.AddColumn(
            slacks,
            control.Satellite,
            control.Step,
            changeM * Influence(control),
            side * changeM);

    /// <summary>The inverse times a variable's column: how much each basic variable falls as it rises.</summary>
    public void Express(in BasicVariable variable, Span<double> result)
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

    /// <summary>Puts a variable at a position, given what <see cref="Express"/> made of it.</summary>
    public void Replace(int position, in BasicVariable entering, Span<double> expressed)
    {
        Inverse.Replace(position, expressed);
        Variables[position] = entering;
        if (entering.IsSlack)
        {
            Inverse.MakeSlackColumn(entering.Slot, position);
        }
    }

    /// <summary>Takes a keep-out row in, with its slack basic.</summary>
    public void AddPlane(in Row row, double slackM)
    {
        int count = Count;
        Span<double> coefficients = _scratch.AsSpan(0, Rows.PaddedCount);
        coefficients.Clear();
        for (int position = 0; position < count; position++)
        {
            Control control = Variables[position].Control;
            double sign = control.Satellite == row.Plus ? 1 : control.Satellite == row.Minus ? -1 : 0;
            if (!Variables[position].IsSlack && sign != 0 && control.Step < row.Step)
            {
                coefficients[position] = sign * (sign > 0 ? row.Costate : row.MinusCostate).Dot(Influence(control));
            }
        }

        Inverse.AddRow(coefficients);
        Rows.Add(row);
        Variables[count] = BasicVariable.Slack(count, row, Multipliers[row.Id]);
        ValuesM[count] = slackM;
    }

    /// <summary>Lets go of the row whose slack is at a position; the last variable takes the position.</summary>
    public void RemoveRowAt(int position)
    {
        int slot = Variables[position].Slot;
        int last = Count - 1;
        Inverse.RemoveRow(slot, position);
        Rows.Remove(slot);
        Variables[position] = Variables[last];
        ValuesM[position] = ValuesM[last];
        for (int other = 0; other < last; other++)
        {
            if (Variables[other].Slot == last)
            {
                Variables[other] = Variables[other] with { Slot = slot };
            }
        }
    }

    /// <summary>The position that is furthest out of range by the steepest-edge measure, or -1 if none is.</summary>
    public int MostInfeasible()
    {
        const double ToleranceM = 1e-9;
        const double RoundOff = 1e-24;
        const double LeastWeight = 1e-8;
        int best = -1;
        double bestScore = RoundOff;
        for (int position = 0; position < Count; position++)
        {
            double value = ValuesM[position];
            double excess = double.MaxNative(Variables[position].LowerM - value, value - Variables[position].UpperM);
            if ((excess * excess > bestScore * double.MaxNative(Inverse.SquaredNorm(position), LeastWeight))
                & (excess > ToleranceM))
            {
                (best, bestScore) = (position, excess * excess / Math.Max(Inverse.SquaredNorm(position), LeastWeight));
            }
        }

        return best;
    }

    private ref readonly Vector6 Influence(in Control control) =>
        ref problem.InfluencesOf(control.Satellite).At(control.Axis, control.Step);
}
