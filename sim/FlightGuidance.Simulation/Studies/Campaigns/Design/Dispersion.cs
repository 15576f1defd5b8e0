using System.Collections.Immutable;
using System.Text.Json;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies.Campaigns.Results;

namespace FlightGuidance.Simulation.Studies.Campaigns.Design;

/// <summary>Draws the dispersions of one run, and notes each value under the name of its column.</summary>
/// <param name="spec">What to vary.</param>
/// <param name="fraction">Gives the draw of a column, from 0 to 1.</param>
internal sealed class Dispersion(DispersionSpec spec, Func<string, double> fraction)
{
    private readonly List<(string Column, VariedValue Value)> _drawn = [];

    public ImmutableArray<(string Column, VariedValue Value)> Drawn => [.. _drawn];

    /// <summary>Applies every dispersion but the faults and the values.</summary>
    public Scenario Apply(Scenario scenario)
    {
        Scenario dispersed = scenario.WithOnboardPinned() with
        {
            Dispersions = new(),
            Errors = Disperse(scenario.Errors),
            Satellites = [.. scenario.Satellites.Select(Disperse)],
        };
        return Draw("orbitPhaseDeg", spec.OrbitPhaseDeg) is { } phaseDeg ? dispersed.WithOrbitPhase(phaseDeg) : dispersed;
    }

    /// <summary>
    /// Draws the added faults. The first fault's columns begin with "fault", the second's with "fault2", and so on.
    /// </summary>
    public FaultSpec[] DrawFaults(double runDurationS) => spec.Fault is not { } fault
        ? []
        : [.. Enumerable.Range(1, fault.Count).Select(
            number => DrawFault(fault, number == 1 ? "fault" : FormattableString.Invariant($"fault{number}"), runDurationS))];

    private FaultSpec DrawFault(FaultDispersionSpec fault, string name, double runDurationS) => new()
    {
        Kind = Choose($"{name}Kind", fault.Kinds, kind => JsonNamingPolicy.CamelCase.ConvertName(kind.ToString())),
        Satellite = Choose($"{name}Satellite", fault.Satellites, satellite => satellite),
        AtS = Draw($"{name}AtS", fault.AtS ?? new(0, runDurationS)),
        DurationS = Draw($"{name}DurationS", fault.DurationS),
        Announced = fault.Announced,
        Factor = Draw($"{name}Factor", fault.Factor) ?? FaultSpec.DefaultFactor,
        RateDegps = Draw($"{name}RateDegps", fault.RateDegps) is { } rateDegps
            ? rateDegps * DrawDirection($"{name}Rate")
            : FaultSpec.DefaultRateDegps,
    };

    /// <summary>A direction that is uniform over the sphere, which by Archimedes' theorem has a uniform z.</summary>
    private Vector3D DrawDirection(string name)
    {
        double z = Draw($"{name}DirectionZ", new Interval(-1, 1));
        (double sine, double cosine) = double.SinCosPi(Draw($"{name}AzimuthDeg", new Interval(0, 360)) / 180);
        double across = Math.Sqrt(1 - (z * z));
        return new(across * cosine, across * sine, z);
    }

    private ErrorSpec Disperse(ErrorSpec errors)
    {
        InitialStateErrorSpec start = errors.InitialState with
        {
            PositionM = Draw("initialPositionM", spec.InitialPositionM) ?? errors.InitialState.PositionM,
            VelocityMps = Draw("initialVelocityMps", spec.InitialVelocityMps) ?? errors.InitialState.VelocityMps,
        };
        double thrust = Draw("thrustErrorFactor", spec.ThrustErrorFactor) ?? 1;
        double navigation = Draw("navigationErrorFactor", spec.NavigationErrorFactor) ?? 1;
        return errors with
        {
            InitialState = start,
            Thrusters = errors.Thrusters with
            {
                ScaleError = thrust * errors.Thrusters.ScaleError,
                Noise = thrust * errors.Thrusters.Noise,
                MisalignmentDeg = thrust * errors.Thrusters.MisalignmentDeg,
            },
            Navigation = errors.Navigation with
            {
                PositionNoiseM = navigation * errors.Navigation.PositionNoiseM,
                BiasM = navigation * errors.Navigation.BiasM,
                AbsoluteNoiseM = navigation * errors.Navigation.AbsoluteNoiseM,
                AbsoluteBiasM = navigation * errors.Navigation.AbsoluteBiasM,
            },
        };
    }

    private SatelliteSpec Disperse(SatelliteSpec satellite) =>
        satellite with { MassKg = satellite.MassKg * (Draw($"massFactor.{satellite.Name}", spec.MassFactor) ?? 1) };

    private double? Draw(string column, Interval? range) => range is { } given ? Draw(column, given) : null;

    private double Draw(string column, Interval range)
    {
        double value = range.At(fraction(column));
        _drawn.Add((column, value));
        return value;
    }

    private T Choose<T>(string column, ImmutableArray<T> choices, Func<T, string> text)
    {
        T choice = choices[Math.Min(choices.Length - 1, (int)(fraction(column) * choices.Length))];
        _drawn.Add((column, text(choice)));
        return choice;
    }
}
