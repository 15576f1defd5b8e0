using System.Collections.Immutable;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Hardware;

namespace FlightGuidance.Simulation.Studies.Budgets;

/// <summary>
/// Adds up delta-v by satellite and item, and turns it into propellant by the rocket equation, at the mass of the moment. It goes
/// on past an empty tank, so that it tells how much the tank should hold.
/// </summary>
internal sealed class PropellantLedger(ImmutableArray<SatelliteSpec> satellites)
{
    private readonly double[] _deltaVMps = new double[satellites.Length];
    private readonly OrderedDictionary<string, Account> _accounts = [];

    /// <summary>The time up to which the life has been charged.</summary>
    public double TimeS { get; set; }

    public double DeltaVMps(int satellite) => _deltaVMps[satellite];

    public double PropellantKg(int satellite) => PropellantForKg(satellite, _deltaVMps[satellite]);

    public double MassKg(int satellite) => satellites[satellite].MassKg - PropellantKg(satellite);

    /// <summary>The propellant that a delta-v takes from the start of the life: m₀ (1 − exp(−Δv / c)).</summary>
    public double PropellantForKg(int satellite, double deltaVMps) =>
        satellites[satellite].MassKg * (1 - Math.Exp(-deltaVMps / ExhaustSpeedMps(satellite)));

    /// <summary>The delta-v in a satellite's whole tank, or null if the tank has no limit.</summary>
    public double? TankDeltaVMps(int satellite) => satellites[satellite].PropellantKg is { } tankKg
        ? -ExhaustSpeedMps(satellite) * Math.Log(1 - (tankKg / satellites[satellite].MassKg))
        : null;

    public void Count(string item, int times = 1) => AccountOf(item).Count += times;

    public void Charge(string item, int satellite, double deltaVMps)
    {
        Account account = AccountOf(item);
        double beforeKg = PropellantKg(satellite);
        _deltaVMps[satellite] += deltaVMps;
        account.DeltaVMps[satellite] += deltaVMps;
        account.PropellantKg[satellite] += PropellantKg(satellite) - beforeKg;
    }

    /// <summary>By satellite, and then by item in the order of first use.</summary>
    public IEnumerable<BudgetRow> Rows() => satellites.SelectMany((spec, satellite) => _accounts.Select(entry => new BudgetRow(
        spec.Name, entry.Key, entry.Value.Count, entry.Value.DeltaVMps[satellite], entry.Value.PropellantKg[satellite])));

    private double ExhaustSpeedMps(int satellite) => Propulsion.StandardGravityMps2 * satellites[satellite].SpecificImpulseS;

    private Account AccountOf(string item) => _accounts.TryGetValue(item, out Account? account)
        ? account
        : _accounts[item] = new(new double[satellites.Length], new double[satellites.Length]);

    private sealed record Account(double[] DeltaVMps, double[] PropellantKg)
    {
        public int Count { get; set; }
    }
}
