namespace FlightGuidance.Onboard.Model;

/// <summary>The constants of choosing who takes which slot.</summary>
internal static class AssignmentTuning
{
    /// <summary>
    /// Every order of up to six satellites is ranked. Beyond that, only the cheapest order and the named one are.
    /// </summary>
    public const int MostRankedOrders = 720;

    /// <summary>The starts of the search for each order. The order that wins then gets the full search.</summary>
    public const int StartsPerOrder = 10;

    /// <summary>An order is not searched if its lower bound leaves it less than this fraction to save.</summary>
    public const double LeastSaving = 3e-3;

    /// <summary>The choice takes at most this share of the time before the leg begins. The rest is for the full search.</summary>
    public const double ShareOfLead = 0.75;

    /// <summary>
    /// A hold that no known command ends is taken to last a month, so that its fuel outweighs that of any manoeuvre.
    /// </summary>
    public const double OpenEndedHoldS = 30 * 86_400;
}
