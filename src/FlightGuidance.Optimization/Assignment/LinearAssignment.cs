namespace FlightGuidance.Optimization;

/// <summary>
/// Gives each row a column of its own at the least total cost, by the Hungarian method in its shortest-augmenting-path form. It
/// takes O(rows² × columns) steps, and allocates nothing after construction.
/// </summary>
internal sealed class LinearAssignment(int capacity)
{
    private const int None = -1;

    // The dual variables. A reduced cost, cost − row potential − column potential, is never negative, and is zero where assigned.
    private readonly double[] _rowPotentials = new double[capacity];
    private readonly double[] _columnPotentials = new double[capacity];
    private readonly int[] _rowOfColumn = new int[capacity];

    // The tree of shortest alternating paths from the row that is being added.
    private readonly double[] _distances = new double[capacity];
    private readonly int[] _previousColumns = new int[capacity];
    private readonly bool[] _isInTree = new bool[capacity];

    /// <summary>Solves one problem. False if every assignment takes an infinite cost.</summary>
    /// <param name="costs">Row after row. An infinite cost forbids that column to that row.</param>
    /// <param name="columns">The number of columns, which is at least the number of rows.</param>
    /// <param name="columnOfRow">Receives the answer. Its length is the number of rows.</param>
    public bool TrySolve(ReadOnlySpan<double> costs, int columns, Span<int> columnOfRow)
    {
        Array.Clear(_rowPotentials);
        Array.Clear(_columnPotentials);
        Array.Fill(_rowOfColumn, None);
        for (int row = 0; row < columnOfRow.Length; row++)
        {
            if (!TryAdd(row, costs, columns))
            {
                return false;
            }
        }

        for (int column = 0; column < columns; column++)
        {
            if (_rowOfColumn[column] != None)
            {
                columnOfRow[_rowOfColumn[column]] = column;
            }
        }

        return true;
    }

    // Grows the tree by Dijkstra's method until it reaches a free column, and then moves each row on the path one column on.
    private bool TryAdd(int newRow, ReadOnlySpan<double> costs, int columns)
    {
        Array.Fill(_distances, double.PositiveInfinity);
        Array.Clear(_isInTree);
        (int row, int column) = (newRow, None);
        while (row != None)
        {
            column = NearestColumn(costs.Slice(row * columns, columns), row, column);
            if (column == None)
            {
                return false;
            }

            MovePotentials(newRow, _distances[column], columns);
            (_isInTree[column], row) = (true, _rowOfColumn[column]);
        }

        for (; column != None; column = _previousColumns[column])
        {
            _rowOfColumn[column] = _previousColumns[column] == None ? newRow : _rowOfColumn[_previousColumns[column]];
        }

        return true;
    }

    // Takes in the paths through a row that was reached by a column, and gives the nearest column outside the tree.
    private int NearestColumn(ReadOnlySpan<double> rowCosts, int row, int reachedBy)
    {
        (int nearest, double least) = (None, double.PositiveInfinity);
        for (int column = 0; column < rowCosts.Length; column++)
        {
            if (_isInTree[column])
            {
                continue;
            }

            double reduced = rowCosts[column] - _rowPotentials[row] - _columnPotentials[column];
            if (reduced < _distances[column])
            {
                (_distances[column], _previousColumns[column]) = (reduced, reachedBy);
            }

            (nearest, least) = _distances[column] < least ? (column, _distances[column]) : (nearest, least);
        }

        return nearest;
    }

    private void MovePotentials(int newRow, double distance, int columns)
    {
        _rowPotentials[newRow] += distance;
        for (int column = 0; column < columns; column++)
        {
            if (_isInTree[column])
            {
                _rowPotentials[_rowOfColumn[column]] += distance;
                _columnPotentials[column] -= distance;
            }
            else
            {
                _distances[column] -= distance;
            }
        }
    }
}
