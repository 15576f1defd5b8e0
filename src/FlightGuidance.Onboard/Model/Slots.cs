namespace FlightGuidance.Onboard.Model;

internal static class Slots
{
    /// <summary>A slot's state if its formation is reached when the reference is at a given point.</summary>
    public static RtnState StateAt(in this Slot slot, in InertialState reference, in GravityField gravity) =>
        slot.MeanElements is { } elements ? RelativeOrbit.ToRtn(elements, reference, gravity) : slot.State;

    /// <summary>True for a slot that stays at one RTN point; any other follows its free fall.</summary>
    public static bool IsAtRest(in this Slot slot) => slot.MeanElements is null && slot.State.VelocityMps == default;
}
