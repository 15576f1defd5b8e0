namespace FlightGuidance.Onboard.Guidance;

/// <summary>The clearance between the shapes of one pair at one instant, as a distance between their centres.</summary>
/// <param name="First">The first body.</param>
/// <param name="Second">The second body.</param>
/// <param name="GapM">The gap that they must keep.</param>
internal readonly record struct ShapeClearance(BodyPose First, BodyPose Second, double GapM)
{
    private const int Bisections = 8;

    /// <summary>The distance that is enough in any attitude.</summary>
    public double BetweenSpheresM => First.RadiusM + Second.RadiusM + GapM;

    /// <summary>
    /// The d of the row n · separation ≥ d, for a unit normal n: h₁(n) + h₂(−n) + gap, with the support functions h.
    /// </summary>
    public double RequiredM(Vector3D normalRtn) => First.ReachM(normalRtn) + Second.ReachM(-normalRtn) + GapM;

    /// <summary>By how much the gap at a separation, which must not be zero, exceeds the required gap.</summary>
    public double ExcessM(Vector3D separationM)
    {
        Vector3D normal = SeparatingPlane.Normal(First, Second, separationM);
        return Math.Max(normal.Dot(separationM) - RequiredM(normal), separationM.Length - BetweenSpheresM);
    }

    /// <summary>
    /// The normal of the one plane that leaves a pair the most room, when it must keep both this clearance and a distance between
    /// its centres. That is the line of centres if the distance binds, the widest gap if the shapes do, or else between the two.
    /// </summary>
    public Vector3D BestNormal(Vector3D separationM, double betweenCentresM)
    {
        Vector3D radial = separationM.Normalised();
        if (RequiredM(radial) <= betweenCentresM || (First.IsRound && Second.IsRound))
        {
            return radial;
        }

        Vector3D across = SeparatingPlane.Normal(First, Second, separationM);
        Vector3D shapesBind = radial;
        for (int bisection = 0; bisection < Bisections && RequiredM(across) < betweenCentresM; bisection++)
        {
            Vector3D middle = (shapesBind + across).Normalised();
            (shapesBind, across) = RequiredM(middle) > betweenCentresM ? (middle, across) : (shapesBind, middle);
        }

        double acrossRoomM = across.Dot(separationM) - Math.Max(betweenCentresM, RequiredM(across));
        return acrossRoomM > separationM.Length - RequiredM(radial) ? across : radial;
    }
}
