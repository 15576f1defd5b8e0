using FlightGuidance.Astrodynamics;
using FlightGuidance.SpaceEnvironment.Earth;

namespace FlightGuidance.SpaceEnvironment.Forces;

/// <summary>A satellite as air and sunlight see it. Each area includes its coefficient.</summary>
internal readonly record struct SurfaceProperties(double MassKg, double DragAreaM2, double SolarAreaM2);

/// <summary>The sum of the forces beyond the central gravity, on the reference and on each satellite.</summary>
internal sealed class Perturbations(CelestialAlmanac almanac, IForce[] forces, SurfaceProperties[] satellites)
{
    // The satellites, and then the reference.
    private readonly ForceTarget[] _targets = new ForceTarget[satellites.Length + 1];
    private readonly Vector3D[] _accelerationsMps2 = new Vector3D[satellites.Length + 1];

    /// <summary>The reference's acceleration at the latest evaluation.</summary>
    public Vector3D ReferenceMps2 => _accelerationsMps2[^1];

    /// <summary>A satellite's acceleration, less the reference's.</summary>
    public Vector3D RelativeMps2(int satellite) => _accelerationsMps2[satellite] - ReferenceMps2;

    /// <summary>The mean of the satellites' accelerations.</summary>
    public Vector3D MeanMps2()
    {
        Vector3D sum = default;
        foreach (Vector3D acceleration in _accelerationsMps2.AsSpan(0, satellites.Length))
        {
            sum += acceleration;
        }

        return sum / satellites.Length;
    }

    public void SetMass(int satellite, double massKg) => satellites[satellite] = satellites[satellite] with { MassKg = massKg };

    public void SetAreas(int satellite, double dragAreaM2, double solarAreaM2) =>
        satellites[satellite] = satellites[satellite] with { DragAreaM2 = dragAreaM2, SolarAreaM2 = solarAreaM2 };

    public void Evaluate(double elapsedS, in Vector6 reference, ReadOnlySpan<Vector6> offsets)
    {
        for (int satellite = 0; satellite < offsets.Length; satellite++)
        {
            Vector6 state = reference + offsets[satellite];
            (double massKg, double dragAreaM2, double solarAreaM2) = satellites[satellite];
            _targets[satellite] = new(state.Position, state.Velocity, dragAreaM2 / massKg, solarAreaM2 / massKg);
        }

        _targets[^1] = new(reference.Position, reference.Velocity, 0, 0);
        Array.Clear(_accelerationsMps2);
        CelestialState celestial = almanac.At(elapsedS);
        foreach (IForce force in forces)
        {
            force.AddTo(_accelerationsMps2, _targets, celestial);
        }
    }
}
