using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Optimization;

/// <summary>
/// A constraint whose slack is Costate · (origin state of Plus − that of Minus, at Step) less a constant. The slack of a
/// fuel row is instead the cap less the weighted fuel of Plus. An exact penalty bounds the multiplier.
/// </summary>
/// <param name="Id">Its number in <see cref="RowCatalogue"/>.</param>
/// <param name="Plus">The satellite whose state counts positively.</param>
/// <param name="Minus">The satellite whose state counts negatively, or -1 for none.</param>
/// <param name="Step">Only earlier controls act on the row.</param>
/// <param name="Costate">The row's direction, carried back to step 0.</param>
/// <param name="FuelWeight">Zero for all but fuel rows.</param>
/// <param name="LeastMultiplier">Zero for an inequality.</param>
/// <param name="Penalty">The greatest multiplier; zero if the row is absent.</param>
internal readonly record struct Row(
    int Id,
    int Plus,
    int Minus,
    int Step,
    Vector6 Costate,
    double FuelWeight,
    double LeastMultiplier,
    double Penalty)
{
    /// <summary>The costate that applies to Minus, which differs only if the satellites have dynamics of their own.</summary>
    public Vector6 MinusCostate { get; init; } = Costate;
}
