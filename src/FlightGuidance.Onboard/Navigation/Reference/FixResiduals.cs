namespace FlightGuidance.Onboard.Navigation;

/// <summary>What the absolute fixes say of the reference orbit, and of which satellite's measurements have jumped.</summary>
internal sealed class FixResiduals(int satellites, double noiseM, double biasM)
{
    // The recent mean follows a jump within the seconds that confirm it, and the settled one holds the fix's bias meanwhile.
    private const double RecentWeight = 1.0 / 3;
    private const double SettledWeight = 1.0 / 30;

    private readonly (Vector3D InertialM, int AgeS)?[] _residuals = new (Vector3D, int)?[satellites];
    private readonly Vector3D[] _recentRtnM = new Vector3D[satellites];
    private readonly Vector3D[] _settledRtnM = new Vector3D[satellites];

    public void Clear(int satellite) => _residuals[satellite] = null;

    /// <summary>Notes a fix less its prediction, and returns <see cref="PositionMeasurement.FixShiftPerM"/>.</summary>
    public Vector3D Add(int satellite, Vector3D residualRtnM, int ageS, in RtnFrame frame)
    {
        _residuals[satellite] = (frame.RotateToInertial(residualRtnM), ageS);
        _recentRtnM[satellite] += RecentWeight * (residualRtnM - _recentRtnM[satellite]);

        // The recent mean has a fifth of the noise's variance, and the orbit's own error adds about as much again.
        return (_recentRtnM[satellite] - _settledRtnM[satellite]) / (noiseM * noiseM / 2);
    }

    /// <summary>Corrects the orbit by the fixes of the satellites whose measurements are believed.</summary>
    public void Correct(OrbitFilter orbit, MonitoredFilter group)
    {
        (Vector3D sumM, double sumOfAgesS, int count, double nearestM) = (default, 0, 0, double.PositiveInfinity);
        for (int satellite = 0; satellite < satellites; satellite++)
        {
            if (_residuals[satellite] is not var (residualM, ageS) || !group.IsBelieved(satellite))
            {
                continue;
            }

            nearestM = Math.Min(nearestM, residualM.Length);
            if (orbit.Admits(residualM, (noiseM * noiseM) + (biasM * biasM)))
            {
                (sumM, sumOfAgesS, count) = (sumM + residualM, sumOfAgesS + ageS, count + 1);
                _settledRtnM[satellite] += SettledWeight * (_recentRtnM[satellite] - _settledRtnM[satellite]);
            }
        }

        if (count > 0)
        {
            orbit.Update(sumM / count, noiseM * noiseM / count, sumOfAgesS / count);
        }
        else if (double.IsFinite(nearestM))
        {
            orbit.Reject(nearestM);
        }
    }
}
