using FlightGuidance.Optimization;
using static FlightGuidance.Onboard.Model.WideFormationTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Linearises each satellite of a wide formation about its own path. Positions stay Cartesian, so distances stay true.
/// </summary>
internal sealed class PerSatelliteLinearisation(FlightConfiguration configuration, FuelProblem problem)
{
    private readonly double _perigeeM = new OrbitClock(configuration.ReferenceOrbit, configuration.Gravity).PerigeeM;

    public static bool MayBeNeeded(FlightConfiguration configuration)
    {
        OrbitClock clock = new(configuration.ReferenceOrbit, configuration.Gravity);
        bool isWide = false;
        foreach (Formation formation in configuration.Formations)
        {
            foreach (Slot slot in formation.Slots)
            {
                RtnState state = slot.StateAt(configuration.ReferenceOrbit, configuration.Gravity);
                isWide |= AmplitudeM(state, clock.MeanMotionRadps) > CompactShareOfRadius * clock.PerigeeM;
            }
        }

        return isWide;
    }

    public bool IsNeeded(Leg leg)
    {
        double rateRadps = problem.Horizon.MeanMotionRadps;
        double farthestM = 0;
        foreach (ref readonly LegSatellite part in leg.Satellites.AsSpan())
        {
            farthestM =
                Math.Max(farthestM, Math.Max(AmplitudeM(part.State, rateRadps), AmplitudeM(part.Target ?? default, rateRadps)));
        }

        return problem.HasPerSatelliteDynamics && ModelError(farthestM) > SharedModelError;
    }

    /// <summary>Whether a solution is too far from the paths that the models were made about.</summary>
    public bool IsStaleFor(Trajectory solution)
    {
        double farthestM = 0;
        for (int step = problem.FirstStep; step <= problem.Horizon.Steps; step++)
        {
            for (int satellite = 0; satellite < problem.Satellites; satellite++)
            {
                Vector3D strayM = solution.PositionsM(step)[satellite] - problem.DynamicsOf(satellite).BaseState(step).Position;
                farthestM = Math.Max(farthestM, strayM.Length);
            }
        }

        return farthestM > FarthestShareOfRadius * _perigeeM || ModelError(farthestM) > PerSatelliteModelError;
    }

    /// <summary>Makes one satellite's model, from the problem's first step on, about its flight in nonlinear J2.</summary>
    /// <param name="satellite">Its index.</param>
    /// <param name="state">Its state at the first step.</param>
    /// <param name="reference">The reference then.</param>
    /// <param name="leg">Gives the attitude, and whether there is a target.</param>
    /// <param name="grid">The steps.</param>
    /// <param name="thrust">The path whose thrust it flies; null for a free fall.</param>
    public void Linearise(int satellite, RtnState state, InertialState reference, Leg leg, in StepGrid grid, FlightPath? thrust)
    {
        GravityField gravity = configuration.Gravity;
        Horizon motion = problem.DynamicsOf(satellite);
        motion.Clear(problem.Horizon.MeanMotionRadps);
        motion.Rewind(problem.FirstStep);
        motion.BaseState(problem.FirstStep) = state.Components;
        (problem.Starts[satellite], problem.Correction(satellite, problem.FirstStep)) = (default, default);
        RtnFrame frame = new(reference, gravity);
        for (int step = problem.FirstStep; step < grid.Steps; step++)
        {
            (RtnState before, RtnFrame frameBefore) = (state, frame);
            Vector3D accelerationMps2 = thrust is null ? default : thrust.AccelerationsMps2(step)[satellite];
            OrbitArc.Propagate(ref reference, gravity, grid.LengthS(step), new(ref state), [accelerationMps2]);
            frame = new(reference, gravity);
            Attitude attitude = grid.AttitudeIn(step, leg.Terms.Turn);
            motion.Append(
                problem.Horizon.ElapsedS(step + 1),
                StepMatrices.AlongOwnOrbit(before, frameBefore, frame, gravity, grid.LengthS(step)),
                attitude);
            motion.BaseState(step + 1) = state.Components;

            // The base path already includes this thrust, so its effect is subtracted and the controls stay absolute.
            Vector3D controlsM = attitude.ToBody(accelerationMps2) / motion.AccelerationPerControl(step);
            problem.Correction(satellite, step + 1) = problem.Correction(satellite, step);
            for (int axis = 0; axis < Horizon.Axes; axis++)
            {
                problem.Correction(satellite, step + 1) -= controlsM[axis] * motion.Influence(axis, step);
            }
        }

        if (leg.Satellites[satellite].Target is { } target)
        {
            Vector6 curve = target.Components - state.Components - Curvilinear.Difference(target, state, frame, gravity);
            problem.Correction(satellite, grid.Steps) += motion.Transition(grid.Steps).Inverse() * curve;
        }
    }

    private static double AmplitudeM(in RtnState state, double rateRadps) =>
        Math.Max(state.PositionM.Length, state.VelocityMps.Length / rateRadps);

    private double ModelError(double distanceM)
    {
        Horizon horizon = problem.Horizon;
        double remainingS = horizon.ElapsedS(horizon.Steps) - horizon.ElapsedS(problem.FirstStep);
        return distanceM / _perigeeM * (1 + (3 * horizon.MeanMotionRadps * remainingS));
    }
}
