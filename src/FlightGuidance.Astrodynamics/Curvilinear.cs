namespace FlightGuidance.Astrodynamics;

/// <summary>
/// Differences of states in curvilinear coordinates, which follow the orbit where the straight T axis leaves it.
/// </summary>
internal static class Curvilinear
{
    // Newton's method, which needs three passes for a tenth of a radian.
    private const int Passes = 6;

    /// <summary>
    /// The first state less the second, with the along-track arc between them laid out on the tangent of the second. The true
    /// and the linearised motion both keep a lead in time exactly, so a linear model that aims at this difference arrives at the
    /// true state.
    /// </summary>
    public static Vector6 Difference(in RtnState state, in RtnState from, in RtnFrame frame, in GravityField gravity)
    {
        InertialState origin = frame.ToInertial(from);
        InertialState abreast = frame.ToInertial(state);
        double leadS = 0;
        for (int pass = 0; pass < Passes; pass++)
        {
            double moreS = (abreast.PositionM - origin.PositionM).Dot(abreast.VelocityMps)
                / abreast.VelocityMps.Dot(abreast.VelocityMps);
            OrbitArc.Propagate(ref abreast, gravity, -moreS, [], []);
            leadS += moreS;
        }

        Vector6 offset = new(abreast.PositionM - origin.PositionM, abreast.VelocityMps - origin.VelocityMps);
        Vector6 rate = new(origin.VelocityMps, gravity.AccelerationMps2(origin.PositionM));
        return frame.FromInertialOffset(offset + (leadS * rate)).Components;
    }
}
