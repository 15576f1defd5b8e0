using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;
using MathNet.Numerics.Statistics;

namespace FlightGuidance.Simulation.Studies.Budgets;

/// <summary>
/// The costs of a long life, by stratified sampling. Phases that are alike form a kind. The time that a kind spans is cut into
/// <see cref="Strata"/>, and one flight stands for all of a kind's phases in a stratum. It is flown on the date whose drag is
/// nearest to the stratum's mean, at the masses of that date.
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
    private readonly Dictionary<PhaseKind, (LifePhase[] Phases, Strata Strata)> _kinds;
    private readonly Dictionary<SampleKey, Sample> _samples = [];

    private readonly bool _choosesSlots;
    private readonly bool _choosesByPropellant;

    // For each satellite, the satellite whose slot it has.
    private int[] _slots;

    // The flight that stands for the manoeuvre under way.
    private Sample? _manoeuvre;

    public SampledCosts(Scenario life, LifePhase[] phases, LifeOrbit orbit, BudgetFlights flights)
    {
        (_life, _orbit, _flights, _periodS) = (life, orbit, flights, life.OrbitPeriodS());
        _slots = [.. Enumerable.Range(0, life.Satellites.Length)];
        _choosesSlots = life.Commands.Any(command => command.Assign == SlotAssignment.Cheapest);
        _choosesByPropellant = life.ChoosesByPropellant();
        _kinds = phases.GroupBy(KindOf).ToDictionary(group => group.Key, group => (group.ToArray(), StrataOf([.. group])));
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

        if (phase.Command is not null && fromS == phase.StartS)
        {
            _manoeuvre = SampleFor(phase, fromS, ledger);
            _slots = SlotsAfter(_manoeuvre.Flight);
        }

        Sample sample = phase.Command is null ? SampleFor(phase, fromS, ledger) : _manoeuvre!;
        for (int satellite = 0; satellite < deltaVMps.Length; satellite++)
        {
            deltaVMps[satellite] = sample.Flight.Curve.BetweenMps(
                satellite, sample.LeadS + (fromS - phase.StartS), sample.LeadS + (toS - phase.StartS));
            if (sample.Deferred?[satellite] is var (rateMps2, afterS))
            {
                deltaVMps[satellite] += rateMps2 * Math.Max(0, toS - Math.Max(fromS, phase.StartS + afterS));
            }

            sample.ChargedMps[satellite] += deltaVMps[satellite];
        }

        return deltaVMps;
    }

    /// <summary>For each kind, twice the standard error of its samples' mean rate, and the least error on top.</summary>
    public double SamplingErrorMps(int satellite) => _samples.GroupBy(entry => entry.Key with { Stratum = 0 }).Sum(kind =>
    {
        BudgetFlight[] flights = [.. kind.Select(entry => entry.Value.Flight)];
        double[] ratesMps2 = Array.ConvertAll(flights, flight => flight.Curve.SteadyRateMps2(satellite));
        double[] pressuresPa =
            Array.ConvertAll(flights, flight => _orbit.MeanPressurePa(flight.StartS, flight.StartS + flight.Curve.EndS));
        double spreadMps2 = double.Hypot(
            UnexplainedSpread(ratesMps2, pressuresPa),
            kind.Key.Kind.Command is null ? flights.Average(flight => flight.Curve.UnsteadinessMps2(satellite)) : 0);
        double relative = ratesMps2.Average() > 0 ? 2 * spreadMps2 / Math.Sqrt(flights.Length) / ratesMps2.Average() : 0;
        return (relative + LeastError) * kind.Sum(entry => entry.Value.ChargedMps[satellite]);
    });

    /// <summary>The standard deviation of the rates about a straight line in the drag, which the strata already follow.</summary>
    private static double UnexplainedSpread(double[] rates, double[] pressuresPa)
    {
        int count = rates.Length;
        double correlation = count > 2 ? Correlation.Pearson(rates, pressuresPa) : double.NaN;
        return count < 2 ? 0
            : double.IsFinite(correlation)
                ? rates.StandardDeviation() * Math.Sqrt(Math.Max(0, 1 - (correlation * correlation)) * (count - 1) / (count - 2))
                : rates.StandardDeviation();
    }

    /// <summary>After a drift, where a manoeuvre starts from depends on how long the drift has lasted.</summary>
    private static PhaseKind KindOf(LifePhase phase) => phase.Command is not { } command
        ? new(phase.Formation.Name, null, 0)
        : new(
            phase.Formation.Name,
            command with
            {
                AtS = 0,
                UplinkAtS = command.UplinkAtS is { } atS
                ? Math.Round(atS - command.AtS)
                : null,
                Series = null
            },
            phase.Formation.AfterArrival == AfterArrival.Drift ? Math.Round(phase.StartS - phase.ArrivedAtS) : 0);

    private int[] SlotsAfter(BudgetFlight flight) => [.. _life.Satellites.Select((satellite, index) =>
        flight.Summary.Manoeuvres[0].Assignment?.GetValueOrDefault(satellite.Name) is { } slot
            ? _life.SatelliteIndex(slot)
            : index)];

    /// <summary>
    /// The order of the tanks' levels, and their spread to a factor of two. Alike states lead to the same choice.
    /// </summary>
    private string TankState(PropellantLedger ledger)
    {
        double[] leftKg = [.. _life.Satellites.Select((each, index) => (each.PropellantKg ?? 0) - ledger.PropellantKg(index))];
        return $"{string.Join(',', _slots.Select((_, index) => index).OrderBy(index => leftKg[index]))};"
            + Math.ILogB(leftKg.Max() - leftKg.Min());
    }

    private Sample SampleFor(LifePhase phase, double timeS, PropellantLedger ledger)
    {
        PhaseKind kind = KindOf(phase);
        (LifePhase[] alike, Strata strata) = _kinds[kind];
        int stratum = strata.At(timeS);
        bool readsTanks = _choosesByPropellant && phase.Command?.Assign == SlotAssignment.Cheapest;
        SampleKey key = new(kind, stratum, string.Join(',', _slots), readsTanks ? TankState(ledger) : null);
        if (!_samples.TryGetValue(key, out Sample? sample))
        {
            _samples[key] = sample = phase.Command is null
                ? FlyStay(phase, kind, lengthS => strata.TypicalStartS(stratum, lengthS), ledger)
                : FlyManoeuvre(Array.FindAll(alike, each => strata.At(each.StartS) == stratum), ledger);
        }

        return sample;
    }

    /// <param name="alike">The phases of one kind.</param>
    /// <param name="lengthening">How many times longer than usual a flight of the kind has to be.</param>
    private Strata StrataOf(LifePhase[] alike, double lengthening = 1)
    {
        // Where slots are chosen, each assignment is flown apart, which gives more dates by itself.
        bool isKept = alike[0] is { Command: null, Formation.AfterArrival: AfterArrival.Keep };
        double datesOfWholeLife = isKept || _choosesSlots ? KeepDates : Math.Max(2, HoldDates / lengthening);
        double share = alike.Sum(phase => phase.LengthS) / _orbit.EndS;

        // A stay has dates in proportion to its share of the life, but two if it recurs, for a spread to judge the error by.
        int count = alike[0].Command is not null
            ? Math.Min(alike.Length, _choosesSlots ? 1 : ManoeuvreDates)
            : Math.Max(Math.Min(alike.Length, 2), (int)Math.Round(share * datesOfWholeLife));

        // One burn of keeping can serve both the drag and the eccentricity vector, so its cost is like the greater of the two.
        return new(_orbit, (alike[0].StartS, alike[^1].EndS), count, byDrag: isKept);
    }

    private Sample FlyStay(LifePhase phase, PhaseKind kind, Func<double, double> startOfLengthS, PropellantLedger ledger)
    {
        // The first sample of a kind finds how long the rate takes to become steady, and the others fly as long.
        double longestStayS = _kinds[kind].Phases.Max(each => each.LengthS);
        (double First, double Longest) spanS = _samples.FirstOrDefault(entry => entry.Key.Kind == kind).Value is { } earlier
            ? (earlier.Flight.Curve.EndS, earlier.Flight.Curve.EndS)
            : SteadySpanS(phase.Formation.AfterArrival, _periodS);
        BudgetFlight flight = _flights.FlyUntilSteady(phase.Item, longestStayS, 0, spanS, lengthS =>
        {
            double startS = startOfLengthS(lengthS);
            return (startS, Excerpt(startS, phase.Formation, ledger));
        });

        // A hold that needs longer flights gets fewer of them. This first flight stays with the first stratum.
        if (flight.Curve.EndS / spanS.First is > 1.5 and var lengthening)
        {
            _kinds[kind] = (_kinds[kind].Phases, StrataOf(_kinds[kind].Phases, lengthening));
        }

        return new(flight, 0, new double[_slots.Length])
        {
            Deferred = phase.Formation is { AfterArrival: AfterArrival.Keep, Window: { } window }
                ? [.. _slots.Select((_, satellite) => flight.Drift.DeferredCost(satellite, window))]
                : null,
        };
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

        // A choice of slots by propellant weighs the hold that follows, so flight code must know when that hold ends.
        IEnumerable<CommandSpec> next = _life.Commands
            .Where(later => later.AtS > phase.StartS && later.UplinkAtS is null)
            .Take(_choosesByPropellant ? 1 : 0)
            .Select(later => later with { AtS = later.AtS - startS });
        Scenario scenario = Excerpt(startS, phase.Formation, ledger) with
        {
            Commands = [command, .. next],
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
        // The ledger stands where the stratum is first needed. Its mean rate so far carries the masses towards the date,
        // but not far, since the rate may be that of one manoeuvre.
        double stretch = ledger.TimeS >= _orbit.SliceS && !_choosesByPropellant ? Math.Min(startS / ledger.TimeS, 3) : 1;
        double[] usedKg =
            [.. _slots.Select((_, satellite) => ledger.PropellantForKg(satellite, stretch * ledger.DeltaVMps(satellite)))];
        bool isAsNamed = _slots.Index().All(each => each.Item == each.Index);
        FormationSpec assigned = isAsNamed ? formation : formation with
        {
            Name = $"{formation.Name} (as assigned)",
            Slots = [.. _slots.Select((slot, index) => formation.Slots[slot] with { Satellite = _life.Satellites[index].Name })],
        };
        Scenario lighter = _life.WithTanksToppedUp(usedKg);
        return lighter with
        {
            // A wrong orbit on board is an error of the start, which flight code has long corrected by a later date.
            Onboard = startS == 0 ? lighter.Onboard : lighter.Onboard with { ReferenceOrbit = null },
            Formations = isAsNamed ? _life.Formations : _life.Formations.Add(assigned),
            Epoch = _life.Epoch.Plus(startS),
            ReferenceOrbit = _orbit.At(startS),
            InitialFormation = assigned.Name,
            Commands = [],
            NoThrustWindows = [],
        };
    }

    private sealed record PhaseKind(string Formation, CommandSpec? Command, double DriftS);

    private sealed record SampleKey(PhaseKind Kind, int Stratum, string Slots, string? TankState);

    /// <summary>A flight, the time in it at which the phase starts, and what has been charged on its word.</summary>
    private sealed record Sample(BudgetFlight Flight, double LeadS, double[] ChargedMps)
    {
        /// <summary>For keeping, each satellite's <see cref="InclinationDrift.DeferredCost"/>.</summary>
        public (double RateMps2, double FromS)[]? Deferred { get; init; }
    }
}
