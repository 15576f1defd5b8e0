namespace FlightGuidance.Onboard;

/// <summary>What the slots are measured from.</summary>
public enum AnchorKind
{
    /// <summary>A point that falls freely.</summary>
    FreeFall,

    /// <summary>The satellites' own mean, so that only the shape counts.</summary>
    Centre,

    /// <summary>One of the satellites.</summary>
    Satellite,
}

/// <summary>What the slots are measured from. With any anchor but a free fall, forces common to all cost no fuel.</summary>
/// <param name="Kind">The kind of anchor.</param>
/// <param name="Satellite">For <see cref="AnchorKind.Satellite"/>, its index.</param>
public readonly record struct Anchor(AnchorKind Kind, int Satellite = 0);
