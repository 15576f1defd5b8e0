using System.Text.Json;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Common;

namespace FlightGuidance.Simulation.Protocol.Wire;

/// <summary>The simulator's line of each second: a <see cref="SensorFrame"/>.</summary>
internal sealed record SensorLine(long Tick, SatelliteReading[] Readings, Baseline[] Baselines, Uplink[] Uplinks)
{
    private const string Relative = "positionRtnM";
    private const string Absolute = "inertialPositionM";

    public static SensorLine Read(WireValue line, WireTerms terms)
    {
        long tick = line["tick"].Whole();
        int count = terms.Satellites.Length;
        return new(
            tick,
            line["readings"].List(reading => reading.IsNull ? default : ReadReading(reading, terms.Sensors), count, count),
            line.Optional("baselines")?.List(baseline => ReadBaseline(baseline, terms), 0, terms.MostBaselines) ?? [],
            line.Optional("uplink")?.List(uplink => UplinkFormat.Read(uplink, tick, terms), 0, int.MaxValue) ?? []);
    }

    public void Write(Utf8JsonWriter json, WireTerms terms)
    {
        json.WriteNumber("tick", Tick);
        json.WriteObjects("readings", Readings, reading =>
        {
            json.WriteVector(Relative, reading.PositionRtnM);
            json.WriteVector(Absolute, reading.InertialPositionM);
            WriteAge(json, reading.AgeS);
            json.WriteAxesIfAny("reportedFailedAxes", reading.ReportedFailedAxes);
            if (reading.LinkSilent)
            {
                json.WriteBoolean("linkSilent", true);
            }
        });
        json.WriteObjects("baselines", Baselines, baseline =>
        {
            json.WriteString("from", terms.Satellites[baseline.From]);
            json.WriteString("to", terms.Satellites[baseline.To]);
            json.WriteVector("inertialM", baseline.InertialM);
            WriteAge(json, baseline.AgeS);
        });
        json.WriteObjects("uplink", Uplinks, uplink => UplinkFormat.Write(json, uplink, terms));
    }

    private static SatelliteReading ReadReading(WireValue reading, SensorKind sensors)
    {
        bool isGnss = sensors == SensorKind.Gnss;
        (string wanted, string other) = isGnss ? (Absolute, Relative) : (Relative, Absolute);
        Vector3D? positionM = reading.Optional(wanted)?.Vector();

        // Flight code would take it for an outage, and the user would not learn why.
        if (positionM is null && reading.Optional(other) is not null)
        {
            throw reading.Refusal($"has {other}, but the scenario's errors.navigation.sensors is {Figures.CamelCase(sensors)}, "
                + $"which needs {wanted}");
        }

        return new(
            isGnss ? null : positionM,
            ReadAge(reading),
            reading.Optional("linkSilent")?.Flag() ?? false,
            reading.Optional("reportedFailedAxes")?.Axes() ?? BodyAxes.None)
        {
            InertialPositionM = isGnss ? positionM : null,
        };
    }

    private static Baseline ReadBaseline(WireValue baseline, WireTerms terms)
    {
        (int from, int to) = (terms.Satellite(baseline["from"]), terms.Satellite(baseline["to"]));
        return from == to
            ? throw baseline.Refusal("joins a satellite to itself")
            : new(from, to, baseline["inertialM"].Vector(), ReadAge(baseline));
    }

    private static int ReadAge(WireValue measurement) => measurement.Optional("ageS")?.Whole() switch
    {
        null => 0,
        >= 0 and <= SatelliteReading.MostAgeS and { } ageS => (int)ageS,
        _ => throw measurement["ageS"].Expected($"from 0 to {SatelliteReading.MostAgeS}"),
    };

    private static void WriteAge(Utf8JsonWriter json, int ageS)
    {
        if (ageS != 0)
        {
            json.WriteNumber("ageS", ageS);
        }
    }
}
