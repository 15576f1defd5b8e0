using FlightGuidance.Onboard.Guidance;
using static FlightGuidance.Onboard.Model.HealthTuning;

namespace FlightGuidance.Onboard.Executive;

/// <summary>
/// The formation to return to after a recovery, and from which the backup formation is made. It is the last formation reached.
/// The exception is a held formation that faces away from the Earth, which is only an excursion from an Earth-pointing home.
/// </summary>
internal sealed class HomeFormation
{
    private readonly FlightConfiguration _configuration;
    private readonly bool[] _held;
    private readonly double[] _holdUtilisations;
    private readonly SlotAssignment[] _assignments;

    public HomeFormation(FlightConfiguration configuration)
    {
        _configuration = configuration;
        _held = new bool[configuration.Formations.Length];
        (_holdUtilisations, _assignments) = (new double[_held.Length], new SlotAssignment[_held.Length]);
        for (int formation = 0; formation < _held.Length; formation++)
        {
            _held[formation] = HoldDemand.IsHeld(configuration, formation);
            _holdUtilisations[formation] = _held[formation] ? HoldDemand.Of(configuration, formation).Utilisation : 0;
        }

        Index = Present = configuration.InitialFormation;
    }

    public int Index { get; private set; }

    /// <summary>
    /// False if the home formation is at rest and not held, since a backup formation made from it would drift apart.
    /// </summary>
    public bool HasBackup => _held[Index] || !_configuration.Formations[Index].IsAtRest();

    /// <summary>The formation whose slots are to be regained: the last one reached, or home after a failure.</summary>
    public int Present { get; private set; }

    public double NeededEffectiveness =>
        Math.Clamp(ReturnHeadroom * _holdUtilisations[Index], LeastReturnEffectiveness, MostReturnEffectiveness);

    private bool IsOperational => _held[Index] && _configuration.Formations[Index].IsAtRest() && FacesEarth(Index);

    public bool IsHeld(int formation) => _held[formation];

    /// <summary>False for a formation that is only where the satellites happened to be at the start.</summary>
    public bool IsWorthReturningTo(int formation) => formation != _configuration.InitialFormation || _held[formation];

    /// <summary>
    /// How a formation's slots were assigned when it was last commanded. A return to it assigns them in the same way.
    /// </summary>
    public SlotAssignment AssignmentOf(int formation) => _assignments[formation];

    public void NoteAssignment(in Manoeuvre command) => _assignments[command.Formation] = command.Assignment;

    public void ReturnHome() => Present = Index;

    public void OnArrival(int formation) =>
        (Index, Present) = (IsOperational && _held[formation] && !FacesEarth(formation) ? Index : formation, formation);

    public void OnCommandAbandoned(int formation) => Index = IsOperational ? Index : formation;

    private bool FacesEarth(int formation) => _configuration.Formations[formation].Attitude == Attitude.EarthPointing;
}
