namespace FlightGuidance.Onboard.Guidance;

/// <summary>The exhaust of a thruster: a cone with no end, from the centre of mass and opposite to the thrust.</summary>
internal readonly struct Plume
{
    private const int MostIterations = 8;

    private readonly double _sine;
    private readonly double _cosine;

    public Plume(double halfAngleRad) => (_sine, _cosine) = Elementary.SinCos(Math.Min(halfAngleRad, Math.PI / 2));

    /// <summary>
    /// How far a body is clear of the plume; negative if the plume may touch it. The figure is a lower bound, which is refined
    /// only until it exceeds the clearance that is of interest.
    /// </summary>
    /// <param name="thrustRtn">The unit vector along the thrust.</param>
    /// <param name="body">The other body.</param>
    /// <param name="separationM">Its centre, from that of the satellite that thrusts.</param>
    /// <param name="enoughM">The clearance that is of interest.</param>
    public double ClearanceM(Vector3D thrustRtn, in BodyPose body, Vector3D separationM, double enoughM)
    {
        // Every plane that touches the cone along its side gives a bound. The plane is turned to face a point of the body, and
        // that point moves towards the corner that is nearest to the plane, as in the method of Frank and Wolfe.
        Vector3D normal = SideFacing(thrustRtn, separationM);
        double bestM = normal.Dot(separationM) - body.RadiusM;
        Vector3D pointM = separationM;
        for (int iteration = 0; iteration < MostIterations && bestM <= enoughM && !body.IsRound; iteration++)
        {
            bestM = Math.Max(bestM, normal.Dot(separationM) - body.ReachM(-normal));
            pointM += 2.0 / (iteration + 3) * (separationM + body.CornerM(-normal) - pointM);
            normal = SideFacing(thrustRtn, pointM);
        }

        return bestM;
    }

    // The outward normal of the cone's side, on the side where a point lies.
    private Vector3D SideFacing(Vector3D thrustRtn, Vector3D pointM)
    {
        const double OnAxis = 1e-9;
        Vector3D asideM = pointM - (pointM.Dot(thrustRtn) * thrustRtn);
        Vector3D aside = asideM.Length > OnAxis ? asideM.Normalised() : thrustRtn.Perpendicular();
        return (_cosine * aside) + (_sine * thrustRtn);
    }
}
