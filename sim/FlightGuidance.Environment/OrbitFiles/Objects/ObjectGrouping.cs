namespace FlightGuidance.SpaceEnvironment.OrbitFiles.Objects;

/// <summary>An element set or an ephemeris segment, before it is checked.</summary>
internal interface IObjectEntry
{
    int Line { get; }

    ObjectIdentity Identity { get; }

    /// <summary>The name first, and then the identifiers as the file spells them, placeholders included.</summary>
    IEnumerable<string?> Labels { get; }
}

/// <summary>
/// Decides which entries of a file belong to one object. A catalogue number or a designator decides where there is one, and the
/// name decides otherwise. The result does not depend on the order of the entries.
/// </summary>
internal static class ObjectGrouping
{
    /// <summary>The objects in the order of their first entries.</summary>
    /// <param name="entries">The file's entries, in its order.</param>
    /// <param name="joinsAnonymous">Whether entries with no name and no identifier are taken to be of one object.</param>
    /// <param name="open">Makes the orbit of one object's entries.</param>
    public static IEnumerable<OrbitFileObject> Group<T>(
        IReadOnlyList<T> entries, bool joinsAnonymous, Func<List<T>, OrbitFileSettings, IFileOrbit> open)
        where T : IObjectEntry
    {
        ObjectIdentity[] identities = [.. entries.Select(entry => entry.Identity)];
        Dictionary<ObjectIdentity, KnownObject> objects = Assign(identities.Distinct());
        return entries.Zip(identities)
            .GroupBy(
                pair => pair.Second == ObjectIdentity.Unknown && !joinsAnonymous ? new(pair.Second) : objects[pair.Second],
                pair => pair.First)
            .Select(group => new OrbitFileObject(
                group.Key.Identity,
                [.. group.SelectMany(entry => entry.Labels).OfType<string>().Where(label => label.Length > 0).Distinct()],
                group.First().Line,
                settings => open([.. group], settings)));
    }

    private static Dictionary<ObjectIdentity, KnownObject> Assign(IEnumerable<ObjectIdentity> identities)
    {
        Dictionary<ObjectIdentity, KnownObject> assigned = [];
        Dictionary<string, HashSet<KnownObject>> byIdentifier = [], byName = [];

        // The best identified come first, so that a vague entry meets every object that it might belong to.
        foreach (ObjectIdentity identity in identities
            .OrderBy(each => (each.CatalogueNumber is null, each.Designator is null, each.LocalId is null)))
        {
            HashSet<KnownObject>[] identifierLists = [.. new[] { identity.CatalogueNumber, identity.Designator }
                .OfType<string>()
                .Select(identifier => ListFor(byIdentifier, identifier))];
            HashSet<KnownObject> namesakes = identity.Name is null ? [] : ListFor(byName, identity.Name);
            KnownObject[] candidates =
                [.. identifierLists.SelectMany(list => list).Distinct().Where(known => !known.Identity.ConflictsWith(identity))];
            if (candidates.Length != 1)
            {
                candidates = [.. (candidates.Length == 0 ? namesakes : candidates.Where(namesakes.Contains))
                    .Where(known => known.AcceptsNamesake(identity))];
            }

            KnownObject owner = assigned[identity] = candidates is [var only] ? only : new(identity);
            owner.Learn(identity);
            namesakes.Add(owner);
            Array.ForEach(identifierLists, list => list.Add(owner));
        }

        return assigned;
    }

    private static HashSet<KnownObject> ListFor(Dictionary<string, HashSet<KnownObject>> index, string key) =>
        index.TryGetValue(key, out HashSet<KnownObject>? list) ? list : index[key] = [];

    private sealed class KnownObject(ObjectIdentity identity)
    {
        /// <summary>All that the object's entries so far say of it.</summary>
        public ObjectIdentity Identity { get; private set; } = identity;

        /// <summary>A local identifier is too weak to join entries, but it does tell namesakes apart.</summary>
        public bool AcceptsNamesake(ObjectIdentity other) => !Identity.ConflictsWith(other)
            && (Identity.LocalId is null || other.LocalId is null || Identity.LocalId == other.LocalId);

        public void Learn(ObjectIdentity other) => Identity = new(
            Identity.Name ?? other.Name,
            Identity.CatalogueNumber ?? other.CatalogueNumber,
            Identity.Designator ?? other.Designator,
            Identity.LocalId ?? other.LocalId);
    }
}
