using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Optimization;

/// <summary>Γ_j for each axis and step, kept both singly and in lanes.</summary>
internal sealed class InfluenceTable(int stride)
{
    private readonly Vector6[] _influences = new Vector6[Horizon.Axes * stride];
    private readonly Vector6Lanes[] _lanes = new Vector6Lanes[Horizon.Axes * stride / Lanes.Width];

    /// <summary>The influences in blocks of four steps, one axis after the other.</summary>
    public ReadOnlySpan<Vector6Lanes> InLanes => _lanes;

    public ref readonly Vector6 At(int axis, int step) => ref _influences[(axis * stride) + step];

    public void Set(int axis, int step, in Vector6 influence)
    {
        _influences[(axis * stride) + step] = influence;
        Vector6Lanes.Store(_lanes, (axis * stride) + step, influence);
    }
}
