namespace FlightGuidance.Optimization;

/// <summary>How a solve ended. Only an optimal one leaves controls that may be flown.</summary>
internal enum SolveStatus
{
    /// <summary>Primal and dual solutions agree. Rows that the penalties could not enforce may still be violated.</summary>
    Optimal,

    /// <summary>The work budget ran out. The next solve carries on from here.</summary>
    BudgetSpent,

    /// <summary>The data are not finite, or no optimum could be confirmed. The next solve starts cold.</summary>
    NumericalFailure,
}
