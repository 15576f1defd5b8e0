using FlightGuidance.Onboard;

namespace FlightGuidance.Simulation.Scenarios;

/// <summary>Applies a scenario's <see cref="OnboardSpec"/>.</summary>
internal static class OnboardView
{
    /// <summary>The scenario as flight code is told it.</summary>
    public static Scenario AsToldOnboard(this Scenario scenario) => scenario with
    {
        Errors = scenario.Onboard.Errors ?? scenario.Errors,
        ReferenceOrbit = scenario.Onboard.ReferenceOrbit ?? scenario.ReferenceOrbit,
        Satellites = [.. scenario.Satellites.Select(satellite => AsTold(satellite, scenario.Onboard))],
    };

    /// <summary>For another simulator, whose satellites may start anywhere unless the scenario says otherwise.</summary>
    public static Scenario WithMeasuredStartByDefault(this Scenario scenario) => scenario.Onboard.IsStartChosen
        ? scenario
        : scenario with { Onboard = scenario.Onboard with { Start = StartKnowledge.Measured } };

    /// <summary>
    /// Call before a campaign disperses the truth. Unless flight code is to know the dispersions, this writes out what it is told
    /// now, which then no longer follows the scenario's errors and satellites.
    /// </summary>
    public static Scenario WithOnboardPinned(this Scenario scenario)
    {
        Scenario told = scenario.AsToldOnboard();
        OnboardSpec pinned = scenario.Onboard with { Errors = told.Errors, Satellites = [.. told.Satellites.Select(Pin)] };
        return scenario.Onboard.KnowsDispersions ? scenario : scenario with { Onboard = pinned };
    }

    private static SatelliteSpec AsTold(SatelliteSpec own, OnboardSpec onboard) =>
        onboard.Satellites.FirstOrDefault(entry => entry.Name == own.Name) is not { } told ? own : own with
        {
            MassKg = told.MassKg ?? own.MassKg,
            MaxThrustN = told.MaxThrustN ?? own.MaxThrustN,
            SpecificImpulseS = told.SpecificImpulseS ?? own.SpecificImpulseS,
            PropellantKg = told.PropellantKg ?? own.PropellantKg,
            DragAreaM2 = told.DragAreaM2 ?? own.DragAreaM2,
            DragCoefficient = told.DragCoefficient ?? own.DragCoefficient,
            SolarAreaM2 = told.SolarAreaM2 ?? own.SolarAreaM2,
            Reflectivity = told.Reflectivity ?? own.Reflectivity,
            Body = own.Body is not { } body ? null : body with
            {
                AntennaM = told.Body?.AntennaM ?? body.AntennaM,
                InertiaKgM2 = told.Body?.InertiaKgM2 ?? body.InertiaKgM2,
            },
        };

    private static OnboardSatelliteSpec Pin(SatelliteSpec told) => new()
    {
        Name = told.Name,
        MassKg = told.MassKg,
        MaxThrustN = told.MaxThrustN,
        SpecificImpulseS = told.SpecificImpulseS,
        PropellantKg = told.PropellantKg,
        DragAreaM2 = told.DragAreaM2,
        DragCoefficient = told.DragCoefficient,
        SolarAreaM2 = told.SolarAreaM2,
        Reflectivity = told.Reflectivity,
        Body = told.Body is { } body ? new() { AntennaM = body.AntennaM, InertiaKgM2 = body.InertiaKgM2 } : null,
    };
}
