using System.Collections.Immutable;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>The errors of the vector from one satellite to another, over the settled part of every hold.</summary>
/// <param name="From">The first satellite.</param>
/// <param name="To">The second satellite.</param>
/// <param name="ControlErrorM">The greatest length of the true vector less that between the two slots.</param>
/// <param name="ControlRmsM">The root mean square of that length.</param>
/// <param name="KnowledgeErrorM">The greatest length of the estimated vector less the true one; null with no estimates.</param>
/// <param name="KnowledgeRmsM">The root mean square of that length.</param>
internal sealed record BaselineSummary(
    string From, string To, double ControlErrorM, double ControlRmsM, double? KnowledgeErrorM, double? KnowledgeRmsM);

/// <summary>Measures, at every tick, how well formations are held. A formation that is kept in a window is not held.</summary>
internal sealed class HoldMonitor(RunState run, WindowMonitor windows, IHoldComparison comparison) : IRunMonitor
{
    private readonly RequirementSpec _limits = run.Scenario.Requirements;
    private readonly Vector3D?[] _slotErrorsM = new Vector3D?[run.Scenario.Satellites.Length];
    private readonly Vector3D?[] _estimateErrorsM = new Vector3D?[run.Scenario.Satellites.Length];
    private readonly PairErrors _control = new(run.Scenario.Satellites.Length);
    private readonly PairErrors _knowledge = new(run.Scenario.Satellites.Length);
    private long? _holdStartTick;

    /// <summary>True if a formation was held, even if never for as long as it may take to settle.</summary>
    public bool HasHeld { get; private set; }

    /// <summary>The greatest distance of a satellite from its slot in a settled hold; null if there was no such hold.</summary>
    public double? WorstErrorM { get; private set; }

    /// <summary>
    /// The longest time from the start of a hold to the last second in which it broke a hold or baseline requirement. Null if
    /// there is no such requirement, or no hold.
    /// </summary>
    public double? SettlingTimeS { get; private set; }

    public ImmutableArray<BaselineSummary> Baselines() =>
    [
        .. from first in run.Scenario.Satellites.Index()
           from second in run.Scenario.Satellites.Index().Skip(first.Index + 1)
           let control = _control.Of(first.Index, second.Index)
           let knowledge = _knowledge.Of(first.Index, second.Index)
           where control is not null
           select new BaselineSummary(
               first.Item.Name, second.Item.Name, control.Value.WorstM, control.Value.RmsM, knowledge?.WorstM, knowledge?.RmsM),
    ];

    public void OnCommands(long tick, in CommandFrame commands)
    {
        if (windows.IsKeeping || !comparison.TryCompare(run.Mode, _slotErrorsM, _estimateErrorsM))
        {
            _holdStartTick = null;
            return;
        }

        HasHeld = true;
        double heldS = tick - (_holdStartTick ??= tick);
        double errorM = 0;
        foreach (Vector3D? error in _slotErrorsM)
        {
            errorM = Math.Max(errorM, error?.Length ?? 0);
        }

        if (_limits.HoldPositionM is not null || _limits.BaselineErrorM is not null)
        {
            bool isOutside = errorM > _limits.HoldPositionM
                || (_limits.BaselineErrorM is { } limitM && PairErrors.GreatestDifferenceM(_slotErrorsM) > limitM);
            SettlingTimeS = Math.Max(SettlingTimeS ?? 0, isOutside ? heldS + 1 : 0);
        }

        if (heldS >= _limits.SettleS)
        {
            WorstErrorM = Math.Max(WorstErrorM ?? 0, errorM);
            _control.Add(_slotErrorsM);
            _knowledge.Add(_estimateErrorsM);
        }
    }
}
