using FlightGuidance.Onboard.Model;
using Mono.Cecil;

namespace FlightGuidance.Onboard.Tests.Layers;

/// <summary>The rules of the layers, as docs/develop/architecture.md states them. Each gives a line for every breach.</summary>
internal sealed class FlightCodeRules(ModuleDefinition onboard)
{
    public const string Root = "FlightGuidance.Onboard";

    private const string Computer = nameof(FlightComputer);

    private static readonly string[] Order = [.. LayerOrder.Of["Onboard"].Select(layer => layer is "" ? Computer : layer)];

    // Its classes are judged by their fields, as those of the layers are.
    private static readonly ModuleDefinition Astrodynamics =
        ModuleDefinition.ReadModule(typeof(FlightGuidance.Astrodynamics.ConvexShape).Assembly.Location);

    // The writer can only add to the log, and the probe only tells the caller's clock which part of a step runs.
    private static readonly string[] WriteOnly = [nameof(EventWriter), nameof(IFlightProbe)];

    // A node steps its computer from outside, as any host does. These are the step and the caller's own buffer.
    private static readonly string[] OuterInterface = [nameof(IFlightCode), nameof(CommandFrame)];

    /// <summary>The classes of the layers that the flight computer holds.</summary>
    public IEnumerable<TypeDefinition> FrontClasses => onboard.GetType(Root, Computer).Fields
        .Select(held => held.FieldType)
        .OfType<TypeDefinition>()
        .Where(type => !type.IsValueType && LayerOf(type) != "Model");

    private IEnumerable<TypeDefinition> Types => onboard.GetTypes().Where(IsOurs);

    private IEnumerable<(TypeReference User, TypeReference Used)> Uses =>
        from type in Types
        from used in Mentions.Of(type)
        where IsOurs(used) && used.Outermost().FullName != type.Outermost().FullName
        select (type.Outermost(), used);

    // The compiler's own fields cache delegates and constant data, or are a closure's variables.
    private IEnumerable<FieldDefinition> Fields => Types
        .Where(type => !type.IsEnum && !type.Name.StartsWith('<'))
        .SelectMany(type => type.Fields)
        .Where(each => !each.IsLiteral);

    public static string LayerOf(TypeReference type) =>
        type.Outermost().Name == Computer ? Computer : LayerOf(type.Outermost().Namespace);

    /// <summary>Whether a source file, by its path in the project, lies in the layer that its namespace names.</summary>
    public static bool IsInItsFolder(string path, string space) =>
        path == $"{Computer}.cs" ? space == Root : Order.Contains(LayerOf(space)) && path.Split('/')[0] == LayerOf(space);

    /// <summary>The types of another assembly that name the flight computer.</summary>
    public static IEnumerable<string> UsersOfTheComputer(ModuleDefinition module) => module.GetTypes()
        .Where(type => Mentions.Of(type).Any(used => used.FullName == $"{Root}.{Computer}"))
        .Select(type => type.Outermost().Name)
        .Distinct();

    public IEnumerable<string> OutsideEveryLayer() =>
        Types.Where(type => !Order.Contains(LayerOf(type))).Select(type => type.Name);

    public IEnumerable<string> UsesOfAnotherLayersState() => Lines(
        Uses.Where(use => use.User.Name != Computer && LayerOf(use.User) != LayerOf(use.Used) && IsMutable(use.Used, [])
            && !(LayerOf(use.User) == "Succession" && OuterInterface.Contains(use.Used.Name))));

    public IEnumerable<string> UsesOfAFrontClass()
    {
        HashSet<string> fronts = [.. FrontClasses.Select(front => front.FullName)];
        return Lines(Uses.Where(use => use.User.Name != Computer && fronts.Contains(use.Used.FullName)));
    }

    public IEnumerable<string> UsesOfTheLog() => Lines(
        Uses.Where(use => use.Used.Name == nameof(EventLog) && use.User.Name is not (Computer or nameof(EventWriter))));

    public IEnumerable<string> MutableStatics() =>
        Fields.Where(each => each.IsStatic && (!each.IsInitOnly || IsMutable(each.FieldType, []))).Select(Line);

    public IEnumerable<string> ExposedFields() =>
        Fields.Where(each => !each.IsPrivate && (!each.IsInitOnly || IsMutable(each.FieldType, []))).Select(Line);

    private static string LayerOf(string space) => space == Root ? "Model" : space.Replace($"{Root}.", "").Split('.')[0];

    private static bool IsOurs(TypeReference type) => type.Outermost().Namespace.StartsWith(Root, StringComparison.Ordinal);

    private static string Line(FieldDefinition member) => $"{member.DeclaringType.Name}.{member.Name}";

    private static IEnumerable<string> Lines(IEnumerable<(TypeReference User, TypeReference Used)> uses) =>
        uses.Select(use => $"{use.User.Name} uses {use.Used.Name}").Distinct();

    // Whether its holder could change what somebody else sees. A struct is copied, so only what it refers to counts.
    private static bool IsMutable(TypeReference type, HashSet<string> seen) => type switch
    {
        _ when !seen.Add(type.FullName) || WriteOnly.Contains(type.Name) => false,
        ArrayType or ByReferenceType or PointerType or { Name: "Span`1" or "Memory`1" } => true,
        GenericInstanceType generic =>
            generic.GenericArguments.Prepend(generic.ElementType).Any(part => IsMutable(part, seen)),
        TypeSpecification modified => IsMutable(modified.ElementType, seen),
        GenericParameter => false,
        TypeDefinition own => own.IsInterface || own.BaseType.Name == nameof(MulticastDelegate) || own.Fields.Any(
            each => !each.IsStatic && ((!own.IsValueType && !each.IsInitOnly) || IsMutable(each.FieldType, seen))),
        { Scope.Name: "FlightGuidance.Astrodynamics", IsValueType: false } => IsMutable(Astrodynamics.GetType(type.FullName), []),
        _ => !type.IsValueType && type.Name != nameof(String),
    };
}
