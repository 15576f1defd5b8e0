namespace FlightGuidance.Onboard.Navigation;

/// <summary>A new first guess at the share of its thrust that a thruster gives.</summary>
internal readonly record struct EffectivenessPrior(double Effectiveness, double Sigma);

/// <summary>
/// What one satellite's filter is to forget of its thrusters: the feedback from health. The default is nothing.
/// </summary>
/// <param name="X">A new guess for the body x thruster.</param>
/// <param name="Y">A new guess for the body y thruster.</param>
/// <param name="Z">A new guess for the body z thruster.</param>
/// <param name="WanderSigma">How far every effectiveness may have changed besides.</param>
internal readonly record struct FilterReset(
    EffectivenessPrior? X, EffectivenessPrior? Y, EffectivenessPrior? Z, double WanderSigma)
{
    public bool IsEmpty => X is null && Y is null && Z is null && WanderSigma == 0;

    public EffectivenessPrior? this[int axis] => axis == 0 ? X : axis == 1 ? Y : Z;

    public FilterReset With(BodyAxes axes, EffectivenessPrior guess) =>
        new(axes.Has(0) ? guess : X, axes.Has(1) ? guess : Y, axes.Has(2) ? guess : Z, WanderSigma);
}
