namespace FlightGuidance.Simulation.World.Hardware;

/// <summary>What the thrusters of one body axis delivered in one direction, or a steered one, from one time to another.</summary>
/// <param name="Axis">The body axis, or <see cref="Steered"/>.</param>
/// <param name="StartS">When the thrust began.</param>
/// <param name="EndS">When it ended.</param>
/// <param name="ImpulseNs">Negative against the axis.</param>
/// <param name="DeltaVMps">Its part of the satellite's delta-v.</param>
/// <param name="PropellantKg">Its part of the propellant.</param>
internal readonly record struct Firing(
    int Axis, double StartS, double EndS, double ImpulseNs, double DeltaVMps, double PropellantKg)
{
    public const int Steered = 3;

    public string AxisName => Axis switch { 0 => "x", 1 => "y", 2 => "z", _ => "steered" };

    public double MeanThrustN => ImpulseNs / (EndS - StartS);

    /// <param name="share">The fraction of the firing for which there was propellant.</param>
    /// <param name="deltaVMpsPerKg">The delta-v for each kilogram of propellant that the whole firing would burn.</param>
    public Firing ScaledToPropellant(double share, double deltaVMpsPerKg) =>
        new(Axis, StartS, EndS, share * ImpulseNs, deltaVMpsPerKg * PropellantKg, share * PropellantKg);

    /// <summary>
    /// True if the next firing pushes the same way, and starts within <paramref name="longestPauseS"/> of this one's end.
    /// </summary>
    public bool IsContinuedBy(in Firing next, double longestPauseS) =>
        next.StartS - EndS <= longestPauseS && next.ImpulseNs * ImpulseNs >= 0;

    public Firing JoinedWith(in Firing next) =>
        new(Axis, StartS, next.EndS, ImpulseNs + next.ImpulseNs, DeltaVMps + next.DeltaVMps, PropellantKg + next.PropellantKg);
}
