namespace FlightGuidance.Astrodynamics;

/// <summary>Relative orbital elements (ROE) to and from absolute elements and RTN states.</summary>
internal static class RelativeOrbit
{
    /// <summary>Below this sine of the inclination (1.15°), the nodes of two neighbouring orbits can be far apart.</summary>
    public const double EquatorialSine = 0.02;

    /// <summary>Above this semi-major axis, the Sun and Moon turn the node of such an orbit by degrees a day.</summary>
    public const double HighAxisM = 32e6;

    /// <summary>The osculating RTN state of mean ROE, with no linearisation in the separation.</summary>
    public static RtnState ToRtn(in RelativeElements mean, in InertialState reference, in GravityField gravity)
    {
        NonSingularElements referenceMean = MeanOrbit.FromInertial(reference, gravity);
        InertialState satellite = MeanOrbit.ToInertial(Add(referenceMean, mean), gravity);

        // The reference takes the same round trip, so that its rounding cancels.
        InertialState origin = MeanOrbit.ToInertial(referenceMean, gravity);
        return new RtnFrame(reference, gravity)
            .FromInertialOffset(new(satellite.PositionM - origin.PositionM, satellite.VelocityMps - origin.VelocityMps));
    }

    /// <summary>The inverse of <see cref="ToRtn"/>. A satellite with no elliptic orbit gets the linear map's answer.</summary>
    public static RelativeElements ToMeanElements(in RtnState state, in InertialState reference, in GravityField gravity)
    {
        NonSingularElements referenceMean = MeanOrbit.FromInertial(reference, gravity);
        NonSingularElements satellite = MeanOrbit.FromInertial(new RtnFrame(reference, gravity).ToInertial(state), gravity);
        RelativeElements elements = Between(referenceMean, satellite);
        Vector6 components = ToVector(elements);
        if (components.Position.IsFinite && components.Velocity.IsFinite)
        {
            return elements;
        }

        Matrix6 map = LinearMap(referenceMean.MeanArgumentOfLatitudeRad, referenceMean.MeanMotionRadps(gravity.MuM3ps2));
        return FromVector(map.Inverse() * state.Components);
    }

    /// <summary>True if the phase of ROE counts from the inertial x axis, as is usual on a geostationary orbit.</summary>
    public static bool CountsFromEquinox(in NonSingularElements reference) =>
        reference.SemiMajorAxisM > HighAxisM && reference.InclinationRad < Elementary.Asin(EquatorialSine);

    /// <summary>
    /// The ROE of a satellite. Near the equator they are taken with both orbits turned until the reference is polar, which
    /// keeps their meaning in the RTN frame and removes the singularity.
    /// </summary>
    public static RelativeElements Between(in NonSingularElements reference, in NonSingularElements satellite)
    {
        (double sine, double cosine) = Elementary.SinCos(reference.InclinationRad);
        if (Math.Abs(sine) < EquatorialSine)
        {
            (NonSingularElements origin, NonSingularElements carried) = CountsFromEquinox(reference)
                ? (FromEquinox(reference), Turned(satellite, reference, Equatorial(reference)))
                : (reference, satellite);
            return Between(Polar(origin), Turned(carried, origin, Polar(origin)));
        }

        double scale = reference.SemiMajorAxisM;
        double node = Angle.Wrap(satellite.RaanRad - reference.RaanRad);
        return new(
            satellite.SemiMajorAxisM - scale,
            scale * Angle.Wrap(satellite.MeanArgumentOfLatitudeRad - reference.MeanArgumentOfLatitudeRad + (node * cosine)),
            scale * (satellite.EccentricityX - reference.EccentricityX),
            scale * (satellite.EccentricityY - reference.EccentricityY),
            scale * (satellite.InclinationRad - reference.InclinationRad),
            scale * node * sine);
    }

    /// <summary>The inverse of <see cref="Between"/>.</summary>
    public static NonSingularElements Add(in NonSingularElements reference, in RelativeElements relative)
    {
        (double sine, double cosine) = Elementary.SinCos(reference.InclinationRad);
        if (Math.Abs(sine) < EquatorialSine)
        {
            bool isFromEquinox = CountsFromEquinox(reference);
            NonSingularElements origin = isFromEquinox ? FromEquinox(reference) : reference;
            NonSingularElements carried = Turned(Add(Polar(origin), relative), Polar(origin), origin);
            return isFromEquinox ? Turned(carried, Equatorial(reference), reference) : carried;
        }

        double scale = reference.SemiMajorAxisM;
        double node = relative.InclinationYM / (scale * sine);
        return new(
            scale + relative.SemiMajorAxisM,
            reference.MeanArgumentOfLatitudeRad + (relative.MeanLongitudeM / scale) - (node * cosine),
            reference.EccentricityX + (relative.EccentricityXM / scale),
            reference.EccentricityY + (relative.EccentricityYM / scale),
            reference.InclinationRad + (relative.InclinationXM / scale),
            reference.RaanRad + node);
    }

    /// <summary>The ROE that give, about this reference, the RTN motion that these give about a polar one.</summary>
    public static RelativeElements FromPolar(in NonSingularElements reference, in RelativeElements polar) =>
        Between(reference, Turned(Add(Polar(reference), polar), Polar(reference), reference));

    /// <summary>The matrix T that takes ROE to an RTN state near a circular orbit.</summary>
    public static Matrix6 LinearMap(double meanArgumentOfLatitudeRad, double meanMotionRadps)
    {
        Matrix6 map = PeriodicPartOfMap(meanArgumentOfLatitudeRad, meanMotionRadps);
        map[0] += Vector6.Unit(0);
        map[1] += Vector6.Unit(1);
        map[4] -= 1.5 * meanMotionRadps * Vector6.Unit(0);
        return map;
    }

    /// <summary>The derivative of T by the argument of latitude: its periodic part a quarter of an orbit later.</summary>
    public static Matrix6 LinearMapDerivative(double meanArgumentOfLatitudeRad, double meanMotionRadps) =>
        PeriodicPartOfMap(meanArgumentOfLatitudeRad + (Math.PI / 2), meanMotionRadps);

    public static Vector6 ToVector(in RelativeElements elements) => new(
        new(elements.SemiMajorAxisM, elements.MeanLongitudeM, elements.EccentricityXM),
        new(elements.EccentricityYM, elements.InclinationXM, elements.InclinationYM));

    public static RelativeElements FromVector(in Vector6 vector) =>
        new(vector[0], vector[1], vector[2], vector[3], vector[4], vector[5]);

    private static Matrix6 PeriodicPartOfMap(double latitudeRad, double meanMotionRadps)
    {
        (double sine, double cosine) = Elementary.SinCos(latitudeRad);
        Matrix6 map = default;
        map[0] = Vector6.From([0, 0, -cosine, -sine, 0, 0]);
        map[1] = Vector6.From([0, 0, 2 * sine, -2 * cosine, 0, 0]);
        map[2] = Vector6.From([0, 0, 0, 0, sine, -cosine]);
        map[3] = meanMotionRadps * Vector6.From([0, 0, sine, -cosine, 0, 0]);
        map[4] = meanMotionRadps * Vector6.From([0, 0, 2 * cosine, 2 * sine, 0, 0]);
        map[5] = meanMotionRadps * Vector6.From([0, 0, 0, 0, cosine, sine]);
        return map;
    }

    private static NonSingularElements Polar(in NonSingularElements orbit) => orbit with { InclinationRad = Math.PI / 2 };

    private static NonSingularElements Equatorial(in NonSingularElements orbit) => orbit with { InclinationRad = 0 };

    /// <summary>The same orbit as <see cref="Equatorial"/> gives, with its angles counted from the inertial x axis.</summary>
    private static NonSingularElements FromEquinox(in NonSingularElements orbit)
    {
        (double sine, double cosine) = Elementary.SinCos(orbit.RaanRad);
        return new(
            orbit.SemiMajorAxisM,
            orbit.MeanArgumentOfLatitudeRad + orbit.RaanRad,
            (cosine * orbit.EccentricityX) - (sine * orbit.EccentricityY),
            (sine * orbit.EccentricityX) + (cosine * orbit.EccentricityY),
            InclinationRad: 0,
            RaanRad: 0);
    }

    /// <summary>An orbit carried along by the turn, about their common node, that takes one plane to another.</summary>
    private static NonSingularElements Turned(
        in NonSingularElements orbit, in NonSingularElements from, in NonSingularElements to)
    {
        // Only the geometry matters, so any gravitational parameter will do.
        const double Mu = 1;
        Vector3D node = KeplerianElements.PlaneAxes(from.InclinationRad, from.RaanRad).Node;
        (double sine, double cosine) = Elementary.SinCos(to.InclinationRad - from.InclinationRad);
        InertialState state = orbit.ToInertial(Mu);
        return NonSingularElements.FromInertial(new(Turn(state.PositionM), Turn(state.VelocityMps)), Mu);

        Vector3D Turn(Vector3D vector) =>
            (cosine * vector) + (sine * node.Cross(vector)) + ((1 - cosine) * node.Dot(vector) * node);
    }
}
