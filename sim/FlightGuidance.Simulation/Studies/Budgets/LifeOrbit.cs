using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Truth;
using FlightGuidance.SpaceEnvironment.Earth;
using FlightGuidance.SpaceEnvironment.Forces;

namespace FlightGuidance.Simulation.Studies.Budgets;

/// <summary>
/// The formation's mean orbit and the drag on it through a whole life, in slices of about a day. J2 and J3 turn it. Its size is
/// maintained, unless the formation is anchored to a satellite with no thrust, and so has to decay with that satellite.
/// </summary>
internal sealed class LifeOrbit
{
    private const double LongestUsualSliceS = 86400;
    private const int FewestSlices = 64;
    private const int MostSlices = 4096;

    private readonly Scenario _scenario;
    private readonly List<MeanRoeModel> _orbits = [];
    private readonly List<double> _pressuresPa = [];

    public LifeOrbit(Scenario scenario, double durationS)
    {
        _scenario = scenario;
        int slices = (int)Math.Clamp(Math.Ceiling(durationS / LongestUsualSliceS), FewestSlices, MostSlices);
        (SliceS, EndS) = (durationS / slices, durationS);
        AnchorMembers = scenario.LocalAnchor().Members([.. Enumerable.Range(0, scenario.Satellites.Length)]);
        IsMaintained = AnchorMembers.All(member => HasThrust(scenario.Satellites[member]));

        EnvironmentSpec environment = scenario.Environment;
        IAtmosphere? atmosphere = environment.ToAtmosphere();
        CelestialAlmanac almanac = new(
            scenario.Epoch,
            new(scenario.Epoch.UtcReading, environment.Ut1MinusUtcS, environment.PoleXArcsec, environment.PoleYArcsec));
        double decayAreaM2pkg = IsMaintained ? 0 : AnchorMembers.Select(member => scenario.Satellites[member])
            .Average(satellite => satellite.DragCoefficient * satellite.MeanDragAreaM2 / satellite.MassKg);
        GravityField gravity = scenario.Gravity.Field;
        MeanRoeModel orbit = new(scenario.ReferenceState(), gravity);
        for (int slice = 0; slice < slices && !HasDecayed; slice++)
        {
            // The golden ratio spreads the instants evenly over the time of day.
            double intoS = SliceS * ((0.5 + (slice * 0.6180339887)) % 1);
            (double pressurePa, double powerWpm2) = atmosphere is null
                ? default
                : OrbitAverage(After(orbit, intoS), atmosphere, almanac.At((slice * SliceS) + intoS), gravity);
            _orbits.Add(orbit);
            _pressuresPa.Add(pressurePa);

            NonSingularElements next = Lowered(After(orbit, SliceS), decayAreaM2pkg * powerWpm2 * SliceS, gravity);
            HasDecayed = next.SemiMajorAxisM < gravity.RadiusM + ScenarioLimits.LowestPerigeeAltitudeM;
            EndS = HasDecayed ? (slice + 1) * SliceS : EndS;
            orbit = HasDecayed ? orbit : new(MeanOrbit.ToInertial(next, gravity), gravity);
        }
    }

    public double SliceS { get; }

    /// <summary>The end of the life, which is early if the orbit <see cref="HasDecayed"/>.</summary>
    public double EndS { get; }

    public bool HasDecayed { get; }

    public bool IsMaintained { get; }

    /// <summary>The satellites whose mean motion the formation follows; none if it follows the point that falls freely.</summary>
    public int[] AnchorMembers { get; }

    public static bool HasThrust(SatelliteSpec satellite) => satellite.MaxThrustN > 0 && satellite.ThrustAxes != BodyAxes.None;

    public OrbitSpec At(double timeS) => timeS == 0 ? _scenario.ReferenceOrbit : OrbitSpec.Cartesian(
        MeanOrbit.ToInertial(After(_orbits[SliceAt(timeS)], timeS - (SliceAt(timeS) * SliceS)), _scenario.Gravity.Field));

    /// <summary>The mean of ½ ρ v² along track. Times C A / m, that is the deceleration.</summary>
    public double MeanPressurePa(double fromS, double toS) =>
        Enumerable.Sequence(SliceAt(fromS), SliceAt(Math.Max(fromS, toS - 1e-3)), 1).Average(slice => _pressuresPa[slice]);

    /// <summary>A span, cut at the edges of the slices.</summary>
    public IEnumerable<(double FromS, double ToS)> Pieces(double fromS, double toS)
    {
        for (int slice = SliceAt(fromS); fromS < toS; slice++)
        {
            double endS = Math.Clamp((slice + 1) * SliceS, fromS, toS);
            yield return (fromS, endS);
            fromS = endS;
        }
    }

    /// <summary>The time averages over one orbit of the along-track pressure of the air, and of that times the speed.</summary>
    private static (double PressurePa, double PowerWpm2) OrbitAverage(
        NonSingularElements mean, IAtmosphere atmosphere, in CelestialState celestial, GravityField gravity)
    {
        // Points are even in the eccentric anomaly, and an eccentric orbit gets enough of them to resolve its perigee pass.
        KeplerianElements elements = mean.ToKeplerian();
        double eccentricity = elements.Eccentricity;
        int points = 12 + (int)(200 * eccentricity);
        (double pressurePa, double powerWpm2) = (0, 0);
        for (int point = 0; point < points; point++)
        {
            double anomalyRad = Math.Tau * point / points;
            (Vector3D positionM, Vector3D velocityMps) = MeanOrbit.ToInertial(
                (elements with { MeanAnomalyRad = anomalyRad - (eccentricity * Math.Sin(anomalyRad)) }).ToNonSingular(), gravity);
            Vector3D airspeedMps = velocityMps - (EarthOrientation.RotationRateRadps * celestial.Pole.Cross(positionM));
            double timeShare = (1 - (eccentricity * Math.Cos(anomalyRad))) / points;
            double powerHereWpm2 =
                0.5 * atmosphere.DensityKgpm3(positionM, celestial) * airspeedMps.Length * airspeedMps.Dot(velocityMps);
            powerWpm2 += timeShare * powerHereWpm2;
            pressurePa += timeShare * powerHereWpm2 / velocityMps.Length;
        }

        return (pressurePa, powerWpm2);
    }

    /// <summary>After a loss of energy: Δa = −2 a² ΔE / μ. Drag acts at perigee, so the apogee comes down first.</summary>
    private static NonSingularElements Lowered(NonSingularElements mean, double lossJpkg, GravityField gravity)
    {
        double eccentricity = double.Hypot(mean.EccentricityX, mean.EccentricityY);
        double axisM = mean.SemiMajorAxisM * (1 - (2 * mean.SemiMajorAxisM * lossJpkg / gravity.MuM3ps2));
        double kept = eccentricity > 0 && lossJpkg > 0
            ? Math.Clamp((1 - (mean.SemiMajorAxisM * (1 - eccentricity) / axisM)) / eccentricity, 0, 1)
            : 1;
        return mean with
        {
            SemiMajorAxisM = axisM,
            EccentricityX = kept * mean.EccentricityX,
            EccentricityY = kept * mean.EccentricityY,
        };
    }

    /// <summary>
    /// Under J2 the eccentricity vector turns about zero. With J3 it turns about the frozen vector (0, −J3 R sin i / (2 J2 a)),
    /// which moves the perigee by kilometres, and so changes the drag.
    /// </summary>
    private NonSingularElements After(MeanRoeModel orbit, double elapsedS)
    {
        NonSingularElements mean = orbit.ReferenceAt(elapsedS);
        GravitySpec gravity = _scenario.Gravity;
        double j3 = _scenario.Environment.GravityDegree switch
        {
            null => _scenario.Errors.Forces.J3,
            >= 3 => ZonalGravity.Egm96J3,
            _ => 0,
        };
        double frozen =
            gravity.J2 > 0 ? -j3 * gravity.RadiusM * Math.Sin(mean.InclinationRad) / (2 * gravity.J2 * mean.SemiMajorAxisM) : 0;
        (double sine, double cosine) = Math.SinCos(orbit.PerigeeRateRadps * elapsedS);
        return mean with
        {
            EccentricityX = mean.EccentricityX + (frozen * sine),
            EccentricityY = mean.EccentricityY + (frozen * (1 - cosine)),
        };
    }

    private int SliceAt(double timeS) => Math.Clamp((int)(timeS / SliceS), 0, _orbits.Count - 1);
}
