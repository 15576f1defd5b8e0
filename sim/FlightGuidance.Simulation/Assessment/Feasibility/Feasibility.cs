using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Executive;
using FlightGuidance.Onboard.Guidance;
using FlightGuidance.Onboard.Model;
using FlightGuidance.Simulation.Scenarios;
using static FlightGuidance.Protocol.Words.Figures;

namespace FlightGuidance.Simulation.Assessment.Feasibility;

/// <summary>Warns of what, in a scenario, the satellites cannot do.</summary>
internal static class Feasibility
{
    public const string RampAdvice = "The presets have the ramp of a 25 mN ion thruster: for another, set "
        + "errors.thrusters.slewRateNps, or errors.thrusters.model to coldGas or chemical.";

    /// <summary>
    /// The warnings that need no flight: holds, keeping windows and throttle ramps beyond what the thrusters can do.
    /// </summary>
    public static IEnumerable<string> Warnings(Scenario scenario, FlightConfiguration configuration) =>
        HoldWarnings(scenario, configuration.Anchored())
            .Concat(KeepingWindowWarnings.Of(scenario, configuration.Anchored()))
            .Concat(PlumeWarnings.Of(scenario, configuration.Anchored()))
            .Concat(ThrottleWarnings(scenario, configuration.Anchored()));

    /// <summary>A sentence for each formation that is to be held and cannot be, with the thrust that it would need.</summary>
    private static IEnumerable<string> HoldWarnings(Scenario scenario, FlightConfiguration configuration)
    {
        int?[] occupiedFormations =
        [
            configuration.Commands is [{ AtS: 0 }, ..] ? null : configuration.InitialFormation,
            .. configuration.Commands.Select(command => command.Formation),
            configuration.FaultManagement.SafeFormation,
        ];
        foreach (int index in occupiedFormations.OfType<int>().Distinct())
        {
            FormationSpec formation = scenario.Formations[index];
            if (!configuration.Guidance.Enabled || formation.AfterArrival is AfterArrival.Drift or AfterArrival.Keep)
            {
                continue;
            }

            HoldDemand demand = HoldDemand.Of(configuration, index);
            string lack = DescribeThrustShortfall(scenario.Satellites[demand.Satellite], demand.NeededThrustBodyN);
            if (!demand.CanHold)
            {
                string outcome = formation.AfterArrival == AfterArrival.Hold ? "" : ", so it is left to drift";
                yield return $"The thrusters cannot hold the formation {formation.Name}{outcome}: {lack}.";
            }
            else if (demand.PerigeeGapS > 0 && ComesNearPerigee(scenario, configuration, demand.PerigeeGapS))
            {
                yield return $"The formation {formation.Name} is left {Seconds(Math.Round(demand.PerigeeGapS))} before each "
                    + $"perigee, and regained after it. To hold it there, {lack}.";
            }
        }
    }

    private static bool ComesNearPerigee(Scenario scenario, FlightConfiguration configuration, double withinS)
    {
        OrbitClock clock = new(configuration.ReferenceOrbit, configuration.Gravity);
        double nextS = (clock.SincePerigeeS < withinS ? 0 : clock.PeriodS) - clock.SincePerigeeS;
        return !(scenario.DurationS < nextS - withinS);
    }

    /// <summary>A sentence if the throttle is so slow that some satellite may not follow its plans.</summary>
    private static IEnumerable<string> ThrottleWarnings(Scenario scenario, FlightConfiguration configuration)
    {
        const double LongestRampS = 90;
        double slewRateNps = configuration.Thrusters.SlewRateNps;
        (SatelliteSpec satellite, double thrustN) = scenario.Satellites
            .Select((satellite, index) => (satellite, ThrustN: UsableThrust.OfN(configuration, index)))
            .MaxBy(entry => entry.ThrustN);
        if (configuration.Guidance.Enabled && slewRateNps > 0 && thrustN > LongestRampS * slewRateNps)
        {
            string held = thrustN < satellite.MaxThrustN ? $", and is held to that of its {Newtons(satellite.MaxThrustN)}" : "";
            yield return $"{satellite.Name} takes {Seconds(Math.Round(thrustN / slewRateNps))} to throttle up to "
                + $"{Newtons(thrustN)}{held}, so it may follow its plans poorly. {RampAdvice}";
        }
    }

    private static string DescribeThrustShortfall(SatelliteSpec satellite, Vector3D neededN)
    {
        double LimitN(int axis) => satellite.ThrustAxes.Has(axis) ? satellite.MaxThrustN : 0;

        int worst = Enumerable.Range(0, BodyAxis.Count).MaxBy(axis => Math.Abs(neededN[axis]) - LimitN(axis));
        return $"{satellite.Name} would need {Newtons(Math.Abs(neededN[worst]), LimitN(worst))} on {Axes(BodyAxis.Of(worst))}, "
            + $"where it has {(LimitN(worst) > 0 ? Newtons(LimitN(worst)) : "no thruster")}";
    }
}
