using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Hosting;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation;

namespace FlightGuidance.Cli.Tests;

/// <summary>The compiler asks only that a public member has some comment. These ask for what a reference needs.</summary>
internal sealed partial class ApiReferenceTests
{
    private static readonly Assembly[] Libraries =
        [typeof(Vector3D).Assembly, typeof(FlightComputer).Assembly, typeof(ICommandSink).Assembly, typeof(Mission).Assembly];

    private static readonly ILookup<string, XElement> Comments = Libraries
        .SelectMany(library => XDocument.Load(Path.ChangeExtension(library.Location, "xml")).Descendants("member"))
        .ToLookup(member => member.Attribute("name")!.Value[2..].Split('(')[0]);

    private static readonly MemberInfo[] Members =
    [
        .. from type in Libraries.SelectMany(library => library.GetExportedTypes())
           from member in type.GetMembers()
           where member.DeclaringType == type && !member.IsDefined(typeof(CompilerGeneratedAttribute))
           select member,
    ];

    private static readonly Dictionary<string, string> Units = new()
    {
        ["M"] = "metres(?! a )",
        ["S"] = "seconds",
        ["N"] = "newtons(?! a )",
        ["Kg"] = "kilograms",
        ["Rad"] = "radians(?! a )",
        ["Mps"] = "metres a second",
        ["Nps"] = "newtons a second",
        ["Radps"] = "radians a second",
        ["Mps2"] = "m/s²",
        ["M3ps2"] = "m³/s²",
        ["PerS"] = "1/s(?!²)",
        ["PerS2"] = "1/s²",
    };

    [Test]
    public void EveryParameterAndResultIsDescribed()
    {
        MethodBase[] methods =
            [.. Members.OfType<MethodBase>().Where(method => method.Name[..3] is not ("get" or "set"))];

        Assert.That(methods.Select(Name), Has.Member("FlightGuidance.Onboard.FlightComputer.Step"));
        Assert.That(methods.SelectMany(Undescribed), Is.Empty);
    }

    [Test]
    public void EveryQuantityStatesItsUnit()
    {
        (string Name, string Unit)[] quantities =
        [
            .. from property in Members.OfType<PropertyInfo>()
               let suffix = UnitSuffix().Match(property.Name).Value
               where Units.ContainsKey(suffix)
               select (Name(property), Units[suffix]),
        ];

        Assert.That(quantities, Has.Member(("FlightGuidance.Onboard.GuidanceSettings.KeepOutM", Units["M"])));
        Assert.That(
            quantities.Where(each => !Regex.IsMatch(Summary(Comments[each.Name].Single()), each.Unit, RegexOptions.IgnoreCase)),
            Is.Empty);
    }

    [TestCase("Onboard.FlightComputer")]
    [TestCase("Onboard.FlightConfiguration")]
    [TestCase("Hosting.FlightGuidanceServiceCollectionExtensions.AddFlightGuidance")]
    [TestCase("Simulation.Mission")]
    [TestCase("Simulation.IGuidanceLaw")]
    public void AnEntryPointHasAnExample(string name) =>
        Assert.That(Comments[$"FlightGuidance.{name}"].Elements("example").Elements("code"), Is.Not.Empty);

    private static IEnumerable<string> Undescribed(MethodBase method)
    {
        // Overloads share a name, so a method's comment is one that describes exactly its parameters.
        string?[] parameters = [.. method.GetParameters().Select(parameter => parameter.Name)];
        XElement[] matching =
        [
            .. Comments[Name(method)].Where(comment => parameters.SequenceEqual(
                comment.Elements("param").Where(each => each.Value != "").Select(each => (string?)each.Attribute("name")))),
        ];
        if (parameters.Length > 0 && matching.Length == 0)
        {
            yield return $"{Name(method)}: parameters";
        }

        if (method is MethodInfo { ReturnType.Name: not "Void" } && !matching.Any(each => Part(each, "returns") is not null))
        {
            yield return $"{Name(method)}: result";
        }
    }

    private static string Name(MemberInfo member) => $"{member.DeclaringType!.FullName}.{member.Name.Replace('.', '#')}";

    private static string Summary(XElement comment) => Regex.Replace(Part(comment, "summary")!.Value, @"\s+", " ");

    private static XElement? Part(XElement comment, string part) => comment.Element(part)
        ?? Comments.SelectMany(overloads => overloads)
            .Where(other => (string?)other.Attribute("name") == (string?)comment.Element("inheritdoc")?.Attribute("cref"))
            .Elements(part)
            .FirstOrDefault();

    [GeneratedRegex("(Per)?[A-Z][a-z0-9]*$")]
    private static partial Regex UnitSuffix();
}
