namespace FlightGuidance.Optimization;

/// <summary>A copy of what a warm start needs, so that many variations of one problem can each start from its solution.</summary>
internal sealed class SavedBasis(Basis basis, double[] controlsM)
{
    private readonly double[] _multipliers = new double[basis.Multipliers.Length];
    private readonly double[] _controlsM = new double[controlsM.Length];
    private readonly BasicVariable[] _variables = new BasicVariable[basis.Variables.Length];
    private int _count;

    public void Save()
    {
        basis.Multipliers.CopyTo(_multipliers, 0);
        controlsM.CopyTo(_controlsM, 0);
        _count = basis.Count;
        basis.Variables[.._count].CopyTo(_variables);
    }

    /// <summary>The next solve starts from here.</summary>
    public void Restore()
    {
        _multipliers.CopyTo(basis.Multipliers, 0);
        _controlsM.CopyTo(controlsM, 0);
        basis.SetWarmStart(_variables.AsSpan(0, _count));
    }
}
