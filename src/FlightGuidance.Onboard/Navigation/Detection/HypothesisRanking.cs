using static FlightGuidance.Onboard.Model.NavigationTuning;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>A cause with the thrusters, the onset and the size that fit one satellite's residuals best.</summary>
/// <param name="Cause">What is supposed.</param>
/// <param name="Response">What its row of the table does about it.</param>
/// <param name="Score">Twice the log of its marginal likelihood over that of no fault, plus the score of its prior.</param>
/// <param name="AgeS">The time since its onset.</param>
internal readonly record struct Hypothesis(Cause Cause, Response Response, double Score, int AgeS)
{
    /// <summary>The thrusters concerned.</summary>
    public BodyAxes Axes { get; init; }

    /// <summary>In the unit of the cause's <see cref="Signature"/>.</summary>
    public double Size { get; init; }

    /// <summary>What it does, at that size.</summary>
    public FaultEffect Effect { get; init; }

    /// <summary>The χ² that its trace takes off the residuals.</summary>
    public double ExplainedChiSquare { get; init; }
}

/// <summary>
/// Scores every row of the <see cref="HypothesisTable"/> against one satellite's residuals, for each thruster and each onset.
/// The marginal likelihood is Laplace's: the fit at the best size within the prior, less ln(1 + width² · energy) for each size
/// that was fitted. So causes with different numbers of parameters compare fairly.
/// </summary>
internal sealed class HypothesisRanking(ResidualHistory history, SatelliteConfiguration craft)
{
    private readonly Hypothesis[] _best = new Hypothesis[HypothesisTable.Causes];
    private readonly HypothesisRow[] _rows = new HypothesisRow[HypothesisTable.Causes];
    private readonly double[] _thresholds = new double[HypothesisTable.Causes];

    /// <summary>The hypothesis with the highest score.</summary>
    public Hypothesis Top => BestWhere(Response.ThrustFault, isSame: null);

    public ref readonly Hypothesis this[Cause cause] => ref _best[(int)cause];

    public Hypothesis BestWith(Response response) => BestWhere(response, isSame: true);

    public Hypothesis BestWithout(Response response) => BestWhere(response, isSame: false);

    /// <summary>Whether any hypothesis that calls for a response has passed its own threshold.</summary>
    public bool AnyPasses(Response response)
    {
        bool any = false;
        for (int cause = 0; cause < _best.Length; cause++)
        {
            any |= _best[cause].Response == response && _best[cause].Score > _thresholds[cause];
        }

        return any;
    }

    public void Clear() => Array.Clear(_best);

    /// <summary>Scores all causes anew. The noises come with the scores and the thresholds of their own tests.</summary>
    public void Rank(in PriorScales scales, double thresholdSigma, in NoiseRise correlated, in NoiseRise force)
    {
        Clear();
        for (int cause = 0; cause < _rows.Length; cause++)
        {
            _rows[cause] = HypothesisTable.RowOf((Cause)cause, scales);
            _thresholds[cause] = _rows[cause].ThresholdFactor * thresholdSigma * thresholdSigma;
        }

        (_thresholds[(int)Cause.CorrelatedNoise], _thresholds[(int)Cause.ForceNoise]) = (correlated.Threshold, force.Threshold);
        ReadOnlySpan<int> onsets = history.Onsets;
        if (!craft.IsPassive)
        {
            FitThrusters(onsets, scales.ThrustMps2);
        }

        FitVector(onsets, Signature.Force, default);
        FitVector(onsets, Signature.Impulse, default);

        // A step can come in the middle of a block, which matters to so sharp a trace.
        FitVector(onsets, Signature.Step, default);
        FitVector(onsets, Signature.Step, new() { LateShare = 0.5 });
        double misfit = Misfit(Top);
        _best[(int)Cause.CorrelatedNoise] = new(Cause.CorrelatedNoise, Response.RaiseNoise, correlated.Score, correlated.AgeS);
        _best[(int)Cause.ForceNoise] = new(Cause.ForceNoise, Response.RaiseNoise, force.Score, force.AgeS);
        foreach (ref Hypothesis hypothesis in _best.AsSpan())
        {
            hypothesis = hypothesis with { Score = hypothesis.Score / misfit };
        }
    }

    private static FaultEffect Along(Signature signature, int axis, in FaultEffect timing) => signature switch
    {
        Signature.Force => timing with { ForceRtnMps2 = Vector3D.Unit(axis) },
        Signature.Impulse => timing with { ImpulseRtnMps = Vector3D.Unit(axis) },
        _ => timing with { StepRtnM = Vector3D.Unit(axis) },
    };

    // A flat prior of some width has the density 1 / width, against the likelihood's width of √(2π / energy).
    private static double OccamScore(double width, double energy) => -Elementary.Log(1 + (width * width * energy / Math.Tau));

    private Hypothesis BestWhere(Response response, bool? isSame)
    {
        Hypothesis best = default;
        foreach (ref readonly Hypothesis hypothesis in _best.AsSpan())
        {
            bool counts = isSame is null || (hypothesis.Response == response) == isSame;
            best = counts && hypothesis.Score > best.Score ? hypothesis : best;
        }

        return best;
    }

    // The χ² for each degree of freedom that the best trace leaves. If that is above 1, the noise is larger than assumed or no
    // trace is quite right, and every score is too high by as much.
    private double Misfit(in Hypothesis best)
    {
        (double chiSquare, int degreesOfFreedom) = history.ChiSquareSince(history.Count - (best.AgeS / BlockS));
        return degreesOfFreedom > 0 ? Math.Max(1, (chiSquare - best.ExplainedChiSquare) / degreesOfFreedom) : 1;
    }

    private void FitThrusters(ReadOnlySpan<int> onsets, double thrustMps2)
    {
        Span<TraceFit> lost = stackalloc TraceFit[onsets.Length];
        FitLoss(onsets, craft.ThrustAxes, lost);
        if (craft.HasOneThruster)
        {
            FitStuck(onsets, craft.ThrustAxes, lost, new(StuckPointedMps2: thrustMps2));
        }

        for (int axis = 0; axis < BodyAxis.Count && !craft.HasOneThruster; axis++)
        {
            if (craft.ThrustAxes.Has(axis))
            {
                FitLoss(onsets, BodyAxis.Of(axis), lost);
                FitStuck(onsets, BodyAxis.Of(axis), lost, new(StuckBodyMps2: thrustMps2 * Vector3D.Unit(axis)));
            }
        }
    }

    private void FitLoss(ReadOnlySpan<int> onsets, BodyAxes axes, Span<TraceFit> fits)
    {
        FaultEffect unit = new(LostFractions: axes.Indicator());
        FaultTraces.Fit(history, onsets, unit, fits);
        for (int cause = 0; cause < _rows.Length; cause++)
        {
            ref readonly HypothesisRow row = ref _rows[cause];
            bool applies = row.Signature == Signature.LostThrust && row.LeastSize < row.MostSize;
            for (int onset = 0; onset < fits.Length && applies; onset++)
            {
                double size = Math.Clamp(fits[onset].BestSize, row.LeastSize, row.MostSize);
                double occam = OccamScore(row.MostSize - row.LeastSize, fits[onset].Energy);
                if (Improves(cause, onsets[onset], fits[onset].Score(size), occam))
                {
                    _best[cause] = _best[cause] with { Axes = axes, Size = size, Effect = default(FaultEffect).Plus(size, unit) };
                }
            }
        }
    }

    // A stuck thruster loses what is commanded, and gives some level instead. The trace of both gives the overlap of the two.
    private void FitStuck(ReadOnlySpan<int> onsets, BodyAxes axes, ReadOnlySpan<TraceFit> lost, in FaultEffect push)
    {
        const int Stuck = (int)Cause.ThrustStuck;
        Span<TraceFit> pushed = stackalloc TraceFit[onsets.Length];
        Span<TraceFit> both = stackalloc TraceFit[onsets.Length];
        FaultEffect loss = new(LostFractions: axes.Indicator());
        FaultTraces.Fit(history, onsets, push, pushed);
        FaultTraces.Fit(history, onsets, loss.Plus(1, push), both);
        ref readonly HypothesisRow row = ref _rows[Stuck];
        for (int onset = 0; onset < onsets.Length; onset++)
        {
            double overlap = (both[onset].Energy - pushed[onset].Energy - lost[onset].Energy) / 2;
            TraceFit rest = pushed[onset] with { Match = pushed[onset].Match - overlap };
            double sense = rest.BestSize < 0 && !craft.HasOneThruster ? -1 : 1;
            double level = sense * Math.Clamp(sense * rest.BestSize, row.LeastSize, row.MostSize);
            double explained = lost[onset].Score(1) + rest.Score(level);
            if (Improves(Stuck, onsets[onset], explained, OccamScore(row.MostSize - row.LeastSize, rest.Energy)))
            {
                _best[Stuck] = _best[Stuck] with { Axes = axes, Size = level, Effect = loss.Plus(level, push) };
            }
        }
    }

    // The traces along the three axes barely overlap, so each component is fitted on its own.
    private void FitVector(ReadOnlySpan<int> onsets, Signature signature, in FaultEffect timing)
    {
        Span<TraceFit> fits = stackalloc TraceFit[3 * onsets.Length];
        for (int axis = 0; axis < 3; axis++)
        {
            FaultTraces.Fit(history, onsets, Along(signature, axis, timing), fits.Slice(axis * onsets.Length, onsets.Length));
        }

        for (int cause = 0; cause < _rows.Length; cause++)
        {
            for (int onset = 0; onset < onsets.Length && _rows[cause].Signature == signature; onset++)
            {
                ScoreVector(
                    cause, onsets[onset], timing, [fits[onset], fits[onsets.Length + onset], fits[(2 * onsets.Length) + onset]]);
            }
        }
    }

    // Nothing sets the scale of such a vector within its bounds, so the prior is as wide as the vector that was fitted.
    private void ScoreVector(int cause, int onset, in FaultEffect timing, ReadOnlySpan<TraceFit> fits)
    {
        ref readonly HypothesisRow row = ref _rows[cause];
        Vector3D free = new(fits[0].BestSize, fits[1].BestSize, fits[2].BestSize);
        if (free.Length == 0 || double.IsInfinity(row.LeastSize))
        {
            return;
        }

        double size = Math.Clamp(free.Length, row.LeastSize, row.MostSize);
        Vector3D components = size / free.Length * free;
        (double explained, double occam) = (0, 0);
        for (int axis = 0; axis < 3; axis++)
        {
            explained += fits[axis].Score(components[axis]);
            occam += OccamScore(2 * size, fits[axis].Energy);
        }

        if (Improves(cause, onset, explained, occam))
        {
            FaultEffect effect = default;
            for (int axis = 0; axis < 3; axis++)
            {
                effect = effect.Plus(components[axis], Along(row.Signature, axis, timing));
            }

            _best[cause] = _best[cause] with { Axes = craft.ThrustAxes, Size = size, Effect = effect };
        }
    }

    // A step of the measurements shows at once or never, so its onset must be recent and measured. A burst needs power.
    private bool CanBeginAt(in HypothesisRow row, int onset) => history.AgeS(onset) >= row.LeastAgeS && row switch
    {
        { Signature: Signature.Step } => history[onset].DegreesOfFreedom > 0 && history.AgeS(onset) <= OldestStepS,
        { Signature: Signature.Impulse, Response: Response.ThrustFault } => history[onset].PoweredAxes != BodyAxes.None,
        _ => true,
    };

    // Makes a fit the best of its cause if it is better than the best so far.
    private bool Improves(int cause, int onset, double explainedChiSquare, double occamScore)
    {
        ref readonly HypothesisRow row = ref _rows[cause];
        double score = explainedChiSquare + occamScore + row.PriorScore;
        if (explainedChiSquare <= 0 || score <= _best[cause].Score || !CanBeginAt(row, onset))
        {
            return false;
        }

        _best[cause] = new((Cause)cause, row.Response, score, history.AgeS(onset)) { ExplainedChiSquare = explainedChiSquare };
        return true;
    }
}
