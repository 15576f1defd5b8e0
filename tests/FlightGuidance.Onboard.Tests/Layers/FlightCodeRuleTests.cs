using Mono.Cecil;

namespace FlightGuidance.Onboard.Tests.Layers;

/// <summary>Each rule holds in the compiled code, and names a breach that is planted in a copy of that code.</summary>
internal sealed class FlightCodeRuleTests
{
    private const FieldAttributes Private = FieldAttributes.Private | FieldAttributes.InitOnly;

    [Test]
    public void TheFlightCodeKeepsEveryRule()
    {
        using ModuleDefinition onboard = Read(FlightCodeRules.Root);
        FlightCodeRules rules = new(onboard);

        Assert.Multiple(() =>
        {
            Assert.That(rules.OutsideEveryLayer(), Is.Empty);
            Assert.That(rules.UsesOfAnotherLayersState(), Is.Empty);
            Assert.That(rules.UsesOfAFrontClass(), Is.Empty);
            Assert.That(rules.UsesOfTheLog(), Is.Empty);
            Assert.That(rules.MutableStatics(), Is.Empty);
            Assert.That(rules.ExposedFields(), Is.Empty);
            Assert.That(
                rules.FrontClasses.Select(FlightCodeRules.LayerOf).Distinct(),
                Is.EquivalentTo(new[] { "Navigation", "Bodies", "Health", "Actuation", "Guidance", "Executive", "Succession" }));
        });
    }

    [Test]
    public void EveryRuleNamesAPlantedBreach()
    {
        using ModuleDefinition onboard = Read(FlightCodeRules.Root);
        TypeDefinition Type(string name) => onboard.Types.Single(type => type.Name == name);
        void Plant(string holder, string name, FieldAttributes attributes, TypeReference type) =>
            Type(holder).Fields.Add(new(name, attributes, type));

        onboard.Types.Add(new($"{FlightCodeRules.Root}.Attic", "Stray", TypeAttributes.Class, onboard.TypeSystem.Object));
        Plant("FlightExecutive", "_builder", Private, Type("LegBuilder"));
        Plant("FlightNode", "_builder", Private, Type("LegBuilder"));
        Plant("LegBuilder", "_step", Private, Type("IFlightCode"));
        Plant("ActuatorStatus", "_shared", Private, new ArrayType(onboard.TypeSystem.Double));
        Plant("LegBuilder", "_guidance", Private, Type("FormationGuidance"));
        Plant("ThrustBlackouts", "_log", Private, Type("EventLog"));
        Plant("LegBuilder", "Count", FieldAttributes.Private | FieldAttributes.Static, onboard.TypeSystem.Int32);
        Plant("LegBuilder", "Table", Private | FieldAttributes.Static, new ArrayType(onboard.TypeSystem.Int32));
        Plant("LegBuilder", "Open", FieldAttributes.Assembly, onboard.TypeSystem.Int32);
        FlightCodeRules rules = new(onboard);

        Assert.Multiple(() =>
        {
            Assert.That(rules.OutsideEveryLayer(), Does.Contain("Stray"));
            Assert.That(
                rules.UsesOfAnotherLayersState(),
                Is.SupersetOf(new[] { "FlightExecutive uses LegBuilder", "SatelliteState uses ActuatorStatus" }));
            Assert.That(rules.UsesOfAnotherLayersState(), Does.Contain("FlightNode uses LegBuilder"));
            Assert.That(rules.UsesOfAnotherLayersState(), Does.Contain("LegBuilder uses IFlightCode"));
            Assert.That(rules.UsesOfAFrontClass(), Does.Contain("LegBuilder uses FormationGuidance"));
            Assert.That(rules.UsesOfTheLog(), Does.Contain("ThrustBlackouts uses EventLog"));
            Assert.That(rules.MutableStatics(), Is.SupersetOf(new[] { "LegBuilder.Count", "LegBuilder.Table" }));
            Assert.That(rules.ExposedFields(), Does.Contain("LegBuilder.Open"));
        });
    }

    [Test]
    public void EveryFileLiesInTheFolderOfItsLayer()
    {
        using CompiledProject project = new("Onboard");
        (string Path, string Space)[] files =
            [.. project.Files.Select(file => (file.Path, CompiledProject.NamespaceIn(file.Text)))];

        Assert.Multiple(() =>
        {
            Assert.That(files, Is.Not.Empty);
            Assert.That(files.Where(file => !FlightCodeRules.IsInItsFolder(file.Path, file.Space)), Is.Empty);
        });
    }

    [TestCase("Health/LegBuilder.cs", "FlightGuidance.Onboard.Guidance")]
    [TestCase("Guidance/Legs/Leg.cs", "FlightGuidance.Onboard")]
    [TestCase("Leg.cs", "FlightGuidance.Onboard")]
    [TestCase("Attic/Leg.cs", "FlightGuidance.Onboard.Attic")]
    public void AMisplacedFileIsNoticed(string path, string space) =>
        Assert.That(FlightCodeRules.IsInItsFolder(path, space), Is.False);

    [Test]
    public void OnTheGroundOnlyWhatBuildsOrIdentifiesTheComputerNamesIt()
    {
        string[] allowed = ["Flight", "Replayer", "FlightTimer", "SourceIdentity"];
        using ModuleDefinition simulation = Read("FlightGuidance.Simulation");
        using ModuleDefinition reporting = Read("FlightGuidance.Reporting");
        string[] users = [.. FlightCodeRules.UsersOfTheComputer(simulation), .. FlightCodeRules.UsersOfTheComputer(reporting)];

        simulation.Types.Single(type => type.Name == "SimulatedWorld").Fields
            .Add(new("_computer", Private, simulation.ImportReference(typeof(FlightComputer))));

        Assert.Multiple(() =>
        {
            Assert.That(users, Is.SubsetOf(allowed));
            Assert.That(FlightCodeRules.UsersOfTheComputer(simulation), Does.Contain("SimulatedWorld"));
        });
    }

    private static ModuleDefinition Read(string assembly) =>
        ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, $"{assembly}.dll"));
}
