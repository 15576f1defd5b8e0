using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Loading;

/// <summary>
/// What flight code is told of a scenario: the stated sizes of the errors, never what a run draws, nor the
/// faults.
/// </summary>
internal static class FlightSetup
{
    // Kept tiny: a scenario starts on its slots unless it says otherwise, and a larger initial velocity uncertainty slows the
    // estimation of the thrusters' misalignment.
    private const double LeastInitialVelocityMps = 1e-6;

    // A real thruster's scale follows its temperature and age, by this share of its error in an hour.
    private const double RealScaleDrift = 0.25;

    /// <summary>What flight code starts with: what the onboard block tells it, and only the commands not uplinked.</summary>
    public static FlightConfiguration ToOnboardConfiguration(this Scenario scenario)
    {
        FlightConfiguration whole = scenario.AsToldOnboard().ToFlightConfiguration();
        double? longestS = scenario.Commands.Where(command => command.UplinkAtS is not null).Max(command => command.DurationS);
        return whole with
        {
            Commands = [.. whole.Commands.Where((_, index) => scenario.Commands[index].UplinkAtS is null)],
            Guidance = whole.Guidance with
            {
                LongestCommandS = whole.Guidance.LongestCommandS ?? (longestS > scenario.OrbitPeriodS() ? longestS : null),
            },
            TakesUplinkedCorridors = scenario.Commands.Any(command => command.Corridor is not null),
        };
    }

    /// <summary>
    /// The configuration with every command stored on board, uplinked or not, which is what ground planning needs.
    /// </summary>
    /// <exception cref="InvalidOperationException">A command's duration is still "shortest".</exception>
    public static FlightConfiguration ToFlightConfiguration(this Scenario scenario) => new()
    {
        ReferenceOrbit = scenario.ReferenceState(),
        Gravity = scenario.Gravity.Field,
        Anchor = scenario.ToAnchor(),
        Sun = scenario.SunAtEpoch(),
        Satellites = [.. scenario.Satellites.Select(satellite => ToSatellite(satellite, scenario))],
        Formations = [.. scenario.Formations.Select(ToFormation)],
        InitialFormation = scenario.FormationIndex(scenario.InitialFormation),
        Commands = [.. scenario.Commands.Select((command, index) => ToCommand(command, index, scenario))],
        NoThrustWindows = [.. scenario.NoThrustWindows.Select(window => new NoThrustWindow(
            window.StartS, window.EndS, window.Axes, window.Satellite is { } name ? scenario.SatelliteIndex(name) : null))],
        Guidance = ToGuidance(scenario.Guidance),
        Navigation = ToNavigation(scenario),
        Thrusters = ToThrusters(scenario.Errors with { Thrusters = scenario.Errors.Thrusters.WithoutUnusedLimits() }),
        FaultManagement = ToFaultSettings(scenario.FaultManagement, scenario),
    };

    private static SatelliteConfiguration ToSatellite(SatelliteSpec satellite, Scenario scenario) =>
        new(satellite.MassKg, satellite.MaxThrustN, satellite.ThrustAxes)
        {
            SpecificImpulseS = satellite.SpecificImpulseS,
            FuelWeight = satellite.FuelWeight,
            PropellantKg = satellite.PropellantKg,
            Propulsion = satellite.Propulsion,
            TurnRateRadps = satellite.TurnRateDegps is { } rateDegps ? double.DegreesToRadians(rateDegps) : null,
            Body = satellite.Body?.ToConfiguration(satellite.MassKg, scenario),
        };

    private static Formation ToFormation(FormationSpec formation) => new([.. formation.Slots.Select(slot => slot.ToSlot())])
    {
        Attitude = formation.Attitude.Attitude,
        AfterArrival = formation.AfterArrival,
        WindowElementsM = formation.Window?.RoeM,
        WindowPositionM = formation.Window?.PositionM,
    };

    private static ManoeuvreCommand ToCommand(CommandSpec command, int index, Scenario scenario)
    {
        double durationS = command.DurationS ?? throw new InvalidOperationException("The shortest duration is not resolved yet.");
        return new(command.AtS, scenario.FormationIndex(command.Formation), durationS)
        {
            Id = ScenarioUplinks.IdOf(index),
            SlewStartS = command.SlewStartS,
            SlewDurationS = command.SlewDurationS,
            Assignment = command.Assign,
            Corridor = command.Corridor?.ToCorridor(scenario),
        };
    }

    private static GuidanceSettings ToGuidance(GuidanceSpec guidance) => new(guidance.KeepOutM)
    {
        Enabled = guidance.Enabled,
        StepS = guidance.StepS,
        StepFollowsOrbit = guidance.StepFollowsOrbit,
        KeepOutMarginM = guidance.KeepOutMarginM,
        ClearanceM = guidance.ClearanceM,
        AvoidPlumes = guidance.AvoidPlumes,
        Model = guidance.Model,
        Objective = guidance.Objective,
        SearchStarts = guidance.SearchStarts,
        PivotsPerCycle = guidance.PivotsPerCycle,
        LongestCommandS = guidance.LongestCommandS,
        PassiveSafeS = guidance.PassiveSafeS,
    };

    private static NavigationSettings ToNavigation(Scenario scenario)
    {
        ErrorSpec errors = scenario.Errors;
        var defaults = new NavigationSettings();
        UnmodelledForceBounds forces = new(scenario);
        return new()
        {
            Sensors = errors.Navigation.Sensors,
            Start = scenario.Onboard.Start,
            PeriodS = errors.Navigation.PeriodS,
            AbsoluteNoiseM = errors.Navigation.AbsoluteNoiseM,
            AbsoluteBiasM = errors.Navigation.AbsoluteBiasM,
            PositionNoiseM = errors.Navigation.PositionNoiseM,
            AttitudeErrorRad = scenario.HasBodies ? double.DegreesToRadians(errors.Attitude.KnowledgeDeg) : 0,
            BiasM = errors.Navigation.BiasM,
            BiasTimeS = errors.Navigation.BiasTimeS,
            UnmodelledAccelerationMps2 = forces.DifferentialAccelerationMps2,
            UnmodelledGradientPerS2 = forces.GeopotentialGradientPerS2,
            ThirdBodyGradientPerS2 = forces.ThirdBodyGradientPerS2,
            EccentricityDriftPerS = forces.EccentricityDriftPerS,
            InitialPositionM = double.Hypot(defaults.InitialPositionM, errors.InitialState.PositionM),
            InitialVelocityMps = double.Hypot(LeastInitialVelocityMps, errors.InitialState.VelocityMps),
        };
    }

    private static ThrusterSettings ToThrusters(ErrorSpec errors) => new()
    {
        MinThrustN = errors.Thrusters.MinThrustN,
        ResolutionN = errors.Thrusters.ResolutionN,
        SlewRateNps = errors.Thrusters.SlewRateNps,
        CommandDelayS = errors.Thrusters.CommandDelayS,
        MinOnTimeS = errors.Thrusters.MinOnTimeS,
        MinPulseS = errors.Thrusters.IsPulsed ? errors.Thrusters.MinPulseS : null,
        ScaleError = double.Hypot(errors.Thrusters.ScaleError, errors.MassError),
        ScaleDriftInAnHour = errors.Navigation.Sensors == SensorKind.Gnss ? RealScaleDrift * errors.Thrusters.ScaleError : 0,
        Noise = errors.Thrusters.Noise,
        MisalignmentRad = double.DegreesToRadians(errors.Thrusters.MisalignmentDeg),
    };

    private static FaultSettings ToFaultSettings(FaultManagementSpec management, Scenario scenario) => new()
    {
        Enabled = management.Enabled,
        ThresholdSigma = management.ThresholdSigma,
        PersistenceS = management.PersistenceS,
        OutlierGateSigma = management.OutlierGateSigma,
        SilenceS = management.SilenceS,
        DeadReckoningS = management.DeadReckoningS,
        FailureMarginM = management.FailureMarginM,
        EscapeMarginM = management.EscapeMarginM,
        ProbeIntervalS = management.ProbeIntervalS,
        RecoveryWaitS = management.RecoveryWaitS,
        SafeFormation = management.SafeFormation is { } name ? scenario.FormationIndex(name) : null,
    };
}
