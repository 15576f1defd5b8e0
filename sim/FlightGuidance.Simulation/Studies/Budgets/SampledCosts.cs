using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;
using MathNet.Numerics.Statistics;

namespace FlightGuidance.Simulation.Studies.Budgets;

/// <summary>
/// The costs of a long life, by stratified sampling. Phases that are alike form a kind. The time that a kind spans is cut into
/// periods, and one flight stands for all of a kind's phases in a period. It is flown at the masses of that period, on the date
/// whose drag is nearest to the period's mean.
/// </summary>
internal sealed class SampledCosts : IPhaseCosts
{
    // The dates at which a formation is flown if it is held or kept for the whole life, and those of a manoeuvre that repeats.
    private const int HoldDates = 8;
    private const int KeepDates = 3;
    private const int ManoeuvreDates = 3;

    /// <summary>What no spread between samples shows: each starts afresh, where a real flight carries its filters on.</summary>
    private const double LeastError = 0.01;

    private readonly Scenario _life;
    private readonly LifeOrbit _orbit;
    private readonly BudgetFlights _flights;
    private readonly double _periodS;
    private readonly Dictionary<PhaseKind, LifePhase[]> _phasesByKind;
    private readonly Dictionary<PhaseKind, double> _stayLengthsS = [];
    private readonly Dictionary<SampleKey, Sample> _samples = [];

    // For each satellite, the satellite whose slot it has.
    private int[] _slots;

    public SampledCosts(Scenario life, LifePhase[] phases, LifeOrbit orbit, BudgetFlights flights)
    {
        (_life, _orbit, _flights, _periodS) = (life, orbit, flights, life.OrbitPeriodS());
        _phasesByKind = phases.GroupBy(KindOf).ToDictionary(group => group.Key, group => group.ToArray());
        _slots = [.. Enumerable.Range(0, life.Satellites.Length)];
    }

    /// <summary>
    /// A hold's cost repeats every orbit. Keeping burns now and then, and first has to drift across its window.
    /// </summary>
    public static (double First, double Longest) SteadySpanS(AfterArrival afterArrival, double periodS) =>
        afterArrival == AfterArrival.Keep ? (30 * periodS, 480 * periodS) : (5 * periodS, 20 * periodS);

    public double[] DeltaVMps(LifePhase phase, double fromS, double toS, PropellantLedger ledger)
    {
        double[] deltaVMps = new double[_slots.Length];
        if (phase is { Command: null, Formation.AfterArrival: AfterArrival.Drift } || !_life.Guidance.Enabled)
        {
            return deltaVMps;
        }

        Sample sample = SampleFor(phase, phase.Command is null ? fromS : phase.StartS, ledger);
        for (int satellite = 0; satellite < deltaVMps.Length; satellite++)
        {
            deltaVMps[satellite] = sample.Flight.Curve.BetweenMps(
                satellite, sample.LeadS + (fromS - phase.StartS), sample.LeadS + (toS - phase.StartS));
            sample.ChargedMps[satellite] += deltaVMps[satellite];
        }

        return deltaVMps;
    }

    /// <summary>For each kind, twice the standard error of its samples' mean rate, and the least error on top.</summary>
    public double SamplingErrorMps(int satellite) => _samples.GroupBy(entry => entry.Key with { Period = 0 }).Sum(kind =>
    {
        DeltaVCurve[] curves = [.. kind.Select(entry => entry.Value.Flight.Curve)];
        double[] ratesMps2 = Array.ConvertAll(curves, curve => curve.SteadyRateMps2(satellite));
        double spreadMps2 = double.Hypot(
            curves.Length > 1 ? ratesMps2.StandardDeviation() : 0,
            kind.Key.Kind.Command is null ? curves.Average(curve => curve.UnsteadinessMps2(satellite)) : 0);
        double relative = ratesMps2.Average() > 0 ? 2 * spreadMps2 / Math.Sqrt(curves.Length) / ratesMps2.Average() : 0;
        return (relative + LeastError) * kind.Sum(entry => entry.Value.ChargedMps[satellite]);
    });

    /// <summary>After a drift, where a manoeuvre starts from depends on how long the drift has lasted.</summary>
    private static PhaseKind KindOf(LifePhase phase) => phase.Command is not { } command
        ? new(phase.Formation.Name, null, 0)
        : new(
            phase.Formation.Name,
            command with { AtS = 0, UplinkAtS = command.UplinkAtS is { } atS
                ? Math.Round(atS - command.AtS)
                : null, Series = null },
            phase.Formation.AfterArrival == AfterArrival.Drift ? Math.Round(phase.StartS - phase.ArrivedAtS) : 0);

    private Sample SampleFor(LifePhase phase, double timeS, PropellantLedger ledger)
    {
        PhaseKind kind = KindOf(phase);
        LifePhase[] alike = _phasesByKind[kind];
        double firstS = alike[0].StartS;
        double lengthS = (alike[^1].EndS - firstS) / DatesOf(kind, alike);
        int period = (int)Math.Min((timeS - firstS) / lengthS, DatesOf(kind, alike) - 1);
        SampleKey key = new(kind, period, string.Join(',', _slots));
        if (!_samples.TryGetValue(key, out Sample? sample))
        {
            (double fromS, double toS) = (firstS + (period * lengthS), firstS + ((period + 1) * lengthS));
            _samples[key] = sample = phase.Command is null
                ? FlyStay(phase, kind, fromS, toS, ledger)
                : FlyManoeuvre(
                    Array.FindAll(alike, each => each == phase || (each.StartS >= fromS && each.StartS < toS)), ledger);
        }

        return sample;
    }

    private int DatesOf(PhaseKind kind, LifePhase[] alike)
    {
        if (kind.Command is not null)
        {
            return Math.Min(alike.Length, ManoeuvreDates);
        }

        if (!_stayLengthsS.TryGetValue(kind, out double totalS))
        {
            _stayLengthsS[kind] = totalS = alike.Sum(phase => phase.LengthS);
        }

        // In proportion to the share of the life, but two if the stay recurs, so that there is a spread to judge the error by.
        int most = alike[0].Formation.AfterArrival == AfterArrival.Keep ? KeepDates : HoldDates;
        return Math.Max(Math.Min(alike.Length, 2), (int)Math.Round(most * totalS / _orbit.EndS));
    }

    private Sample FlyStay(LifePhase phase, PhaseKind kind, double fromS, double toS, PropellantLedger ledger)
    {
        // The first sample of a kind finds how long the rate takes to become steady, and the others fly as long.
        double longestStayS = _phasesByKind[kind].Max(each => each.LengthS);
        (double First, double Longest) spanS = _samples.FirstOrDefault(entry => entry.Key.Kind == kind).Value is { } earlier
            ? (earlier.Flight.Curve.EndS, earlier.Flight.Curve.EndS)
            : SteadySpanS(phase.Formation.AfterArrival, _periodS);
        double flownS = Math.Min(spanS.First, longestStayS);
        double meanPa = _orbit.MeanPressurePa(fromS, toS);
        double startS = _orbit.Pieces(fromS, toS).Select(piece => Math.Floor(piece.FromS))
            .Where((candidateS, index) => index == 0 || candidateS + flownS <= toS)
            .MinBy(candidateS => (
                Math.Abs(_orbit.MeanPressurePa(candidateS, candidateS + flownS) - meanPa),
                Math.Abs(candidateS - ((fromS + toS) / 2))));
        Scenario scenario = Excerpt(startS, phase.Formation, ledger) with { DurationS = longestStayS };
        return new(_flights.FlyUntilSteady(phase.Item, startS, scenario, 0, spanS), 0, new double[_slots.Length]);
    }

    private Sample FlyManoeuvre(LifePhase[] occurrences, PropellantLedger ledger)
    {
        double[] pressuresPa = Array.ConvertAll(occurrences, each => _orbit.MeanPressurePa(each.StartS, each.EndS));
        double meanPa = pressuresPa.Average();
        LifePhase phase = occurrences[Enumerable.Range(0, occurrences.Length)
            .MinBy(index => (Math.Abs(pressuresPa[index] - meanPa), Math.Abs(index - (occurrences.Length / 2))))];

        // An orbit of the stay before lets the filters settle. Only whole orbits are left out, so moving slots keep their phase.
        double stayS = phase.StartS - phase.ArrivedAtS;
        double leadS = phase.Formation.AfterArrival == AfterArrival.Drift || stayS < 2 * _periodS
            ? stayS
            : Math.Round(_periodS + (stayS % _periodS));
        double startS = phase.StartS - leadS;
        CommandSpec command = phase.Command! with
        {
            AtS = leadS,
            UplinkAtS = phase.Command.UplinkAtS is { } uplinkS ? Math.Clamp(uplinkS - startS, 0, leadS) : null,
        };
        double lengthS = command.DurationS!.Value;
        Scenario scenario = Excerpt(startS, phase.Formation, ledger) with
        {
            Commands = [command],
            DurationS = leadS + lengthS,
            NoThrustWindows = [.. _life.NoThrustWindows
                .Where(window => window.EndS > startS && window.StartS < phase.EndS)
                .Select(window => window with { StartS = Math.Max(0, window.StartS - startS), EndS = window.EndS - startS })],
        };
        IEnumerable<double> timesS = Enumerable.Range(0, 8).Select(eighth => leadS + (eighth * lengthS / 8));
        return new(_flights.Fly(phase.Item, startS, scenario, timesS, leadS), leadS, new double[_slots.Length]);
    }

    /// <summary>The life from a later date on, in a formation, with no commands.</summary>
    private Scenario Excerpt(double startS, FormationSpec formation, PropellantLedger ledger)
    {
        // The ledger stands near the start of the sample's period. Its mean rate so far carries the masses on to the date.
        double stretch = ledger.TimeS > _periodS ? Math.Min(startS / ledger.TimeS, 3) : 1;
        double[] usedKg =
            [.. _slots.Select((_, satellite) => ledger.PropellantForKg(satellite, stretch * ledger.DeltaVMps(satellite)))];
        return _life.WithTanksToppedUp(usedKg) with
        {
            Epoch = _life.Epoch.Plus(startS),
            ReferenceOrbit = _orbit.At(startS),
            InitialFormation = formation.Name,
            Commands = [],
            NoThrustWindows = [],
        };
    }

    private sealed record PhaseKind(string Formation, CommandSpec? Command, double DriftS);

    private sealed record SampleKey(PhaseKind Kind, int Period, string Slots);

    /// <summary>A flight, the time in it at which the phase starts, and what has been charged on its word.</summary>
    private sealed record Sample(BudgetFlight Flight, double LeadS, double[] ChargedMps);
}
