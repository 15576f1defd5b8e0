using FlightGuidance.Astrodynamics;
using FlightGuidance.SpaceEnvironment.Forces;

namespace FlightGuidance.Simulation.World.Truth;

/// <summary>
/// The point that slots count from. The anchor of a wide formation can be far from that point, and then has different RTN axes:
/// the centre of a pair 1,000 km apart is 18 km below their orbit.
/// </summary>
internal static class SlotOrigin
{
    // Nearer than this share of the radius, the two frames differ by under a millimetre in 100 m.
    private const double SameAxesDistanceRatio = 1e-5;

    // Each iteration multiplies the error by about (the formation's size) / (the orbit's radius).
    private const int Iterations = 24;

    public static bool AxesDiffer(in InertialState point, in InertialState anchor) =>
        (point.PositionM - anchor.PositionM).Length > SameAxesDistanceRatio * anchor.PositionM.Length;

    /// <summary>The true states and the slots, measured from the origin at which the members' mean slot error is zero.</summary>
    public static (RtnState[] States, RtnState[] Slots) Fit(
        FormationTruth truth, GravityField gravity, int[] members, Func<InertialState, RtnState[]> slotsAbout)
    {
        InertialState origin = truth.Origin;
        for (int pass = 0; pass < Iterations && members.Length > 0; pass++)
        {
            (RtnFrame frame, RtnState[] slots) = (new(origin, gravity), slotsAbout(origin));
            Vector6 sum = members.Aggregate(
                default(Vector6),
                (total, member) => total + truth.InertialOffsets[member] - frame.ToInertialOffset(slots[member]));
            origin = truth.Reference.Plus(1.0 / members.Length * sum);
        }

        RtnFrame fitted = new(origin, gravity);
        return AxesDiffer(origin, truth.Origin)
            ? ([.. Enumerable.Range(0, truth.Relative.Length).Select(index => fitted.ToRtn(truth.Inertial(index)))],
                slotsAbout(origin))
            : ([.. truth.Relative], slotsAbout(truth.Origin));
    }
}
