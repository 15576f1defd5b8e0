namespace FlightGuidance.Simulation.Avionics.Code;

/// <summary>A tick in which two satellites gave orders, or in which one gave orders and another thrust with none.</summary>
internal readonly record struct LeadershipBreach(long Tick, int Leader, int Other, bool OtherLed);

/// <summary>Who led in the latest tick, and whom the orders reached.</summary>
internal interface IChainOfCommand
{
    /// <summary>True if nobody led, or the leader's own link was down.</summary>
    bool IsSplit { get; }

    /// <summary>True while nobody has led for longer than a link may be silent.</summary>
    bool IsAdrift { get; }

    /// <summary>The first tick of the flight in which a satellite could have obeyed two leaders.</summary>
    LeadershipBreach? FirstBreach { get; }

    bool HadOrders(int satellite);
}

/// <summary>The chain of command of a lone computer that always runs and always reaches every satellite.</summary>
internal sealed class UnbrokenChain : IChainOfCommand
{
    public static UnbrokenChain Instance { get; } = new();

    public bool IsSplit => false;

    public bool IsAdrift => false;

    public LeadershipBreach? FirstBreach => null;

    public bool HadOrders(int satellite) => true;
}
