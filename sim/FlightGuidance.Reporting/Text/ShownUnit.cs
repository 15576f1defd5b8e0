namespace FlightGuidance.Reporting.Text;

/// <summary>A unit in which figures up to some size are easy to read.</summary>
/// <param name="Factor">The number of these units in one SI unit.</param>
/// <param name="Name">Its symbol.</param>
internal readonly record struct ShownUnit(double Factor, string Name)
{
    public static ShownUnit OfThrust(double newtons) =>
        newtons == 0 ? new(1e3, "mN") : Fitting(newtons, new(1e6, "µN"), new(1e3, "mN"), new(1, "N"), new(1e-3, "kN"));

    public static ShownUnit OfMass(double kilograms) =>
        kilograms == 0 ? new(1e3, "g") : Fitting(kilograms, new(1e6, "mg"), new(1e3, "g"), new(1, "kg"));

    public static ShownUnit OfDeltaV(double metresPerSecond) => Fitting(metresPerSecond, new(100, "cm/s"), new(1, "m/s"));

    public static ShownUnit OfSpeed(double metresPerSecond) => Fitting(metresPerSecond, new(1e3, "mm/s"), new(1, "m/s"));

    /// <summary>For a length that should be small.</summary>
    public static ShownUnit OfError(double metres) => Fitting(metres, new(100, "cm"), new(1, "m"), new(1e-3, "km"));

    public static ShownUnit OfBytes(double bytes) =>
        Fitting(bytes, new(1e-3, "kB"), new(1e-6, "MB"), new(1e-9, "GB"), new(1e-12, "TB"));

    /// <summary>The first of the units, which go from small to large, that needs at most three digits.</summary>
    public static ShownUnit Fitting(double size, params ShownUnit[] units) =>
        units.FirstOrDefault(unit => Math.Abs(size) * unit.Factor < 1000, units[^1]);

    public string Text(double value, string format) => Wording.Number(Factor * value, format, Name);
}
