using System.Reflection;
using System.Runtime.CompilerServices;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Loading.Format;

/// <summary>One key of a record, as its property's attributes declare it.</summary>
internal sealed class RecordKey(PropertyInfo property, KeyAttribute declaration)
{
    private readonly ForKindAttribute? _forKind = property.GetCustomAttribute<ForKindAttribute>();

    public string Name { get; } = ValueFormat.JsonName(property.Name);

    public PropertyInfo Property => property;

    public KeyAttribute Declaration => declaration;

    public ValueFormat Format { get; } = ValueFormat.For(property.PropertyType, declaration);

    public bool IsAlwaysRequired { get; } = property.IsDefined(typeof(RequiredMemberAttribute));

    /// <summary>The kinds of object that have the key, in words; null if all do.</summary>
    public string? KindNames =>
        _forKind is null ? null : string.Join(" or ", _forKind.Kinds.Select(kind => ValueFormat.JsonName($"{kind}")));

    public bool BelongsTo(object? kind) => _forKind is null || kind is null || _forKind.Kinds.Contains(kind);

    public bool IsRequiredFor(object? kind) =>
        IsAlwaysRequired || (_forKind is { Required: true } && _forKind.Kinds.Contains(kind));
}
