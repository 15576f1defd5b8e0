using FlightGuidance.Astrodynamics;
using FlightGuidance.SpaceEnvironment.Earth;

namespace FlightGuidance.SpaceEnvironment.Forces;

/// <summary>
/// The reference and the satellites under nonlinear forces, by the classical Runge-Kutta method. A satellite is held as
/// its inertial offset from the reference, so that metres are not rounded like thousands of kilometres.
/// </summary>
internal sealed class FormationTruth
{
    /// <summary>The height above the equatorial radius at which a satellite counts as re-entered.</summary>
    public const double ReentryAltitudeM = 100e3;

    private readonly ZonalGravity _gravity;
    private readonly Perturbations? _perturbations;
    private readonly FrameOrigin _anchor;
    private readonly FrameOrigin _localAnchor;
    private readonly double[] _dragMps2;
    private readonly Vector6[] _offsets;
    private readonly Vector6[] _trialOffsets;
    private readonly Vector6[][] _rates;
    private readonly RtnState[] _relative;
    private readonly bool[] _isRemoved;
    private double _elapsedS;
    private Stage _now;

    /// <param name="gravity">The central gravity, which acts on the reference and the satellites alike.</param>
    /// <param name="reference">The reference at the start.</param>
    /// <param name="satellites">The satellites at the start.</param>
    /// <param name="dragMps2">Each satellite's constant drag, which acts against the local frame's velocity.</param>
    /// <param name="perturbations">Any other forces, with their time counted from the start.</param>
    /// <param name="startFrame">The frame of <paramref name="satellites"/>, if not that of the central gravity.</param>
    /// <param name="anchor">What <see cref="Relative"/> counts from.</param>
    /// <param name="localAnchor">The origin of the RTN frame in which thrust is given; by default the anchor.</param>
    public FormationTruth(
        ZonalGravity gravity,
        InertialState reference,
        RtnState[] satellites,
        double[]? dragMps2 = null,
        Perturbations? perturbations = null,
        RtnFrame? startFrame = null,
        FrameOrigin anchor = default,
        FrameOrigin? localAnchor = null)
    {
        (_gravity, _perturbations, _anchor, _localAnchor) = (gravity, perturbations, anchor, localAnchor ?? anchor);
        _dragMps2 = dragMps2 ?? new double[satellites.Length];
        RtnFrame frame = startFrame ?? new(reference, gravity.AccelerationMps2(reference.PositionM));
        _relative = [.. satellites];
        _isRemoved = new bool[satellites.Length];
        _offsets = [.. satellites.Select(state => frame.ToInertialOffset(state))];
        _trialOffsets = new Vector6[satellites.Length];
        _rates = [.. Enumerable.Range(0, 4).Select(_ => new Vector6[satellites.Length])];
        _now = StageAt(0, new(reference.PositionM, reference.VelocityMps), _offsets);
        Origin = reference;
        if (anchor.Kind != OriginKind.FreeFall)
        {
            UpdateRelative();
        }
    }

    /// <summary>The point that falls freely, which drag can leave far from the satellites.</summary>
    public InertialState Reference => _now.Frame.Origin;

    /// <summary>The reference's RTN frame, which rolls with its true acceleration.</summary>
    public RtnFrame Frame => _now.Frame;

    /// <summary>The axes of the attitude, and so of the thrust. Its rate of roll is left out.</summary>
    public RtnFrame LocalFrame => _now.Local;

    /// <summary>The anchor's state.</summary>
    public InertialState Origin { get; private set; }

    /// <summary>The satellites in the anchor's RTN frame.</summary>
    public ReadOnlySpan<RtnState> Relative => _relative;

    /// <summary>Each satellite's inertial position and velocity, less the reference's.</summary>
    public ReadOnlySpan<Vector6> InertialOffsets => _offsets;

    /// <summary>The first satellite that is too low for the models. Central gravity alone holds at any height.</summary>
    public int? Reentered
    {
        get
        {
            for (int satellite = 0; _perturbations is not null && satellite < _offsets.Length; satellite++)
            {
                if (!_isRemoved[satellite]
                    && Inertial(satellite).PositionM.Length < Ellipsoid.EquatorialRadiusM + ReentryAltitudeM)
                {
                    return satellite;
                }
            }

            return null;
        }
    }

    public InertialState Inertial(int satellite) => Reference.Plus(_offsets[satellite]);

    /// <summary>A satellite's position in the reference's RTN frame, whatever the anchor.</summary>
    public Vector3D FromReferenceM(int satellite) => _anchor.Kind == OriginKind.FreeFall
        ? _relative[satellite].PositionM
        : _now.Frame.RotateToRtn(_offsets[satellite].Position);

    /// <summary>The mass on which air and sunlight act from the next step on.</summary>
    public void SetMass(int satellite, double massKg) => _perturbations?.SetMass(satellite, massKg);

    /// <summary>The areas on which air and sunlight act from the next step on. Each includes its coefficient.</summary>
    public void SetAreas(int satellite, double dragAreaM2, double solarAreaM2) =>
        _perturbations?.SetAreas(satellite, dragAreaM2, solarAreaM2);

    /// <summary>
    /// Stops propagating a satellite that has re-entered, so that the others can go on. It is parked on the reference, so its own
    /// state means nothing afterwards, and nor does <see cref="Relative"/> if the anchor depends on that satellite.
    /// </summary>
    public void Remove(int satellite) => (_isRemoved[satellite], _offsets[satellite]) = (true, default);

    public void Advance(double stepS, ReadOnlySpan<StepAcceleration> thrust)
    {
        double halfS = stepS / 2;
        Stage first = _now;
        FindOffsetRates(first, _offsets, thrust, -1, _rates[0]);
        Stage second = TrialStage(halfS, first.Rate, _rates[0]);
        FindOffsetRates(second, _trialOffsets, thrust, 0, _rates[1]);
        Stage third = TrialStage(halfS, second.Rate, _rates[1]);
        FindOffsetRates(third, _trialOffsets, thrust, 0, _rates[2]);
        Stage fourth = TrialStage(stepS, third.Rate, _rates[2]);
        FindOffsetRates(fourth, _trialOffsets, thrust, 1, _rates[3]);

        for (int satellite = 0; satellite < _offsets.Length; satellite++)
        {
            _offsets[satellite] +=
                Increment(stepS, _rates[0][satellite], _rates[1][satellite], _rates[2][satellite], _rates[3][satellite]);
        }

        _elapsedS += stepS;
        _now = StageAt(_elapsedS, _now.State + Increment(stepS, first.Rate, second.Rate, third.Rate, fourth.Rate), _offsets);
        UpdateRelative();
    }

    private void UpdateRelative()
    {
        Vector6 originOffset = _anchor.OffsetAmong(_offsets);
        RtnFrame frame = _anchor.Kind == OriginKind.FreeFall ? _now.Frame : CoastingFrame(Reference.Plus(originOffset));
        Origin = frame.Origin;
        for (int satellite = 0; satellite < _offsets.Length; satellite++)
        {
            _relative[satellite] = frame.FromInertialOffset(_offsets[satellite] - originOffset);
        }
    }

    /// <summary>The anchor's frame, which rolls with every force on it but thrust.</summary>
    private RtnFrame CoastingFrame(in InertialState origin)
    {
        Vector3D accelerationMps2 = _gravity.AccelerationMps2(origin.PositionM);
        if (_perturbations is not null)
        {
            accelerationMps2 += _anchor.Kind == OriginKind.Centre
                ? _perturbations.MeanMps2()
                : _perturbations.ReferenceMps2 + _perturbations.RelativeMps2(_anchor.Satellite);
        }

        return new(origin, accelerationMps2);
    }

    private static Vector6 Increment(double stepS, in Vector6 first, in Vector6 second, in Vector6 third, in Vector6 fourth) =>
        stepS / 6 * (first + (2 * (second + third)) + fourth);

    private Stage TrialStage(double aheadS, in Vector6 referenceRate, Vector6[] offsetRates)
    {
        for (int satellite = 0; satellite < _offsets.Length; satellite++)
        {
            _trialOffsets[satellite] = _offsets[satellite] + (aheadS * offsetRates[satellite]);
        }

        return StageAt(_elapsedS + aheadS, _now.State + (aheadS * referenceRate), _trialOffsets);
    }

    /// <summary>
    /// Evaluates a Runge-Kutta stage. As a side effect, the perturbations hold this stage's accelerations afterwards.
    /// </summary>
    private Stage StageAt(double elapsedS, in Vector6 reference, Vector6[] offsets)
    {
        _perturbations?.Evaluate(elapsedS, reference, offsets);
        Vector3D central = _gravity.AccelerationMps2(reference.Position);
        Vector3D whole = _perturbations is null ? central : central + _perturbations.ReferenceMps2;
        RtnFrame frame = new(new(reference.Position, reference.Velocity), whole);
        RtnFrame local = _localAnchor.Kind == OriginKind.FreeFall
            ? frame
            : new(frame.Origin.Plus(_localAnchor.OffsetAmong(offsets)), default(Vector3D));
        return new(frame, local, new(reference.Velocity, whole), central);
    }

    /// <summary>
    /// The rates of the satellites' offsets. The step position is -1 at the step's start, 0 in its middle and 1 at its end.
    /// </summary>
    private void FindOffsetRates(
        in Stage stage, Vector6[] offsets, ReadOnlySpan<StepAcceleration> thrust, int stepPosition, Vector6[] rates)
    {
        for (int satellite = 0; satellite < offsets.Length; satellite++)
        {
            ref readonly Vector6 offset = ref offsets[satellite];
            Vector3D tidal = _gravity.AccelerationMps2(stage.Frame.Origin.PositionM + offset.Position) - stage.CentralMps2;
            Vector3D acceleration = tidal + stage.Local.RotateToInertial(thrust[satellite].RtnMps2At(stepPosition));
            if (_dragMps2[satellite] != 0)
            {
                acceleration -= _dragMps2[satellite] * stage.Local.Origin.VelocityMps.Normalised();
            }

            if (_perturbations is not null)
            {
                acceleration += _perturbations.RelativeMps2(satellite);
            }

            rates[satellite] = _isRemoved[satellite] ? default : new(offset.Velocity, acceleration);
        }
    }

    /// <summary>One stage of a step: both frames, the rate of the reference's state, and the central gravity on it.</summary>
    private readonly struct Stage(RtnFrame frame, RtnFrame local, Vector6 rate, Vector3D centralMps2)
    {
        public readonly RtnFrame Frame = frame;
        public readonly RtnFrame Local = local;
        public readonly Vector6 Rate = rate;
        public readonly Vector3D CentralMps2 = centralMps2;

        public Vector6 State => new(Frame.Origin.PositionM, Frame.Origin.VelocityMps);
    }
}
