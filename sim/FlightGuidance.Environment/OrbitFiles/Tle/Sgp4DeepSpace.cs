namespace FlightGuidance.SpaceEnvironment.OrbitFiles.Tle;

/// <summary>What SGP4 adds for a period of 225 minutes or more, once called SDP4: the Sun, the Moon and the resonances.</summary>
internal sealed class Sgp4DeepSpace
{
    /// <summary>Within 3° of the equator the theory leaves out the secular drift of the node, which divides by sin i.</summary>
    private const double EquatorialRad = 5.2359877e-2;

    /// <summary>Below this inclination the periodic terms are applied in Lyddane's form.</summary>
    private const double LyddaneRad = 0.2;

    private static readonly DateTime EphemerisOrigin = new(1899, 12, 31, 12, 0, 0);

    private readonly Sgp4ThirdBody _sun;
    private readonly Sgp4ThirdBody _moon;

    /// <param name="epochUtc">The set's epoch.</param>
    /// <param name="elements">The mean elements at the epoch.</param>
    /// <param name="meanMotion">Brouwer's mean motion, in radians a minute.</param>
    /// <param name="zonalRates">The secular rates under the Earth's zonal harmonics.</param>
    public Sgp4DeepSpace(DateTime epochUtc, Sgp4Elements elements, double meanMotion, Sgp4Elements zonalRates)
    {
        double days = (epochUtc - EphemerisOrigin).TotalDays;
        _sun = Sgp4ThirdBody.Sun(days, elements, meanMotion);
        _moon = Sgp4ThirdBody.Moon(days, elements, meanMotion);
        Sgp4Elements rates = _sun.SecularRates + _moon.SecularRates;
        bool isEquatorial = elements.InclinationRad is < EquatorialRad or > Math.PI - EquatorialRad;
        SecularRates = isEquatorial ? rates with { NodeRad = 0 } : ToClassical(rates, elements.InclinationRad);
        Resonance = Sgp4Resonance.Find(epochUtc, elements, meanMotion, zonalRates + SecularRates, zonalRates.PerigeeRad);
    }

    /// <summary>The rates under the Sun and the Moon.</summary>
    public Sgp4Elements SecularRates { get; }

    /// <summary>Null unless the orbit is geosynchronous, or eccentric with a period of 12 hours.</summary>
    public Sgp4Resonance? Resonance { get; }

    public Sgp4Elements WithPeriodicTerms(Sgp4Elements mean, double minutes)
    {
        Sgp4Elements change = _sun.PeriodicTerms(minutes) + _moon.PeriodicTerms(minutes);
        double inclinationRad = mean.InclinationRad + change.InclinationRad;
        Sgp4Elements perturbed =
            inclinationRad >= LyddaneRad ? mean + ToClassical(change, inclinationRad) : AddInLyddanesForm(mean, change);
        return inclinationRad >= 0 ? perturbed : perturbed with
        {
            InclinationRad = -inclinationRad,
            NodeRad = perturbed.NodeRad + Math.PI,
            PerigeeRad = perturbed.PerigeeRad - Math.PI,
        };
    }

    /// <summary>Turns the changes sin i δΩ and δω + cos i δΩ into δΩ and δω.</summary>
    private static Sgp4Elements ToClassical(Sgp4Elements change, double inclinationRad)
    {
        double nodeRad = change.NodeRad / Math.Sin(inclinationRad);
        return change with { NodeRad = nodeRad, PerigeeRad = change.PerigeeRad - (Math.Cos(inclinationRad) * nodeRad) };
    }

    /// <summary>Perturbs the vector sin i (cos Ω, sin Ω) and the angle ω + Ω cos i, which stay defined as i goes to 0.</summary>
    private static Sgp4Elements AddInLyddanesForm(Sgp4Elements mean, Sgp4Elements change)
    {
        (double sine, double cosine) = Math.SinCos(mean.InclinationRad + change.InclinationRad);
        double nodeTurnRad = Math.Atan2(change.NodeRad, sine + (change.InclinationRad * cosine));

        // The theory has the node itself here and not its sine, so the result depends on the range of the angle.
        double nodeRad = mean.NodeRad % Math.Tau;
        double perigeeTurnRad = change.PerigeeRad - (change.InclinationRad * nodeRad * sine) - (cosine * nodeTurnRad);
        return mean + (change with { NodeRad = nodeTurnRad, PerigeeRad = perigeeTurnRad });
    }
}
