namespace FlightGuidance.Onboard.Navigation;

/// <summary>
/// One scalar measurement as a Kalman filter takes it in: the non-zero entries of its Jacobian H, and the variance R of its
/// noise. The time of the measurement is in the Jacobian. Every sensor of every filter is a way of filling a row.
/// </summary>
internal sealed class MeasurementRow(int mostTerms)
{
    private readonly (int State, double Coefficient)[] _terms = new (int, double)[mostTerms];
    private int _count;

    public ReadOnlySpan<(int State, double Coefficient)> Terms => _terms.AsSpan(0, _count);

    public double NoiseVariance { get; private set; }

    /// <summary>Starts a new row with no terms.</summary>
    public void Begin(double noiseVariance) => (_count, NoiseVariance) = (0, noiseVariance);

    public void Add(int state, double coefficient)
    {
        if (coefficient != 0)
        {
            _terms[_count++] = (state, coefficient);
        }
    }

    /// <summary>H x.</summary>
    public double Times(ReadOnlySpan<double> states)
    {
        double sum = 0;
        foreach ((int state, double coefficient) in Terms)
        {
            sum += coefficient * states[state];
        }

        return sum;
    }
}
