namespace FlightGuidance.SpaceEnvironment.Forces;

/// <summary>The density of air by height, exponential within each layer and constant below the lowest.</summary>
internal sealed class DensityProfile
{
    private readonly Layer[] _layers;
    private readonly double[] _basesM;

    /// <param name="layers">From the lowest up.</param>
    public DensityProfile(IEnumerable<Layer> layers)
    {
        _layers = [.. layers];
        _basesM = Array.ConvertAll(_layers, layer => layer.BaseM);
    }

    public double DensityKgpm3(double heightM)
    {
        int found = Array.BinarySearch(_basesM, heightM);
        Layer layer = _layers[found >= 0 ? found : Math.Max(0, ~found - 1)];
        return layer.BaseDensityKgpm3 * Math.Exp(Math.Min(0, layer.BaseM - heightM) / layer.ScaleHeightM);
    }

    public readonly record struct Layer(double BaseM, double BaseDensityKgpm3, double ScaleHeightM);
}
