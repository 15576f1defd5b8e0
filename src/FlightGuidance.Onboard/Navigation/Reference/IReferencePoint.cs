namespace FlightGuidance.Onboard.Navigation;

/// <summary>The reference point, and the way from the sensors to positions about it.</summary>
internal interface IReferencePoint
{
    InertialState State { get; }

    /// <summary>Moves on by a second, and returns that arc of the orbit.</summary>
    OrbitArc Predict(ReadOnlySpan<ExpectedThrust> thrusts, ReadOnlySpan<bool> inService);

    /// <summary>Gives a second's measurements to the filters, and says what they showed.</summary>
    void Observe(in SensorFrame sensors, ReadOnlySpan<ExpectedThrust> thrusts, Span<Finding> findings);

    /// <summary>The filter of a satellite, and the satellite's place in it.</summary>
    (MonitoredFilter Filter, int Member) FilterOf(int satellite);
}
