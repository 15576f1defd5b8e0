using FlightGuidance.Native.Abi;
using FlightGuidance.Protocol.Definition;
using FlightGuidance.Protocol.Wire;
using FlightGuidance.Protocol.Words;

namespace FlightGuidance.Native.Instances;

/// <summary>What an <c>fg_computer</c> of either kind has: its definition, and the calls that only read from it.</summary>
internal abstract unsafe class Computer(FlightDefinition definition)
{
    private readonly CText[] _satelliteNames = [.. definition.SatelliteNames.Select(name => new CText().Set(name))];
    private readonly CText[] _formationNames = [.. definition.FormationNames.Select(name => new CText().Set(name))];
    private readonly InertialState[] _starts = Greeting.Of(definition).Initial!;
    private int _isInCall;

    /// <summary>True once a call has failed halfway, after which the state cannot be trusted.</summary>
    public bool IsBroken { get; set; }

    protected SensorBuffers Sensors { get; } = new(definition.Configuration);

    protected FlightConfiguration Configuration => definition.Configuration;

    protected abstract long NextTick { get; }

    protected virtual int MostMessageBytes => 0;

    /// <summary>Claims the computer for this thread's call. False if another thread has it.</summary>
    public bool TryEnter() => Interlocked.Exchange(ref _isInCall, 1) == 0;

    public void Leave() => Volatile.Write(ref _isInCall, 0);

    public FgInfo Info()
    {
        (double muM3ps2, double radiusM, double j2) = Configuration.Gravity;
        return new(
            (uint)sizeof(FgInfo), _satelliteNames.Length, _formationNames.Length, Configuration.Navigation.Sensors, NextTick,
            Configuration.ReferenceOrbit, muM3ps2, radiusM, j2, (uint)MostMessageBytes);
    }

    public FgSatellite Satellite(int satellite)
    {
        SatelliteConfiguration own = Configuration.Satellites[CheckedSatellite(satellite)];
        (Vector3D positionM, Vector3D velocityMps) = _starts[satellite];
        return new(
            (uint)sizeof(
                FgSatellite), (nint)_satelliteNames[satellite].Pointer, own.MassKg, own.MaxThrustN, positionM, velocityMps);
    }

    public byte* FormationName(int formation) =>
        _formationNames[Arguments.Index(formation, _formationNames.Length, "formation")].Pointer;

    public FgEstimate Estimate(int satellite)
    {
        SatelliteTelemetry belief = Telemetry(CheckedSatellite(satellite));
        return new(
            (uint)sizeof(FgEstimate),
            belief.Estimate.PositionM,
            belief.Estimate.VelocityMps,
            belief.PositionSigmaRtnM,
            belief.VelocitySigmaRtnMps,
            belief.PlannedPositionRtnM.GetValueOrDefault(),
            Convert.ToByte(belief.PlannedPositionRtnM is not null),
            Convert.ToByte(belief.InService));
    }

    /// <summary>Leaves <paramref name="worded"/> as it was if there is no event.</summary>
    public bool TryTakeEvent(ref FgEvent worded)
    {
        if (!TryTakeEvent(out FlightEvent happened))
        {
            return false;
        }

        worded = new(
            (uint)sizeof(FgEvent),
            happened.Mode,
            happened.Tick,
            happened.CommandId.GetValueOrDefault(),
            happened.Value,
            happened.Satellite,
            Convert.ToByte(happened.CommandId is not null),
            FgWord.Of(Figures.CamelCase(happened.Kind)),
            FgWord.Of(Figures.CamelCase(happened.Reason)),
            FgSentence.Of(definition.Describe(happened)));
        return true;
    }

    protected int CheckedSatellite(int satellite) => Arguments.Index(satellite, _satelliteNames.Length, "satellite");

    protected abstract SatelliteTelemetry Telemetry(int satellite);

    protected abstract bool TryTakeEvent(out FlightEvent flightEvent);
}
