namespace FlightGuidance.Simulation.Studies.Budgets;

/// <summary>Gives the delta-v of a life's phases. It is asked for each piece of each phase once, in time order.</summary>
internal interface IPhaseCosts
{
    /// <summary>Each satellite's delta-v between two times within a phase.</summary>
    /// <param name="phase">The phase.</param>
    /// <param name="fromS">The piece's start, in the scenario's time.</param>
    /// <param name="toS">Its end.</param>
    /// <param name="ledger">What has been spent until then.</param>
    double[] DeltaVMps(LifePhase phase, double fromS, double toS, PropellantLedger ledger);

    /// <summary>How far the sum of what a satellite was charged may be from a flight of the whole life.</summary>
    double SamplingErrorMps(int satellite);
}

/// <summary>The costs of a life that is short enough to be flown whole.</summary>
internal sealed class WholeFlightCosts(BudgetFlight flight) : IPhaseCosts
{
    public double[] DeltaVMps(LifePhase phase, double fromS, double toS, PropellantLedger ledger) =>
        [.. flight.Summary.Satellites.Select((_, satellite) => flight.Curve.BetweenMps(satellite, fromS, toS))];

    public double SamplingErrorMps(int satellite) => 0;
}
