namespace FlightGuidance.Onboard.Model;

/// <summary>Where slots are, whichever form they are given in.</summary>
internal static class Slots
{
    /// <summary>A slot's state if its formation is reached when the reference is at a given point.</summary>
    public static RtnState StateAt(in this Slot slot, in InertialState reference, in GravityField gravity)
    {
        RtnState own = slot.MeanElements is { } elements ? RelativeOrbit.ToRtn(elements, reference, gravity) : slot.State;
        RtnState less = slot.AnchorElements is { } others ? RelativeOrbit.ToRtn(others, reference, gravity) : slot.AnchorState;
        return new(own.Components - less.Components);
    }

    /// <summary>True for a slot that stays at one RTN point; any other follows its free fall.</summary>
    public static bool IsAtRest(in this Slot slot) =>
        slot.MeanElements is null && slot.AnchorElements is null && slot.State.VelocityMps == default;

    /// <summary>
    /// The slots of a formation that a satellite may have to take: all, if a stored command leaves that to guidance.
    /// </summary>
    public static ReadOnlySpan<Slot> SlotsOpenTo(this FlightConfiguration configuration, Formation formation, int satellite)
    {
        bool takesAny = false;
        foreach (ManoeuvreCommand command in configuration.Commands)
        {
            takesAny |= command.Assignment == SlotAssignment.Cheapest;
        }

        return takesAny ? formation.Slots.AsSpan() : formation.Slots.AsSpan(satellite, 1);
    }

    /// <summary>True if every slot is at rest.</summary>
    public static bool IsAtRest(this Formation formation)
    {
        bool atRest = true;
        foreach (Slot slot in formation.Slots)
        {
            atRest &= slot.IsAtRest();
        }

        return atRest;
    }

    /// <summary>A slot as seen from another.</summary>
    public static Slot RelativeTo(in this Slot slot, in Slot anchor)
    {
        if (anchor.MeanElements is { } elements ? elements == default : anchor.State == default)
        {
            return slot;
        }

        return (slot.MeanElements, anchor.MeanElements) switch
        {
            (null, null) => new(new(slot.State.Components - anchor.State.Components)),
            ({ } own, { } other) =>
                new(default, RelativeOrbit.FromVector(RelativeOrbit.ToVector(own) - RelativeOrbit.ToVector(other))),
            _ => slot with { AnchorState = anchor.State, AnchorElements = anchor.MeanElements },
        };
    }
}
