namespace FlightGuidance.Simulation.Planning.Solvers;

/// <summary>A linear program to be minimised, in the sparse form that general solvers take. A bound may be infinite.</summary>
internal sealed class LinearProgram
{
    private readonly List<LinearVariable> _variables = [];
    private readonly List<LinearRow> _rows = [];

    public IReadOnlyList<LinearVariable> Variables => _variables;

    public IReadOnlyList<LinearRow> Rows => _rows;

    /// <returns>The index of the new variable.</returns>
    public int AddVariable(string name, double lower, double upper, double cost)
    {
        _variables.Add(new(name, lower, upper, cost));
        return _variables.Count - 1;
    }

    public void AddRow(string name, double lower, double upper, IEnumerable<LinearTerm> terms) =>
        _rows.Add(new(name, lower, upper, [.. terms]));

    public double ObjectiveAt(IReadOnlyList<double> values) =>
        _variables.Select((variable, index) => variable.Cost * values[index]).Sum();

    /// <summary>The matrix by columns: for each variable, its entries in the order of the rows.</summary>
    public List<(int Row, double Coefficient)>[] Columns()
    {
        List<(int, double)>[] columns = [.. _variables.Select(_ => new List<(int, double)>())];
        for (int row = 0; row < _rows.Count; row++)
        {
            foreach (LinearTerm term in _rows[row].Terms)
            {
                columns[term.Variable].Add((row, term.Coefficient));
            }
        }

        return columns;
    }
}

internal readonly record struct LinearVariable(string Name, double Lower, double Upper, double Cost);

/// <summary>Keeps the sum of its terms, each of a different variable, between two bounds.</summary>
internal sealed record LinearRow(string Name, double Lower, double Upper, LinearTerm[] Terms);

internal readonly record struct LinearTerm(int Variable, double Coefficient);
