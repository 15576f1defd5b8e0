using System.Collections.Immutable;

namespace FlightGuidance.Onboard.Model;

/// <summary>What follows from the choice of anchor.</summary>
internal static class Anchoring
{
    /// <summary>The anchor, with the default decided.</summary>
    public static Anchor ChosenAnchor(this FlightConfiguration configuration)
    {
        if (configuration.Anchor is { } given)
        {
            return given;
        }

        for (int satellite = 0; satellite < configuration.Satellites.Length; satellite++)
        {
            if (configuration.Satellites[satellite].IsPassive)
            {
                return new(AnchorKind.Satellite, satellite);
            }
        }

        bool hasBaselines = configuration.Navigation.Sensors == SensorKind.Gnss && configuration.Satellites.Length > 1;
        return new(hasBaselines ? AnchorKind.Centre : AnchorKind.FreeFall);
    }

    /// <summary>
    /// True if the slots or the measurements are relative to other satellites; false if both are relative to a free fall.
    /// </summary>
    public static bool MeasuresOnlyDifferences(this FlightConfiguration configuration) =>
        configuration.Navigation.Sensors == SensorKind.Gnss || configuration.ChosenAnchor().Kind != AnchorKind.FreeFall;

    /// <summary>
    /// True if absolute fixes follow the reference orbit, or if the onboard model of it is stated to lack nothing.
    /// </summary>
    public static bool KnowsReferenceOrbit(this FlightConfiguration configuration) => configuration.Navigation
        is { Sensors: SensorKind.Gnss } or { UnmodelledGradientPerS2: 0, ThirdBodyGradientPerS2: 0, EccentricityDriftPerS: 0 };

    /// <summary>The anchor, if it is a satellite with no thrust. The reference point then rides on it.</summary>
    public static int? PassiveAnchor(this FlightConfiguration configuration) =>
        configuration.ChosenAnchor() is (AnchorKind.Satellite, var satellite) && configuration.Satellites[satellite].IsPassive
            ? satellite
            : null;

    /// <summary>
    /// The same mission with the reference point on its passive anchor, and every slot seen from there. Any other anchor leaves
    /// the slots where they are about the reference, since that decides their fuel.
    /// </summary>
    public static FlightConfiguration Anchored(this FlightConfiguration configuration)
    {
        if (configuration.PassiveAnchor() is not { } anchor)
        {
            return configuration;
        }

        Formation[] formations = [.. configuration.Formations];
        foreach (ref Formation formation in formations.AsSpan())
        {
            Slot[] slots = [.. formation.Slots];
            foreach (ref Slot slot in slots.AsSpan())
            {
                slot = slot.RelativeTo(formation.Slots[anchor]);
            }

            slots[anchor] = default;
            formation = formation with { Slots = ImmutableArray.Create(slots) };
        }

        RtnState start = configuration.StartOf(anchor);
        return configuration with
        {
            ReferenceOrbit = new RtnFrame(configuration.ReferenceOrbit, configuration.Gravity).ToInertial(start),
            Formations = ImmutableArray.Create(formations),
        };
    }

    /// <summary>A satellite's nominal state at tick 0.</summary>
    public static RtnState StartOf(this FlightConfiguration configuration, int satellite) =>
        configuration.Formations[configuration.InitialFormation].Slots[satellite]
            .StateAt(configuration.ReferenceOrbit, configuration.Gravity);
}
