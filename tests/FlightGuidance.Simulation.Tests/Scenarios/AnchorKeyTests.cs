using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Model;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Tests.Scenarios;

internal sealed class AnchorKeyTests
{
    private const string Earth = "environment=earth";
    private const string Gnss = "errors.navigation.sensors=gnss";

    [TestCase(SensorKind.Position, AnchorKind.FreeFall, null)]
    [TestCase(SensorKind.Gnss, AnchorKind.Centre, null, Earth)]
    [TestCase(SensorKind.Gnss, AnchorKind.Centre, null, "environment.gravityDegree=4", "errors=harsh")]
    [TestCase(SensorKind.Gnss, AnchorKind.Centre, null, Gnss)]
    [TestCase(SensorKind.Position, AnchorKind.FreeFall, null, Earth, "errors.navigation.sensors=position")]
    [TestCase(SensorKind.Position, AnchorKind.Satellite, "B", "satellites.B.maxThrustN=0")]
    [TestCase(SensorKind.Gnss, AnchorKind.Satellite, "A", Earth, "satellites[*].thrustAxes=none")]
    public void TheDefaultsAreStatedAndReadBack(SensorKind sensors, AnchorKind kind, string? name, params string[] overrides)
    {
        Scenario scenario = Samples.With(overrides);
        Scenario stored = ScenarioLoader.Parse(ScenarioWriter.ToJson(scenario), "environment=j2", "satellites[*].maxThrustN=1");
        FlightConfiguration flight = scenario.ToFlightConfiguration();

        Assert.That((scenario.Errors.Navigation.Sensors, scenario.Anchor.Kind, scenario.Anchor.Satellite),
            Is.EqualTo((sensors, kind, name)));
        Assert.That((stored.Errors, stored.Anchor), Is.EqualTo((scenario.Errors, scenario.Anchor)));
        Assert.That(flight.Anchor, Is.EqualTo((flight with { Anchor = null }).ChosenAnchor()));
    }

    [Test]
    public void ANamedAnchorReachesFlightCode() => Assert.That(
        Samples.With("anchor.kind=satellite", "anchor.satellite=b").ToFlightConfiguration().Anchor,
        Is.EqualTo(new Anchor(AnchorKind.Satellite, 1)));

    [TestCase("""{"kind": "satellite"}""", "anchor.satellite: this required key is missing")]
    [TestCase("""{"kind": "satellite", "satellite": "Z"}""", "anchor.satellite: there is no satellite")]
    [TestCase("""{"kind": "centre", "satellite": "A"}""", "only for the kind satellite")]
    [TestCase("""{"kind": "center"}""", "centre")]
    public void ABadAnchorIsRefused(string anchor, string message) =>
        Assert.That(Samples.Refusal(() => Samples.With($"anchor={anchor}")), Does.Contain(message));

    [Test]
    public void SatellitesOnOppositeSidesOfTheEarthHaveNoCentre()
    {
        InertialState near = Samples.With().ReferenceState();
        static string Opposite(Vector3D vector) => FormattableString.Invariant($"[{-vector.X}, {-vector.Y}, {-vector.Z}]");
        string[] apart =
        [
            Gnss, "guidance.enabled=false", "formations.near.slots.B={}",
            $"formations.near.slots.B.inertialPositionM={Opposite(near.PositionM)}",
            $"formations.near.slots.B.inertialVelocityMps={Opposite(near.VelocityMps)}",
        ];

        Assert.That(Samples.With(apart).Anchor.Kind, Is.EqualTo(AnchorKind.FreeFall));
        Assert.That(Samples.Refusal(() => Samples.With([.. apart, "anchor.kind=centre"])), Does.Contain("inside the Earth"));
    }

    [Test]
    public void GnssCannotSeeAFreeFall()
    {
        Assert.That(Samples.With(Gnss, "anchor.kind=freeFall").LoadWarnings, Has.One.Contains("do not measure that point"));
        Assert.That(Samples.With(Gnss).LoadWarnings, Is.Empty);
    }
}
