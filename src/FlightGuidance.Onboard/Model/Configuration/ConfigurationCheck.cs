using System.Runtime.CompilerServices;

namespace FlightGuidance.Onboard;

/// <summary>Refuses a configuration that flight code could not fly, before anything is allocated for it.</summary>
internal static class ConfigurationCheck
{
    public const double LongestTimeS = 1e9;

    private const int MostSteps = 100_000;
    private const double MostDelayS = 60;

    public static void ThrowIfInvalid(FlightConfiguration configuration)
    {
        ArgumentNullException.ThrowIfNull(configuration);
        Require(configuration.Gravity is { MuM3ps2: > 0, RadiusM: > 0 } && double.IsFinite(configuration.Gravity.J2));
        Require(
            configuration.Gravity.MeanMotionRadps(configuration.ReferenceOrbit) > 0
                && configuration.ReferenceOrbit.PositionM.Length > configuration.Gravity.RadiusM,
            "ReferenceOrbit is a closed orbit outside the Earth, in metres");
        Require(!configuration.Satellites.IsDefaultOrEmpty && !configuration.Formations.IsDefaultOrEmpty);
        Require(!configuration.Commands.IsDefault && !configuration.NoThrustWindows.IsDefault);
        foreach (SatelliteConfiguration satellite in configuration.Satellites)
        {
            Require(IsPositive(satellite.MassKg) && IsNonNegative(satellite.MaxThrustN));
            Require(IsPositive(satellite.SpecificImpulseS) && IsPositive(satellite.FuelWeight));
            Require(satellite.PropellantKg is not { } tankKg || (tankKg >= 0 && tankKg < satellite.MassKg));
            Require(satellite.Propulsion is PropulsionKind.Axes or PropulsionKind.Steered);
            Require(satellite.Propulsion == PropulsionKind.Axes || satellite.ThrustAxes is BodyAxes.All or BodyAxes.None);
            Require(satellite.TurnRateRadps is not { } rateRadps || (satellite.HasOneThruster && IsPositive(rateRadps)));
        }

        foreach (Formation formation in configuration.Formations)
        {
            Require(!formation.Slots.IsDefault && formation.Slots.Length == configuration.Satellites.Length);
            Require(IsRotation(formation.Attitude));
            foreach (Slot slot in formation.Slots)
            {
                Require(slot.State.PositionM.IsFinite && slot.State.VelocityMps.IsFinite);
            }

            if (formation.AfterArrival == AfterArrival.Keep)
            {
                CheckKept(formation);
            }
        }

        Require(IsFormation(configuration.InitialFormation, configuration));
        Require(IsFormation(configuration.FaultManagement.SafeFormation ?? 0, configuration));
        Require(configuration.Anchor is not { } anchor
            || (Enum.IsDefined(anchor.Kind) && anchor.Satellite >= 0 && anchor.Satellite < configuration.Satellites.Length));
        Check(configuration.Guidance);
        Check(configuration.Navigation);
        Check(configuration.Thrusters);
        Check(configuration.FaultManagement);
        CheckSchedule(configuration);
        BodyCheck.ThrowIfInvalid(configuration);
    }

    private static void CheckKept(Formation formation)
    {
        Require(formation.WindowElementsM.HasValue != formation.WindowPositionM.HasValue, "a kept formation has one window");
        SlotWindow window = SlotWindow.Of(formation).GetValueOrDefault();
        for (int index = 0; index < window.Count; index++)
        {
            Require(IsPositive(window.HalfWidthsM[index]));
        }

        foreach (Slot slot in formation.Slots)
        {
            Require(slot.MeanElements is not null || slot.IsAtRest(), "a kept slot has mean elements, or is at rest");
        }
    }

    private static void CheckSchedule(FlightConfiguration configuration)
    {
        double previousEndS = 0;
        HashSet<long> ids = [];
        foreach (ManoeuvreCommand command in configuration.Commands)
        {
            Require(IsFormation(command.Formation, configuration));
            Require(Enum.IsDefined(command.Assignment));
            Require(ids.Add(command.Id ?? (-1 - ids.Count)), "each command has an Id of its own");
            Require(command.AtS >= Math.Max(0, previousEndS - ManoeuvreCommand.RoundingS) && command.AtS < LongestTimeS);
            Require(command.DurationS > 0 && command.DurationS / configuration.Guidance.StepS <= MostSteps);
            Require(IsNonNegative(command.SlewStartS) && IsNonNegative(command.SlewDurationS));
            previousEndS = command.AtS + command.DurationS;
        }

        foreach (NoThrustWindow window in configuration.NoThrustWindows)
        {
            Require(window.StartS <= window.EndS);
            Require(window.Satellite is null || (window.Satellite >= 0 && window.Satellite < configuration.Satellites.Length));
        }
    }

    private static void Check(GuidanceSettings guidance)
    {
        Require(
            IsNonNegative(guidance.KeepOutM) && IsNonNegative(guidance.KeepOutMarginM) && IsNonNegative(guidance.PassiveSafeS));
        Require(guidance.StepS > 0 && guidance.SearchStarts > 0 && guidance.PivotsPerCycle is null or > 0);
        Require(guidance.LongestCommandS is not { } longestS || (longestS > 0 && longestS / guidance.StepS <= MostSteps));
    }

    private static void Check(NavigationSettings navigation)
    {
        Require(IsNonNegative(navigation.PositionNoiseM) && IsNonNegative(navigation.BiasM) && navigation.BiasTimeS > 0);
        Require(Enum.IsDefined(navigation.Sensors) && IsNonNegative(navigation.AbsoluteNoiseM)
            && IsNonNegative(navigation.AbsoluteBiasM));
        Require(IsNonNegative(navigation.UnmodelledAccelerationMps2) && IsNonNegative(navigation.UnmodelledGradientPerS2));
        Require(IsNonNegative(navigation.EccentricityDriftPerS) && IsNonNegative(navigation.ThirdBodyGradientPerS2));
        Require(IsNonNegative(navigation.InitialPositionM) && IsNonNegative(navigation.InitialVelocityMps));
    }

    private static void Check(ThrusterSettings thrusters)
    {
        Require(
            IsNonNegative(thrusters.MinThrustN) && IsNonNegative(thrusters.ResolutionN) && IsNonNegative(thrusters.SlewRateNps));
        Require(thrusters.CommandDelayS is >= 0 and <= MostDelayS && IsNonNegative(thrusters.MinOnTimeS));
        Require(
            IsNonNegative(thrusters.ScaleError) && IsNonNegative(thrusters.Noise) && IsNonNegative(thrusters.MisalignmentRad));
        Require(IsNonNegative(thrusters.ScaleDriftInAnHour) && thrusters.MinPulseS is null or (>= 0 and <= MostDelayS));
        Require(thrusters is { MinPulseS: null } or { MinThrustN: 0, ResolutionN: 0, SlewRateNps: 0, MinOnTimeS: 0 });
    }

    private static void Check(FaultSettings faults)
    {
        Require(IsPositive(faults.ThresholdSigma) && IsPositive(faults.OutlierGateSigma) && IsNonNegative(faults.EscapeMarginM));
        Require(IsNonNegative(faults.FailureMarginM ?? 0) && faults.DeadReckoningS is null or >= 0);
        Require(faults is { PersistenceS: >= 0, SilenceS: >= 0, ProbeIntervalS: >= 0, RecoveryWaitS: >= 0 });
    }

    public static bool IsNonNegative(double value) => value >= 0 && double.IsFinite(value);

    public static bool IsPositive(double value) => value > 0 && double.IsFinite(value);

    private static bool IsFormation(int index, FlightConfiguration configuration) =>
        index >= 0 && index < configuration.Formations.Length;

    private static bool IsRotation(in Attitude attitude) =>
        (attitude.XAxisRtn.Cross(attitude.YAxisRtn) - attitude.ZAxisRtn).Length
        + Math.Abs(attitude.XAxisRtn.Length - 1) + Math.Abs(attitude.YAxisRtn.Length - 1)
        + Math.Abs(attitude.XAxisRtn.Dot(attitude.YAxisRtn)) < 1e-6;

    public static void Require(bool holds, [CallerArgumentExpression(nameof(holds))] string rule = "")
    {
        if (!holds)
        {
            throw new ArgumentException("The flight configuration breaks this rule: " + rule);
        }
    }
}
