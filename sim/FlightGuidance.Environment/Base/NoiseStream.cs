using FlightGuidance.Astrodynamics;

namespace FlightGuidance.SpaceEnvironment.Base;

/// <summary>The sources of randomness in a run. The values are part of every seed, so they never change.</summary>
internal enum NoiseSource
{
    PositionNoise = 1,
    PositionBias = 2,
    Dropout = 3,
    ThrustScale = 4,
    ThrustNoise = 5,
    Misalignment = 6,
    Mass = 7,
    Drag = 8,
    InitialPosition = 9,
    InitialVelocity = 10,
    AbsoluteNoise = 11,
    AbsoluteBias = 12,
    InjectedNoise = 13,
    AttitudeKnowledge = 20,
    Jitter = 21,
    ThrustOffset = 22,
    GroundTrack = 40,
}

/// <summary>
/// The random numbers of one source on one satellite, from SplitMix64 (Steele, Lea and Flood, 2014).
/// <see cref="Random"/> is not used, because its sequence may change with the runtime and its seed has only 32 bits.
/// </summary>
internal sealed class NoiseStream(ulong state)
{
    private const ulong Increment = 0x9E3779B97F4A7C15;

    private ulong _state = state;
    private double? _spareNormal;

    public NoiseStream(long seed, NoiseSource source, int satellite)
        : this(Mix(Mix((ulong)seed + Increment) ^ (((ulong)source << 32) | (uint)satellite)))
    {
    }

    public ulong NextBits() => Mix(_state += Increment);

    /// <summary>Uniform on [0, 1).</summary>
    public double NextUniform() => (NextBits() >> 11) * (1.0 / (1UL << 53));

    /// <summary>Standard normal, by Marsaglia's polar method.</summary>
    public double NextNormal()
    {
        if (_spareNormal is { } spare)
        {
            _spareNormal = null;
            return spare;
        }

        double first, second, squaredRadius;
        do
        {
            first = (2 * NextUniform()) - 1;
            second = (2 * NextUniform()) - 1;
            squaredRadius = (first * first) + (second * second);
        }
        while (squaredRadius is >= 1 or 0);

        double scale = Math.Sqrt(-2 * Math.Log(squaredRadius) / squaredRadius);
        _spareNormal = scale * second;
        return scale * first;
    }

    /// <summary>Three independent normal components. A source that is switched off draws nothing.</summary>
    public Vector3D NextVector(double sigma) =>
        sigma == 0 ? default : sigma * new Vector3D(NextNormal(), NextNormal(), NextNormal());

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
