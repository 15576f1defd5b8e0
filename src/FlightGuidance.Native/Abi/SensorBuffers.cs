using FlightGuidance.Protocol.Serving;

namespace FlightGuidance.Native.Abi;

/// <summary>Makes a checked sensor frame from a caller's structs, with no allocation.</summary>
internal sealed unsafe class SensorBuffers(FlightConfiguration configuration)
{
    private readonly SatelliteReading[] _readings = new SatelliteReading[configuration.Satellites.Length];
    private readonly Baseline[] _baselines = new Baseline[FrameCheck.MostBaselines(configuration.Satellites.Length)];
    private readonly Uplink[] _uplinks = new Uplink[Uplink.MostPerTick];

    /// <returns>A frame that lasts until the next is read.</returns>
    /// <exception cref="CallException">The structs are not a valid frame for that tick.</exception>
    public SensorFrame Read(FgSensors* pointer, long tick)
    {
        FgSensors sensors = Arguments.Sized(pointer, "sensors");
        Arguments.CheckSize<FgReading>(sensors.ReadingSize, "sensors", "reading_size");
        Arguments.CheckSize<FgBaseline>(sensors.BaselineSize, "sensors", "baseline_size");
        Arguments.CheckSize<FgUplink>(sensors.UplinkSize, "sensors", "uplink_size");
        if (sensors.Tick != tick)
        {
            throw new CallException(
                FgStatus.Tick, FormattableString.Invariant($"The tick is {sensors.Tick}, and must be {tick}."));
        }

        if (FrameCheck.ProblemOfCounts(sensors.ReadingCount, sensors.BaselineCount, sensors.UplinkCount, _readings.Length)
            is { } counts)
        {
            throw new CallException(FgStatus.Size, counts);
        }

        Span<FgReading> readings = Arguments.List((FgReading*)sensors.Readings, sensors.ReadingCount, "sensors->readings");
        Span<FgBaseline> baselines = Arguments.List((FgBaseline*)sensors.Baselines, sensors.BaselineCount, "sensors->baselines");
        Span<FgUplink> uplinks = Arguments.List((FgUplink*)sensors.Uplinks, sensors.UplinkCount, "sensors->uplinks");
        for (int index = 0; index < readings.Length; index++)
        {
            _readings[index] = readings[index].ToReading();
        }

        for (int index = 0; index < baselines.Length; index++)
        {
            _baselines[index] = baselines[index].ToBaseline();
        }

        for (int index = 0; index < uplinks.Length; index++)
        {
            _uplinks[index] = uplinks[index].ToUplink();
        }

        SensorFrame frame = new(tick, _readings)
        {
            Baselines = _baselines.AsMemory(0, baselines.Length),
            Uplinks = _uplinks.AsMemory(0, uplinks.Length),
        };
        return FrameCheck.ProblemOf(frame, configuration) is { } problem
            ? throw new CallException(FgStatus.Value, problem)
            : frame;
    }
}
