using System.Text.Json.Nodes;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;
using MathNet.Numerics.Distributions;

namespace FlightGuidance.Simulation.Studies.Campaigns.Design;

/// <summary>
/// Applies <c>dispersions.values</c>. The draws are written into the scenario's JSON, which is then loaded again, so a dispersed
/// scenario meets every check that a written one does.
/// </summary>
internal sealed class ValueDispersion
{
    // A normal draw has no ends, and the campaign checks its extreme runs before it starts. This cuts off 6 draws in 10 million.
    private const double GreatestSigmas = 5;

    private static readonly string[] FixedKeys = ["formatVersion", "seed", "dispersions", "verification"];

    private readonly string _nominalJson;
    private readonly List<(NumericKey Key, ValueDispersionSpec Spec)> _dispersed = [];

    /// <exception cref="BadInputException">A path names nothing that can be dispersed.</exception>
    public ValueDispersion(Scenario scenario)
    {
        JsonNode nominal = JsonNode.Parse(ScenarioWriter.ToJson(scenario))!;
        foreach ((int index, ValueDispersionSpec spec) in scenario.Dispersions.Values.Index())
        {
            try
            {
                _dispersed.AddRange([.. KeysOf(spec, nominal).Select(key => (key, spec))]);
            }
            catch (BadInputException problem)
            {
                throw new BadInputException(
                    $"dispersions.values[{index}], {UserText.Quote(spec.Path)}: {problem.Message}".TrimEnd(), problem);
            }
        }

        _nominalJson = ScenarioWriter.ToJson(WithDefaultsThatFollow(ToldTheNominal(scenario)));
    }

    /// <param name="fraction">Gives the draw of a column, from 0 to 1.</param>
    public (string Column, double Value)[] Draw(Func<string, double> fraction) =>
        [.. _dispersed.Select(each => (each.Key.Name, ValueOf(each.Key, each.Spec, fraction(each.Key.Name))))];

    /// <exception cref="BadInputException">With these values the scenario is not valid.</exception>
    public Scenario ScenarioWith((string Column, double Value)[] drawn)
    {
        JsonNode scenario = JsonNode.Parse(_nominalJson)!;
        foreach (((NumericKey key, _), (_, double value)) in _dispersed.Zip(drawn))
        {
            key.SetIn(scenario, value);
        }

        return ScenarioLoader.Parse(scenario.ToJsonString(new() { WriteIndented = true }));
    }

    /// <summary>
    /// Loading has filled in these defaults from other keys. They are taken out again, to follow those keys' draws.
    /// </summary>
    private static Scenario WithDefaultsThatFollow(Scenario scenario) => scenario with
    {
        DurationS =
            scenario.Commands is [.., var last] && scenario.DurationS == last.AtS + last.DurationS ? null : scenario.DurationS,
        Requirements = scenario.RequiredDistanceM == scenario.Guidance.KeepOutM
            ? scenario.Requirements with { MinDistanceM = null }
            : scenario.Requirements,
    };

    private static double ValueOf(NumericKey key, ValueDispersionSpec spec, double fraction)
    {
        double nominal = key.Value.GetValueOrDefault();
        return spec switch
        {
            // Each whole number of the range is equally likely, the two ends included.
            { Range: var (min, max) } when key.IsWhole =>
                Math.Min(Math.Floor(max), Math.Floor(Math.Ceiling(min) + (fraction * (Math.Floor(max) - Math.Ceiling(min) + 1)))),
            { Range: { } range } => range.At(fraction),
            { Factor: { } factor } => Rounded(nominal * factor.At(fraction)),
            _ => Rounded(TruncatedNormal(nominal, spec.Sigma.GetValueOrDefault(), key.Allowed, fraction)),
        };

        double Rounded(double value) => key.IsWhole ? Math.Round(value) : value;
    }

    // By inversion: x = μ + σ Φ⁻¹(Φ(a) + u (Φ(b) − Φ(a))), with a and b the standardised ends.
    private static double TruncatedNormal(double mean, double sigma, Interval allowed, double fraction)
    {
        double Cumulative(double end) => Normal.CDF(0, 1, Math.Clamp((end - mean) / sigma, -GreatestSigmas, GreatestSigmas));
        return sigma == 0 ? mean : Math.Clamp(
            Normal.InvCDF(mean, sigma, new Interval(Cumulative(allowed.Min), Cumulative(allowed.Max)).At(fraction)),
            allowed.Min,
            allowed.Max);
    }

    /// <summary>
    /// With an onboard block the draws change only the truth, so what flight code is told is written out first.
    /// </summary>
    private Scenario ToldTheNominal(Scenario scenario)
    {
        scenario = scenario.WithOnboardPinned();
        return scenario.Onboard.KnowsDispersions || !_dispersed.Any(each => each.Key.Steps is ["referenceOrbit", ..])
            ? scenario
            : scenario with { Onboard = scenario.Onboard with { ReferenceOrbit = scenario.AsToldOnboard().ReferenceOrbit } };
    }

    private NumericKey[] KeysOf(ValueDispersionSpec spec, JsonNode nominal)
    {
        NumericKey[] keys = NumericKey.AllAt(spec.Path, nominal);
        if (keys.FirstOrDefault(key => FixedKeys.Contains(key.Steps[0])) is { } fixedKey)
        {
            throw new BadInputException($"{fixedKey.Steps[0]} cannot be dispersed.");
        }

        if (keys.FirstOrDefault(key => _dispersed.Any(earlier => earlier.Key.Name == key.Name)) is { } doubled)
        {
            throw new BadInputException($"{doubled.Name} is dispersed twice.");
        }

        keys = [.. keys.Where(key => spec.Range is not null || key.Value is not null)];
        return keys.Any(key => spec.Factor is null || key.Value != 0) ? keys : throw new BadInputException(keys is []
            ? "the scenario gives this key no value to vary. Give it one, or use range."
            : "a factor would vary nothing, since the value is 0. Give it another, or use range.");
    }
}
