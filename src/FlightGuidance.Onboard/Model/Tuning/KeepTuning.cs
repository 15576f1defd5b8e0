namespace FlightGuidance.Onboard.Model;

/// <summary>The constants of keeping a formation in a window. A share is a fraction of the window's half-width.</summary>
internal static class KeepTuning
{
    /// <summary>A burn that is spread over such a step loses under 1% of its effect.</summary>
    public const int StepsPerOrbit = 32;

    /// <summary>One orbit is flown. The others show the drift that it leaves behind.</summary>
    public const int Steps = 3 * StepsPerOrbit;

    /// <summary>In the orbits that are not flown, mean elements need a row only at every so many steps.</summary>
    public const int StepsPerLaterElementRow = 4;

    /// <summary>A position changes faster than mean elements do, and needs rows more often.</summary>
    public const int StepsPerLaterPositionRow = 2;

    /// <summary>A plan stays within this share from the end of its first orbit on. The rest is left for errors.</summary>
    public const double FinalBoundShare = 0.7;

    /// <summary>
    /// A plan's bounds start at this share and narrow to the final share, so that no error has to be removed quickly.
    /// </summary>
    public const double InitialBoundShare = 0.85;

    /// <summary>A departure from the plan of this share calls for a new one before the orbit is over.</summary>
    public const double ReplanShare = 0.1;

    /// <summary>The weight of each step's mean elements in their running mean, which so spans a sixth of an orbit.</summary>
    public const double SmoothingGain = 0.2;

    /// <summary>A departure of this share cannot be noise, and is used without smoothing.</summary>
    public const double UnsmoothedShare = 0.25;

    /// <summary>The fuel that a metre outside a row is worth: several times what moving a metre in one step costs.</summary>
    public const double Penalty = 30;

    /// <summary>The thrust that plans count on. The rest makes up for a weak thruster.</summary>
    public const double ThrustShare = 0.9;

    /// <summary>Plans keep this share of the keep-out clear beyond its margin, since they are flown without feedback.</summary>
    public const double OpenLoopMarginShare = 0.1;

    /// <summary>The keep-out is forecast this far ahead, which leaves a guard leg time to act.</summary>
    public const int ForecastSteps = StepsPerOrbit / 4;

    /// <summary>A solve that the budget holds up is waited for this long, which is half of the forecast.</summary>
    public const int MostSolveWaitSteps = ForecastSteps / 2;

    /// <summary>The change of position by which the window's coordinates are differentiated.</summary>
    public const double FiniteDifferenceM = 1;
}
