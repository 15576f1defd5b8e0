using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Loading.Source;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;
using FlightGuidance.SpaceEnvironment.OrbitFiles;
using FlightGuidance.SpaceEnvironment.OrbitFiles.Objects;
using FlightGuidance.SpaceEnvironment.Time;

namespace FlightGuidance.Simulation.Loading.Checks;

/// <summary>
/// Reads the orbit files that a scenario names, all at one epoch. A method that returns null has reported an error.
/// </summary>
/// <param name="folder">The folder of the scenario's file.</param>
/// <param name="diagnostics">Where a refusal goes.</param>
internal sealed class OrbitFileLoader(string folder, LoadDiagnostics diagnostics)
{
    /// <summary>A centimetre matters once a slot is the difference of two inertial states.</summary>
    private const double RelativeToleranceM = 0.01;

    private const double AbsoluteToleranceM = 1;

    private readonly Dictionary<string, List<OrbitFileObject>> _files = [];

    /// <summary>The scenario's epoch if it gives one, or else the epoch of the first file read.</summary>
    public Instant? Epoch { get; set; }

    public List<string> Warnings { get; } = [];

    /// <summary>If the file does not cover the epoch, its start becomes the epoch.</summary>
    public InertialState? ReadReference(Scenario scenario, string path) =>
        Read(scenario, scenario.ReferenceOrbit.File!, path, (objects, warnings) =>
        {
            string? wanted = scenario.ReferenceOrbit.Object;
            OrbitFileObject chosen = wanted is null ? objects[0] : OrbitFileObject.Choose(objects, wanted);
            IFileOrbit orbit = chosen.Open(Settings(scenario));
            if (wanted is null && objects.Count > 1)
            {
                warnings.Add($"the file has {objects.Count} objects, and the first, {chosen.Describe()}, "
                    + "is the reference. Name another with referenceOrbit.object.");
            }

            if (Epoch is { } asked && orbit.WhyNoStateAt(asked) is { } reason)
            {
                // Times in UT1 depend on the epoch, so the object is read again.
                Epoch = null;
                orbit = chosen.Open(Settings(scenario));
                warnings.Add($"there is no state at the epoch {asked}, so the run starts at the file's own, "
                    + $"{orbit.DefaultEpoch}. {reason}");
            }

            return orbit;
        });

    public InertialState? ReadSlot(Scenario scenario, SlotSpec slot, string path) =>
        Read(scenario, slot.File!, path, (objects, _) =>
            (slot.Object is null && objects is [var only] ? only : OrbitFileObject.Choose(objects, slot.Object ?? slot.Satellite))
            .Open(Settings(scenario)));

    private OrbitFileSettings Settings(Scenario scenario)
    {
        bool hasInertialSlot = scenario.Formations.SelectMany(formation => formation.Slots)
            .Any(slot => slot.File is not null || slot.InertialPositionM is not null);
        double toleranceM = hasInertialSlot ? RelativeToleranceM : AbsoluteToleranceM;
        EnvironmentSpec environment = scenario.Environment;
        int gravityDegree = Math.Max(2, (environment.GravityDegree ?? EnvironmentSpec.Earth.GravityDegree).GetValueOrDefault());
        return new(scenario.Gravity.Field, gravityDegree, scenario.Guidance.KeepOutM, toleranceM)
        {
            Epoch = Epoch,
            Ut1MinusUtcS = environment.Ut1MinusUtcS,
            PoleXArcsec = environment.PoleXArcsec,
            PoleYArcsec = environment.PoleYArcsec,
        };
    }

    private InertialState? Read(
        Scenario scenario, string file, string path, Func<List<OrbitFileObject>, List<string>, IFileOrbit> choose)
    {
        string location = diagnostics.SourceAt(path)?.IsOverride == true ? file : Path.Combine(folder, file);
        try
        {
            if (!_files.TryGetValue(location, out List<OrbitFileObject>? objects))
            {
                _files[location] = objects = OrbitFile.Parse(UserText.ReadFile(location, OrbitFile.LimitBytes).Text);
            }

            List<string> warnings = [];
            IFileOrbit orbit = choose(objects, warnings);
            Instant epoch = Epoch ??= orbit.DefaultEpoch;
            if (orbit.WhyNoStateAt(epoch) is { } reason)
            {
                throw new FormatException($"there is no state at the scenario's epoch, {epoch}. {reason}");
            }

            InertialState state = orbit.StateAt(epoch, warnings);
            Warnings.AddRange(warnings.Select(warning => $"{file}: {warning}"));
            return OrbitCheck.AltitudeError(state, scenario.Gravity) is { } problem
                ? throw new FormatException(problem)
                : state;
        }
        catch (FormatException error)
        {
            diagnostics.AddError(path, $"{location}: {error.Message}");
        }
        catch (BadInputException error)
        {
            diagnostics.AddError(path, File.Exists(location) ? $"{error.Message} {OrbitFileWording.Accepted}" : error.Message);
        }

        return null;
    }
}
