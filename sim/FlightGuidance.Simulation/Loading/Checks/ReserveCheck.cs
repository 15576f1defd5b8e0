using System.Text.RegularExpressions;
using FlightGuidance.Simulation.Loading.Source;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Loading.Checks;

/// <summary>
/// Checks each reserve of a budget by loading it as a scenario, so that its faults and orders meet every check that the
/// scenario's own do.
/// </summary>
internal static partial class ReserveCheck
{
    /// <param name="scenario">Complete and valid in all else.</param>
    /// <param name="reload">Writes a scenario and loads it again.</param>
    /// <param name="diagnostics">Where a refusal goes.</param>
    public static Scenario Complete(Scenario scenario, Func<Scenario, Scenario> reload, LoadDiagnostics diagnostics)
    {
        if (scenario.Budget is not { } budget)
        {
            return scenario;
        }

        HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);
        return scenario with { Budget = budget with { Reserves = [.. budget.Reserves.Select(Complete)] } };

        ReserveSpec Complete(ReserveSpec reserve, int index)
        {
            string path = $"budget.reserves[{index}]";
            if (!names.Add(reserve.Name))
            {
                diagnostics.AddError($"{path}.name", $"duplicate name {UserText.Quote(reserve.Name)}.");
            }

            if (reserve.Faults.Select(fault => fault.AtS).Concat(reserve.Orders.Select(order => order.AtS))
                .Any(atS => atS >= reserve.DurationS))
            {
                diagnostics.AddError($"{path}.durationS", "a fault or an order of this reserve comes after its end.");
            }

            try
            {
                Scenario loaded = reload(reserve.ToScenario(scenario));
                return reserve with { Faults = loaded.Faults, Orders = loaded.Orders };
            }
            catch (BadInputException refusal)
            {
                foreach (Match error in ErrorLine().Matches(refusal.Message))
                {
                    string key = error.Groups["key"].Value;
                    bool isOwnKey = key.Split('[')[0] is "faults" or "orders";
                    diagnostics.AddError(
                        isOwnKey ? $"{path}.{key}" : path, (isOwnKey ? "" : $"{key}: ") + error.Groups["message"]);
                }

                return reserve;
            }
        }
    }

    [GeneratedRegex("^scenario: (line [0-9]+: )?(?<key>[^:\n]*): (?<message>.*)$", RegexOptions.Multiline)]
    private static partial Regex ErrorLine();
}
