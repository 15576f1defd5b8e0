namespace FlightGuidance.Onboard.Model;

/// <summary>
/// How the hold answers while the thrusters' tilt is still being learnt. A tilted thruster pushes radially, and with no radial
/// thruster the remedy is a swing along track. A quadratic cost makes that swing brief and twice as large as it need be.
/// </summary>
/// <param name="Stiffness">
/// Errors along track count this many times, and radial ones half as many, so the answer comes sooner.
/// </param>
/// <param name="DiscountPerRad">Later errors count less by this, which flattens the swing. At √3 / 2 it would never end.</param>
internal readonly record struct HoldGainSchedule(double Stiffness, double DiscountPerRad)
{
    public static HoldGainSchedule Steady => new(1, 0);

    /// <summary>
    /// The stiffness costs fuel, so it goes once the tilt is known. The discount goes last, since a swing that is ended in haste
    /// first grows.
    /// </summary>
    public static HoldGainSchedule After(double orbitsFlown) => orbitsFlown switch
    {
        < 0.2 => new(15, 0.8),
        < 0.35 => new(8, 0.75),
        < 0.5 => new(3, 0.7),
        < 1.5 => new(1, 0.6),
        _ => Steady,
    };
}
