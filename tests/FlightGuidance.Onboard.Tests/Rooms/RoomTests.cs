using System.Text.RegularExpressions;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace FlightGuidance.Onboard.Tests.Rooms;

/// <summary>Each rule holds in the compiled code, and names a breach that is planted in a copy of that code.</summary>
internal sealed partial class RoomTests
{
    private const FieldAttributes Private = FieldAttributes.Private | FieldAttributes.InitOnly;

    [Test]
    public void TheFlightCodeKeepsEveryRule()
    {
        using ModuleDefinition onboard = Read(RoomRules.Root);
        RoomRules rules = new(onboard);

        Assert.Multiple(() =>
        {
            Assert.That(rules.OutsideEveryRoom(), Is.Empty);
            Assert.That(rules.UsesOfALaterRoom(), Is.Empty);
            Assert.That(rules.UsesOfAnotherRoomsState(), Is.Empty);
            Assert.That(rules.UsesOfAFrontClass(), Is.Empty);
            Assert.That(rules.UsesOfTheLog(), Is.Empty);
            Assert.That(rules.MutableStatics(), Is.Empty);
            Assert.That(rules.ExposedFields(), Is.Empty);
            Assert.That(
                rules.FrontClasses.Select(RoomRules.RoomOf).Distinct(),
                Is.EquivalentTo(new[] { "Navigation", "Health", "Actuation", "Guidance", "Executive", "Succession" }));
        });
    }

    [Test]
    public void EveryRuleNamesAPlantedBreach()
    {
        using ModuleDefinition onboard = Read(RoomRules.Root);
        TypeDefinition Type(string name) => onboard.Types.Single(type => type.Name == name);
        void Plant(string holder, string name, FieldAttributes attributes, TypeReference type) =>
            Type(holder).Fields.Add(new(name, attributes, type));
        GenericInstanceType nullable = new(onboard.ImportReference(typeof(Nullable<>))) { GenericArguments = { Type("Goal") } };

        onboard.Types.Add(new($"{RoomRules.Root}.Attic", "Stray", TypeAttributes.Class, onboard.TypeSystem.Object));
        Plant("HealthMonitor", "_goal", Private, nullable);
        Type("Actuators").Methods[0].Body.Instructions.Add(Instruction.Create(OpCodes.Call, Type("ModeTable").Methods[0]));
        Plant("Manoeuvre", "_computer", Private, Type("FlightComputer"));
        Plant("FlightExecutive", "_builder", Private, Type("LegBuilder"));
        Plant("FlightNode", "_builder", Private, Type("LegBuilder"));
        Plant("LegBuilder", "_step", Private, Type("IFlightCode"));
        Plant("ActuatorStatus", "_shared", Private, new ArrayType(onboard.TypeSystem.Double));
        Plant("LegBuilder", "_guidance", Private, Type("FormationGuidance"));
        Plant("ThrustBlackouts", "_log", Private, Type("EventLog"));
        Plant("LegBuilder", "Count", FieldAttributes.Private | FieldAttributes.Static, onboard.TypeSystem.Int32);
        Plant("LegBuilder", "Table", Private | FieldAttributes.Static, new ArrayType(onboard.TypeSystem.Int32));
        Plant("LegBuilder", "Open", FieldAttributes.Assembly, onboard.TypeSystem.Int32);
        RoomRules rules = new(onboard);

        Assert.Multiple(() =>
        {
            Assert.That(rules.OutsideEveryRoom(), Does.Contain("Stray"));
            Assert.That(
                rules.UsesOfALaterRoom(),
                Is.SupersetOf(new[] { "HealthMonitor uses Goal", "Actuators uses ModeTable", "Manoeuvre uses FlightComputer" }));
            Assert.That(
                rules.UsesOfAnotherRoomsState(),
                Is.SupersetOf(new[] { "FlightExecutive uses LegBuilder", "SatelliteState uses ActuatorStatus" }));
            Assert.That(rules.UsesOfAnotherRoomsState(), Does.Contain("FlightNode uses LegBuilder"));
            Assert.That(rules.UsesOfAnotherRoomsState(), Does.Contain("LegBuilder uses IFlightCode"));
            Assert.That(rules.UsesOfAFrontClass(), Does.Contain("LegBuilder uses FormationGuidance"));
            Assert.That(rules.UsesOfTheLog(), Does.Contain("ThrustBlackouts uses EventLog"));
            Assert.That(rules.MutableStatics(), Is.SupersetOf(new[] { "LegBuilder.Count", "LegBuilder.Table" }));
            Assert.That(rules.ExposedFields(), Does.Contain("LegBuilder.Open"));
        });
    }

    [Test]
    public void EveryFileLiesInTheFolderOfItsRoom()
    {
        string project = Path.Combine(Checkout.Root, "src", RoomRules.Root);
        (string Path, string Space)[] files =
        [
            .. from file in Directory.EnumerateFiles(project, "*.cs", SearchOption.AllDirectories)
               let path = Path.GetRelativePath(project, file).Replace('\\', '/')
               where path.Split('/')[0] is not ("bin" or "obj")
               select (path, Namespace().Match(File.ReadAllText(file)).Groups[1].Value),
        ];

        Assert.Multiple(() =>
        {
            Assert.That(files, Is.Not.Empty);
            Assert.That(files.Where(file => !RoomRules.IsInItsFolder(file.Path, file.Space)), Is.Empty);
        });
    }

    [TestCase("Health/LegBuilder.cs", "FlightGuidance.Onboard.Guidance")]
    [TestCase("Guidance/Legs/Leg.cs", "FlightGuidance.Onboard")]
    [TestCase("Leg.cs", "FlightGuidance.Onboard")]
    [TestCase("Attic/Leg.cs", "FlightGuidance.Onboard.Attic")]
    public void AMisplacedFileIsNoticed(string path, string space) => Assert.That(RoomRules.IsInItsFolder(path, space), Is.False);

    [Test]
    public void OnTheGroundOnlyWhatBuildsOrIdentifiesTheComputerNamesIt()
    {
        string[] allowed = ["Flight", "Replayer", "ServedFlight", "FlightTimer", "SourceIdentity"];
        using ModuleDefinition simulation = Read("FlightGuidance.Simulation");
        using ModuleDefinition reporting = Read("FlightGuidance.Reporting");
        string[] users = [.. RoomRules.UsersOfTheComputer(simulation), .. RoomRules.UsersOfTheComputer(reporting)];

        simulation.Types.Single(type => type.Name == "SimulatedWorld").Fields
            .Add(new("_computer", Private, simulation.ImportReference(typeof(FlightComputer))));

        Assert.Multiple(() =>
        {
            Assert.That(users, Is.SubsetOf(allowed));
            Assert.That(RoomRules.UsersOfTheComputer(simulation), Does.Contain("SimulatedWorld"));
        });
    }

    private static ModuleDefinition Read(string assembly) =>
        ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, $"{assembly}.dll"));

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();
}
