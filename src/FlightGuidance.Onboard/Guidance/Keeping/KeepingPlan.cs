using FlightGuidance.Optimization;
using static FlightGuidance.Onboard.Model.KeepTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>The last optimal solution of the keeping problem: its thrust, and the errors that it predicts.</summary>
internal sealed class KeepingPlan(int satellites)
{
    private readonly double[] _timesS = new double[Steps + 1];
    private readonly Vector3D[] _accelerationsRtnMps2 = new Vector3D[satellites * Steps];
    private readonly Vector3D[] _flownMps2 = new Vector3D[satellites];
    private readonly Vector6[] _errors = new Vector6[(satellites + 1) * (Steps + 1)];

    public double TimeS(int step) => _timesS[step];

    /// <summary>The predicted errors at a step: one for each satellite, and then the reference's.</summary>
    public ReadOnlySpan<Vector6> Errors(int step) => _errors.AsSpan(step * (satellites + 1), satellites + 1);

    /// <summary>Makes the plan one that has ended.</summary>
    public void Clear() => Array.Clear(_timesS);

    /// <summary>
    /// Takes a new solution. If the solve took several cycles, the rest of the present step makes up the difference between the
    /// solution's thrust and what was flown meanwhile.
    /// </summary>
    public void Take(long startTick, long tick, Horizon horizon, Trajectory solution, in Attitude attitude)
    {
        for (int satellite = 0; satellite < satellites; satellite++)
        {
            _flownMps2[satellite] = MeanAccelerationRtnMps2(satellite, startTick, tick);
        }

        Copy(startTick, horizon, solution, attitude);
        int step = StepAt(tick);
        for (int satellite = 0; satellite < satellites && step < Steps; satellite++)
        {
            _accelerationsRtnMps2[(step * satellites) + satellite] += (tick - startTick) / (_timesS[step + 1] - tick)
                * (MeanAccelerationRtnMps2(satellite, startTick, tick) - _flownMps2[satellite]);
        }
    }

    /// <summary>The step that a time lies in, or the number of steps once the plan has ended.</summary>
    public int StepAt(double timeS)
    {
        if (timeS >= _timesS[Steps])
        {
            return Steps;
        }

        int found = _timesS.AsSpan().BinarySearch(timeS);
        return found >= 0 ? found : Math.Max(0, ~found - 1);
    }

    public Vector6 ErrorAt(int satellite, int step, double timeS)
    {
        double share = (timeS - _timesS[step]) / (_timesS[step + 1] - _timesS[step]);
        return ((1 - share) * Errors(step)[satellite]) + (share * Errors(step + 1)[satellite]);
    }

    public Vector3D MeanAccelerationRtnMps2(int satellite, double fromS, double toS)
    {
        Vector3D changeMps = default;
        for (int step = StepAt(fromS); step < Steps && _timesS[step] < toS; step++)
        {
            changeMps += (Math.Min(toS, _timesS[step + 1]) - Math.Max(fromS, _timesS[step]))
                * _accelerationsRtnMps2[(step * satellites) + satellite];
        }

        return changeMps == default ? default : changeMps / (toS - fromS);
    }

    private void Copy(long startTick, Horizon horizon, Trajectory solution, in Attitude attitude)
    {
        for (int step = 0; step <= Steps; step++)
        {
            _timesS[step] = startTick + horizon.ElapsedS(step);
            for (int satellite = 0; satellite < satellites; satellite++)
            {
                _errors[(step * (satellites + 1)) + satellite] = solution.State(satellite, step).Components;
                if (step < Steps)
                {
                    _accelerationsRtnMps2[(step * satellites) + satellite] =
                        attitude.ToRtn(solution.AccelerationBodyMps2(satellite, step));
                }
            }
        }
    }
}
