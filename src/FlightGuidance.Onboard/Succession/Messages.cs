namespace FlightGuidance.Onboard.Succession;

/// <summary>A second in which a leader gave orders, and the computers that were there.</summary>
/// <param name="Tick">That second; -1 before the first.</param>
/// <param name="Leader">Who led.</param>
/// <param name="Voters">How many computers heard it, its own included.</param>
/// <param name="FirstVoter">The first of them.</param>
/// <param name="LastVoter">The last of them.</param>
internal readonly record struct Term(long Tick, int Leader, int Voters, int FirstVoter, int LastVoter)
{
    /// <summary>Half of a pair is no majority, so each of the two carries an escape.</summary>
    public bool IsPair => Voters == 2;
}

/// <summary>What each satellite tells the others at the start of a second. The default value is silence.</summary>
/// <param name="IsHeard">True in every one that is sent.</param>
/// <param name="HasComputer">Whether it runs the flight code.</param>
/// <param name="NextTick">The first second that its computer has not stepped.</param>
/// <param name="Term">The last one in which it had orders.</param>
/// <param name="Escape">What it has flown since then, if anything.</param>
/// <param name="FlownUntilTick">The first second of that which it has not flown.</param>
internal readonly record struct Heartbeat(
    bool IsHeard, bool HasComputer, long NextTick, Term Term, AgreedEscape? Escape, long FlownUntilTick);

/// <summary>What a leader tells one satellite.</summary>
internal readonly record struct Order(Term Term, ThrustCommand Thrust);
