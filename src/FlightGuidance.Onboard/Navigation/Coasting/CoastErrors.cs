namespace FlightGuidance.Onboard.Navigation;

/// <summary>
/// The covariance of the errors in a coasting satellite's mean relative elements. Along track the errors of a·δa and a·δλ are
/// closely correlated, since an orbit that is too low has run ahead. The errors of the e and i vectors only oscillate.
/// </summary>
/// <param name="AxisM2">The variance of a·δa.</param>
/// <param name="CrossM2">The covariance of a·δa and a·δλ.</param>
/// <param name="LongitudeM2">The variance of a·δλ.</param>
/// <param name="OscillationM2">The variance of each component of a·δe and a·δi.</param>
internal readonly record struct CoastErrors(double AxisM2, double CrossM2, double LongitudeM2, double OscillationM2)
{
    /// <summary>The error of a·δa that goes with an error of one metre in a·δλ.</summary>
    public double AxisPerLongitude => LongitudeM2 > 0 ? CrossM2 / LongitudeM2 : 0;

    /// <summary>The standard deviation across track, for a satellite whose place along track is given.</summary>
    public double CrossTrackSigmaM => Math.Sqrt(OscillationM2 + Math.Max(0, AxisM2 - (CrossM2 * AxisPerLongitude)));

    /// <summary>The errors of a state whose position and velocity errors are independent.</summary>
    public static CoastErrors Of(Vector3D positionSigmaM, Vector3D velocitySigmaMps, double meanMotionRadps)
    {
        // a·δa = 4 R + 2 vT / n, a·δλ = T − 2 vR / n, and the amplitudes of the oscillations follow from 3 R + 2 vT / n and N.
        Vector3D positionM2 = positionSigmaM.Times(positionSigmaM);
        Vector3D velocityM2 = velocitySigmaMps.Times(velocitySigmaMps) / (meanMotionRadps * meanMotionRadps);
        return new(
            (16 * positionM2.X) + (4 * velocityM2.Y),
            0,
            positionM2.Y + (4 * velocityM2.X),
            Math.Max((9 * positionM2.X) + velocityM2.X + (4 * velocityM2.Y), positionM2.Z + velocityM2.Z) / 2);
    }

    /// <summary>The errors after a coast under an unknown force.</summary>
    /// <param name="elapsedS">The length of the coast.</param>
    /// <param name="forceMps2">
    /// The standard deviation of the force, which along track is taken to keep its value, as drag does.
    /// </param>
    /// <param name="scale">Gives the mean motion n, and the time τ after which the force has changed.</param>
    public CoastErrors After(double elapsedS, double forceMps2, in MissionScale scale)
    {
        // δλ drifts at −1.5 n δa. A force f adds 2 f t / n to a·δa, and −1.5 f t² to a·δλ.
        double rateRadps = scale.MeanMotionRadps;
        double drift = -1.5 * rateRadps * elapsedS;
        (double axisM, double longitudeM) = (2 * forceMps2 * elapsedS / rateRadps, -1.5 * forceMps2 * elapsedS * elapsedS);

        // The force displaces the orbit by f / n², and its changes make the e vector walk at random, by √(5 t / τ) times that.
        double displacementM = forceMps2 / (rateRadps * rateRadps);
        return new(
            AxisM2 + (axisM * axisM),
            CrossM2 + (drift * AxisM2) + (axisM * longitudeM),
            LongitudeM2 + (2 * drift * CrossM2) + (drift * drift * AxisM2) + (longitudeM * longitudeM),
            OscillationM2 + (5 * displacementM * displacementM * elapsedS / scale.DisturbanceTimeS));
    }
}
