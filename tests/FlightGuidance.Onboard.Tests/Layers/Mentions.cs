using Mono.Cecil;

namespace FlightGuidance.Onboard.Tests.Layers;

/// <summary>Reads from compiled code which types a type names. Constants leave no trace there.</summary>
internal static class Mentions
{
    public static TypeReference Outermost(this TypeReference type) => type.DeclaringType?.Outermost() ?? type;

    /// <summary>Every type in its declarations and in the bodies of its methods.</summary>
    public static IEnumerable<TypeReference> Of(TypeDefinition type) =>
        type.Fields.SelectMany(Named)
            .Concat(type.Methods.SelectMany(method => Named(method).Concat(InBody(method))))
            .Concat(type.Interfaces.Select(implemented => implemented.InterfaceType))
            .Concat(type.GenericParameters.SelectMany(parameter => parameter.Constraints).Select(each => each.ConstraintType))
            .Concat(type.BaseType is { } parent ? [parent] : [])
            .SelectMany(Parts)
            .DistinctBy(part => part.FullName);

    /// <summary>The plain types in an array, a reference or a generic instance.</summary>
    public static IEnumerable<TypeReference> Parts(TypeReference type) => type switch
    {
        GenericInstanceType generic => generic.GenericArguments.SelectMany(Parts).Prepend(generic.ElementType),
        TypeSpecification wrapper => Parts(wrapper.ElementType),
        GenericParameter => [],
        _ => [type],
    };

    private static IEnumerable<TypeReference> InBody(MethodDefinition method) => !method.HasBody ? []
        : method.Body.Variables.Select(variable => variable.VariableType)
            .Concat(method.Body.Instructions.SelectMany(instruction => Named(instruction.Operand)));

    private static IEnumerable<TypeReference> Named(object? member) => member switch
    {
        TypeReference type => [type],
        FieldReference field => [field.DeclaringType, field.FieldType],
        GenericInstanceMethod generic => Named(generic.ElementMethod).Concat(generic.GenericArguments),
        MethodReference method =>
            [method.DeclaringType, method.ReturnType, .. method.Parameters.Select(each => each.ParameterType)],
        _ => [],
    };
}
