using FlightGuidance.Onboard;
using static FlightGuidance.Protocol.Frames.Field<FlightGuidance.Onboard.Baseline>;
using static FlightGuidance.Protocol.Frames.Presence;
using static FlightGuidance.Protocol.Frames.ValueForms;

namespace FlightGuidance.Protocol.Frames;

/// <summary>The fields of the measured vector between two satellites.</summary>
internal static class BaselineFields
{
    public static RecordFields<Baseline> All { get; } = new(
        Value("from", Satellite, baseline => baseline.From, (baseline, value) => baseline with { From = value }, Required),
        Value("to", Satellite, baseline => baseline.To, (baseline, value) => baseline with { To = value }, Required),
        Value(
            "inertialM", Vector, baseline => baseline.InertialM, (baseline, value) => baseline with { InertialM = value },
            Required),
        Value("ageS", Age, baseline => baseline.MeasurementAgeS, (baseline, value) => baseline with { MeasurementAgeS = value }),
        ValueOrNull("sigmaM", Sigma, baseline => baseline.SigmaM, (baseline, value) => baseline with { SigmaM = value }))
    {
        Check = (given, baseline, _) =>
        {
            if (baseline.From == baseline.To)
            {
                throw given.Refusal("joins a satellite to itself");
            }
        },
    };
}
