using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FlightGuidance.Optimization;
using static FlightGuidance.Onboard.Model.NavigationTuning;
using static FlightGuidance.Onboard.Navigation.FilterStates;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>How the error of one satellite's estimate changes in a second, and what is added to it.</summary>
internal sealed class ErrorDynamics(NavigationSettings settings, ThrusterSettings thrusters, MissionScale scale)
{
    private const double HourS = 3600;

    public double DisturbanceDecay { get; } = Elementary.Exp(-1 / scale.DisturbanceTimeS);

    /// <summary>
    /// The rate 1 / τ at which a thruster's scale returns to its data sheet's, such that its drift keeps the declared size of its
    /// error: σ² = q τ / 2. In a hold, thrust errors that push all satellites alike cannot be seen, and the hold's feedback pulls
    /// their estimate steadily one way. With nothing to bring it back, that would move the fuel from some satellites to others.
    /// </summary>
    public double ScaleReturnPerS { get; } = thrusters.ScaleError > 0
        ? Math.Min(1, Square(thrusters.ScaleDriftInAnHour / thrusters.ScaleError)) / (2 * HourS)
        : 0;

    /// <summary>The size of the force that pushes a satellite to and fro, at a distance from the reference.</summary>
    /// <param name="distanceM">That distance.</param>
    /// <param name="tick">The present.</param>
    /// <param name="tideShare">The Earth's tide at the reference, over that at perigee.</param>
    public double PeriodicMps2(double distanceM, long tick, double tideShare)
    {
        double eccentricityError = settings.Sensors == SensorKind.Position
            ? Math.Min(settings.EccentricityDriftPerS * tick, MostEccentricityDrift)
            : 0;
        double strayTidePerS2 = TidesPerEccentricity * Square(scale.MeanMotionRadps) * eccentricityError;
        return distanceM * ((tideShare * settings.UnmodelledGradientPerS2) + settings.ThirdBodyGradientPerS2 + strayTidePerS2);
    }

    /// <summary>Multiplies one satellite's rows by its transition, four columns at a time.</summary>
    public void PropagateRows(
        Covariance covariance, int first, in OrbitArc second, in ExpectedThrust thrust, double biasDecay, bool onlyMoving)
    {
        // Without J2 the dynamics are near enough for a covariance.
        (Vector3D commandedBodyMps2, Attitude attitude, int blocks) = (thrust.BodyMps2, thrust.Attitude, covariance.Blocks);
        double rateRadps = second.StartFrame.RateRtnRadps.Z;
        double rateChangeRadps2 = second.EndFrame.RateRtnRadps.Z - rateRadps;
        double centrifugal = Square(rateRadps);
        double tidal = second.GravityOverRadiusPerS2;
        (Vector3D radialBody, Vector3D transversalBody, Vector3D normalBody) =
            (attitude.ToBody(Vector3D.Unit(0)), attitude.ToBody(Vector3D.Unit(1)), attitude.ToBody(Vector3D.Unit(2)));
        for (int block = 0; block < blocks; block++)
        {
            if (onlyMoving && !Covariance.IsMoving(block))
            {
                continue;
            }

            Columns error = new(covariance.Vectors[((first * blocks) + block)..], blocks);
            (Vector3Lanes position, Vector3Lanes velocity) = (error[Position], error[Velocity]);
            Vector3Lanes body = (commandedBodyMps2.X * error[Thrust]) + (commandedBodyMps2.Y * error[Thrust + 3])
                + (commandedBodyMps2.Z * error[Thrust + 6]);
            Vector3Lanes acceleration = error[Disturbance] + new Vector3Lanes(
                (position.X * (centrifugal + (2 * tidal))) + (position.Y * rateChangeRadps2) + (velocity.Y * (2 * rateRadps))
                    + body.Dot(radialBody),
                (position.Y * (centrifugal - tidal)) - (position.X * rateChangeRadps2) - (velocity.X * (2 * rateRadps))
                    + body.Dot(transversalBody),
                (position.Z * -tidal) + body.Dot(normalBody));

            // The Coriolis term of the velocity gained by mid-second. It matters while a strong thruster is unknown.
            acceleration = new(
                acceleration.X + (acceleration.Y * rateRadps), acceleration.Y - (acceleration.X * rateRadps), acceleration.Z);
            error[Position] = position + velocity + (0.5 * acceleration);
            error[Velocity] = velocity + acceleration;
            error[Disturbance] = DisturbanceDecay * error[Disturbance];
            error[Bias] = biasDecay * error[Bias];
        }
    }

    /// <summary>The periodic force counts as noise and has no state, so that guidance is never told to cancel it.</summary>
    public void AddNoise(Covariance covariance, int first, in ExpectedThrust thrust, in NoiseLevels levels, double periodicMps2)
    {
        double forceNoise = (2 * scale.GradientTimeS * Square(periodicMps2)) + Square(LeastVelocityNoiseMps);
        double scaleNoise =
            (Square(thrusters.ScaleDriftInAnHour) / HourS) + (Square(SpecificImpulseError) * thrust.BurntFraction);
        double biasStepM2 = levels.BiasM2 * (1 - Square(levels.BiasDecay));
        for (int axis = 0; axis < 3; axis++)
        {
            Vector3D noiseMps = thrusters.Noise * thrust.BodyMps2.Times(thrust.Attitude.ToBody(Vector3D.Unit(axis)));
            Variance(Velocity + axis) += noiseMps.Dot(noiseMps) + forceNoise;
            Variance(Disturbance + axis) += levels.ForceRateM2ps5;
            Variance(Bias + axis) += biasStepM2;

            // The scale of an idle thruster does not wander without end.
            Variance(Scale(axis)) += Variance(Scale(axis)) < Square(thrusters.ScaleError + SpecificImpulseError) ? scaleNoise : 0;
        }

        ref double Variance(int state) => ref covariance[first + state, first + state];
    }

    private static double Square(double value) => value * value;

    private readonly ref struct Columns(Span<Vector256<double>> fromBlock, int blocks)
    {
        private readonly Span<Vector256<double>> _vectors = fromBlock;

        /// <summary>Three consecutive rows.</summary>
        public Vector3Lanes this[int row]
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => new(_vectors[row * blocks], _vectors[(row + 1) * blocks], _vectors[(row + 2) * blocks]);

            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            set => (_vectors[row * blocks], _vectors[(row + 1) * blocks], _vectors[(row + 2) * blocks]) =
                (value.X, value.Y, value.Z);
        }
    }
}
