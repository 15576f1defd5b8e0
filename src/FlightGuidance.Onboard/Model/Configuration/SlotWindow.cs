namespace FlightGuidance.Onboard.Model;

/// <summary>
/// The window of a kept formation: a box about each slot. Its coordinates are mean relative elements, or the state on the slot's
/// own RTN axes, of which only the position is bounded.
/// </summary>
/// <param name="HalfWidthsM">One for each bounded coordinate.</param>
/// <param name="IsOnElements">False for a window on position.</param>
internal readonly record struct SlotWindow(Vector6 HalfWidthsM, bool IsOnElements)
{
    /// <summary>How many of the coordinates are bounded.</summary>
    public int Count => IsOnElements ? Vector6.Size : BodyAxis.Count;

    /// <summary>Null for a formation that is not kept.</summary>
    public static SlotWindow? Of(Formation formation) => formation switch
    {
        { AfterArrival: not AfterArrival.Keep } => null,
        { WindowElementsM: { } elements } => new(RelativeOrbit.ToVector(elements), true),
        { WindowPositionM: { } position } => new(new(position, default), false),
        _ => null,
    };

    /// <summary>A state's coordinates less those of its slot, whose present state is given.</summary>
    public Vector6 ErrorOf(in RtnState state, in RtnState slot, in InertialState reference, in GravityField gravity)
    {
        if (IsOnElements)
        {
            return RelativeOrbit.ToVector(RelativeOrbit.ToMeanElements(state, reference, gravity))
                - RelativeOrbit.ToVector(RelativeOrbit.ToMeanElements(slot, reference, gravity));
        }

        RtnFrame frame = new(reference, gravity);
        return new RtnFrame(frame.ToInertial(slot), gravity).ToRtn(frame.ToInertial(state)).Components;
    }

    /// <summary>The greatest ratio, over the bounded coordinates, of an error to its half-width.</summary>
    public double ShareOf(in Vector6 error)
    {
        double share = 0;
        for (int index = 0; index < Count; index++)
        {
            share = Math.Max(share, Math.Abs(error[index]) / HalfWidthsM[index]);
        }

        return share;
    }
}
