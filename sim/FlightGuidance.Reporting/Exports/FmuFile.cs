using System.IO.Compression;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using FlightGuidance.Protocol.Definition;
using FlightGuidance.Protocol.Fmi;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Reporting.Exports;

/// <summary>
/// Writes an FMI 2.0 co-simulation unit: the native library, its flight.json, and the description of the ports.
/// </summary>
internal static class FmuFile
{
    public const string FileName = "flight.fmu";

    /// <summary>Every entry has this date, so that the same input gives the same file.</summary>
    private static readonly DateTimeOffset EntryDate = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private static readonly Dictionary<string, XAttribute[]> BaseUnits = new()
    {
        ["m"] = [new("m", 1)],
        ["s"] = [new("s", 1)],
        ["m/s"] = [new("m", 1), new("s", -1)],
        ["N"] = [new("kg", 1), new("m", 1), new("s", -2)],
        ["rad"] = [new("rad", 1)],
        ["rad/s"] = [new("s", -1), new("rad", 1)],
    };

    public static void Write(string path, FlightDefinition definition, NativeLibraryFile library, string name, double? durationS)
    {
        XDocument description = new(Describe(new(definition), name, durationS));
        using ZipArchive unit = ZipFile.Open(path, ZipArchiveMode.Create);
        Add(unit, "modelDescription.xml", stream =>
        {
            using var xml =
                XmlWriter.Create(stream, new() { Indent = true, NewLineChars = "\n", Encoding = new UTF8Encoding(false) });
            description.Save(xml);
        });
        Add(unit, $"resources/{FlightFile.FileName}", stream => stream.Write(
            Encoding.UTF8.GetBytes(FlightFile.ToJson(definition))));
        Add(unit, $"binaries/{library.FmiPlatform}/{FmiModel.Identifier}{library.Extension}", stream => stream.Write(
            library.Bytes));
    }

    private static void Add(ZipArchive unit, string name, Action<Stream> write)
    {
        ZipArchiveEntry entry = unit.CreateEntry(name);
        entry.LastWriteTime = EntryDate;
        using Stream stream = entry.Open();
        write(stream);
    }

    private static XElement Describe(FmiModel model, string name, double? durationS)
    {
        IReadOnlyList<Port> ports = model.Ports.Ports;
        if (ports.CountBy(port => port.Name).FirstOrDefault(each => each.Value > 1).Key is { } twice)
        {
            throw new BadInputException($"--fmu: two ports would be named {UserText.Quote(twice)}. Rename that satellite.");
        }

        // An output changes only in a step, so it depends on no input directly, and a loop through the unit is not algebraic.
        XElement[] outputs =
        [
            .. from each in ports.Index()
               where each.Item.Output is not null
               select new XElement("Unknown", new XAttribute("index", each.Index + 1), new XAttribute("dependencies", "")),
        ];
        return new(
            "fmiModelDescription",
            new XAttribute("fmiVersion", "2.0"),
            new XAttribute("modelName", name),
            new XAttribute("guid", model.Fingerprint),
            new XAttribute(
                "description", "FlightGuidance's flight code: navigation, fault management and guidance, once a second"),
            new XAttribute("generationTool", $"fgsim {typeof(FmuFile).Assembly.GetName().Version!.ToString(3)}"),
            new XAttribute("variableNamingConvention", "flat"),
            new XElement(
                "CoSimulation",
                new XAttribute("modelIdentifier", FmiModel.Identifier),
                new XAttribute("canHandleVariableCommunicationStepSize", true),
                new XAttribute("canNotUseMemoryManagementFunctions", true)),
            new XElement(
                "UnitDefinitions",
                from unit in ports.Select(port => port.Unit).OfType<string>().Distinct()
                select new XElement("Unit", new XAttribute("name", unit), new XElement("BaseUnit", BaseUnits[unit]))),
            new XElement(
                "DefaultExperiment",
                new XAttribute("startTime", 0),
                durationS is { } stopS ? new XAttribute("stopTime", stopS) : null,
                new XAttribute("stepSize", 1)),
            new XElement("ModelVariables", ports.Select(Describe)),
            new XElement("ModelStructure", new XElement("Outputs", outputs), new XElement("InitialUnknowns", outputs)));
    }

    private static XElement Describe(Port port, int reference)
    {
        bool isInput = port.Output is null;
        object start = port.Type switch
        {
            PortType.Boolean => port.Start != 0,
            PortType.Integer => (int)port.Start,
            _ => port.Start,
        };
        return new(
            "ScalarVariable",
            new XAttribute("name", port.Name),
            new XAttribute("valueReference", reference),
            new XAttribute("description", port.Description),
            new XAttribute("causality", isInput ? "input" : "output"),
            new XAttribute("variability", isInput && port.Type == PortType.Real ? "continuous" : "discrete"),
            new XElement(
                $"{port.Type}",
                port.Unit is null ? null : new XAttribute("unit", port.Unit),
                isInput ? new XAttribute("start", start) : null));
    }
}
