using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>Compares the truth with the slots that are being held, and with flight code's estimates.</summary>
internal interface IHoldComparison
{
    /// <summary>False if no formation is held now. A satellite that does not count has null errors.</summary>
    /// <param name="mode">What flight code reports.</param>
    /// <param name="slotErrorsM">Receives each true position less its slot, without the part that the anchor shares.</param>
    /// <param name="estimateErrorsM">
    /// Receives each true position less its estimate. Only their differences have a meaning.
    /// </param>
    bool TryCompare(FlightMode mode, Span<Vector3D?> slotErrorsM, Span<Vector3D?> estimateErrorsM);
}
