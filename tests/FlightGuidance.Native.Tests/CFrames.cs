using System.Runtime.InteropServices;
using FlightGuidance.Native.Abi;

namespace FlightGuidance.Native.Tests;

/// <summary>Frames as a C program would fill them in.</summary>
internal static unsafe class CFrames
{
    public static FgReading Of(SatelliteReading reading) => new(
        reading.PositionRtnM ?? default, reading.InertialPositionM ?? default, reading.InertialVelocityMps ?? default,
        reading.AttitudeQuaternion ?? default, reading.MeasurementAgeS, reading.SigmaM ?? 0, reading.ReportedFailedAxes,
        Convert.ToByte(reading.LinkSilent), Has(reading.PositionRtnM), Has(reading.InertialPositionM),
        Has(reading.InertialVelocityMps), Has(reading.AttitudeQuaternion), Has(reading.SigmaM));

    public static FgBaseline Of(Baseline baseline) =>
        new(baseline.From, baseline.To, baseline.InertialM, baseline.MeasurementAgeS, baseline.SigmaM ?? 0, Has(baseline.SigmaM));

    public static FgUplink Of(Uplink uplink) => new(
        uplink.Id, uplink.Kind, uplink.Formation, uplink.AtS, uplink.DurationS, uplink.SlewStartS, uplink.SlewDurationS,
        uplink.Command, uplink.Satellite, uplink.AgeS, uplink.InertialPositionM, uplink.InertialVelocityMps, uplink.SigmaM,
        uplink.Corridor ?? default, uplink.Assignment, Has(uplink.Corridor));

    public static FgSensors Of(in SensorFrame frame, List<object> keep) => new(
        (uint)sizeof(FgSensors), (uint)sizeof(FgReading), (uint)sizeof(FgBaseline), (uint)sizeof(FgUplink), frame.Tick,
        Pin([.. frame.Satellites.ToArray().Select(Of)], keep),
        Pin([.. frame.Baselines.ToArray().Select(Of)], keep),
        Pin([.. frame.Uplinks.ToArray().Select(Of)], keep),
        frame.Satellites.Length, frame.Baselines.Length, frame.Uplinks.Length);

    public static FgCommands Commands(int count, List<object> keep) =>
        new((uint)sizeof(FgCommands), (uint)sizeof(FgCommand), Pin(new FgCommand[count], keep), count, default, default, default);

    /// <summary>The address of a copy, which lasts as long as <paramref name="keep"/>.</summary>
    public static nint Pin<T>(T[] entries, List<object> keep)
    {
        T[] pinned = GC.AllocateArray<T>(entries.Length, pinned: true);
        entries.CopyTo(pinned, 0);
        keep.Add(pinned);
        return entries.Length == 0 ? 0 : Marshal.UnsafeAddrOfPinnedArrayElement(pinned, 0);
    }

    private static byte Has<T>(T? value)
        where T : struct => Convert.ToByte(value is not null);
}
