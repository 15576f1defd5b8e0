namespace FlightGuidance.Onboard.Model;

/// <summary>
/// The hold's gains while the thrusters' misalignment is still being learnt. A tilted thruster pushes radially, and with no
/// radial thruster the only remedy is a swing along track. The steady gains would make that swing brief, and twice as large as it
/// need be.
/// </summary>
/// <param name="Stiffness">
/// The weight on errors along track; radial errors get half of it. A higher weight makes the response come sooner.
/// </param>
/// <param name="DiscountPerRad">
/// The rate at which later errors are discounted, which flattens the swing. At √3 / 2 the swing would never end.
/// </param>
internal readonly record struct HoldGainSchedule(double Stiffness, double DiscountPerRad)
{
    public static HoldGainSchedule Steady => new(1, 0);

    /// <summary>
    /// The gains after some orbits of flight. The stiffness costs fuel, so it is dropped once the tilt is known. The discount is
    /// dropped last, since a swing that is ended quickly grows before it shrinks.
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
