using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Reporting.Files;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies.Campaigns.Storage;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Reporting.Comparisons;

/// <summary>The output folder of a run or a plan, read back.</summary>
internal sealed class StoredRun
{
    private static readonly string[] Columns = ["rM", "tM", "nM", "arMps2", "atMps2", "anMps2"];

    private readonly JsonObject _summary;

    public StoredRun(string folder)
    {
        Folder = folder;
        string summaryPath = Path.Combine(folder, "summary.json");
        if (File.Exists(Journal.PathIn(folder)))
        {
            throw new BadInputException(
                $"{folder} holds a campaign, a sweep or a trade, and compare takes single runs. Repeat one with --only.");
        }

        if (!File.Exists(summaryPath) || !File.Exists(Path.Combine(folder, "scenario.json")))
        {
            throw new BadInputException(Directory.Exists(folder)
                ? $"{folder} is not the result of a run or a plan: it lacks summary.json or scenario.json."
                : $"{folder} is not a folder.");
        }

        try
        {
            JsonNode? root = JsonNode.Parse(File.ReadAllText(summaryPath), null, new() { AllowDuplicateProperties = false });
            _summary = root as JsonObject ?? throw new JsonException("It is not an object.");
        }
        catch (JsonException problem)
        {
            throw new BadInputException($"{summaryPath} is damaged: {problem.Message}", problem);
        }

        if (Number("formatVersion") is > JsonFile.FormatVersion and var version)
        {
            throw new BadInputException(
                $"{summaryPath} has formatVersion {version}, and this fgsim reads up to {JsonFile.FormatVersion}.");
        }

        Verdict = Text("verdict") ?? throw new BadInputException($"{summaryPath} is damaged: it has no verdict.");
        Scenario = ScenarioLoader.Load(Path.Combine(folder, "scenario.json"));
    }

    /// <summary>Takes each satellite's position and mean thrust acceleration at a time. The buffers are reused.</summary>
    public delegate void SampleTaker(double timeS, Vector3D[] positionsRtnM, Vector3D[] accelerationsRtnMps2);

    public string Folder { get; }

    public Scenario Scenario { get; }

    public string Verdict { get; }

    public bool IsPlan => _summary["plan"] is JsonObject;

    public bool IsIncomplete => At(["manoeuvres", "outcome"]).Any(outcome => outcome.ToString() == "unfinished");

    /// <summary>Null unless a manoeuvre was completed: the others have only the time at which they were to end.</summary>
    public double? LastArrivalS => LastCompleted is { } last && !MissedLastArrival ? NumberIn(last, "endS") : null;

    /// <summary>
    /// The summaries of earlier releases have no "arrived", so their errors are compared with the requirements.
    /// </summary>
    public bool MissedLastArrival => LastCompleted is { } last && (last["arrived"] is { } arrived
        ? arrived.GetValueKind() == JsonValueKind.False
        : NumberIn(last, "positionErrorM") > Scenario.Requirements.ArrivalPositionM
            || NumberIn(last, "velocityErrorMps") > Scenario.Requirements.ArrivalVelocityMps);

    public IEnumerable<string> Reasons => At(["reasons"]).Select(reason => reason.ToString());

    private JsonObject? LastCompleted =>
        At(["manoeuvres"]).OfType<JsonObject>().LastOrDefault(manoeuvre => manoeuvre["outcome"]?.ToString() == "completed");

    /// <summary>The greatest number at a path of summary.json, through every entry of a list on the way; null if none.</summary>
    public double? Number(params string[] path) =>
        At(path).Where(value => value.GetValueKind() == JsonValueKind.Number).Max(value => value.GetValue<double?>());

    public string? Text(string key) => At([key]).FirstOrDefault()?.ToString();

    /// <summary>Goes through trajectory.csv, which a request that had no plan lacks.</summary>
    public void ReadTrajectory(SampleTaker take, CancellationToken cancellation)
    {
        string path = Path.Combine(Folder, "trajectory.csv");
        if (!File.Exists(path) && Number("endS") is null)
        {
            return;
        }

        // Only a satellite's name can hold a comma, so the columns after it are counted from the end.
        using StreamReader reader = File.OpenText(path);
        string[] headings = (reader.ReadLine() ?? "").Split(',');
        int[] fromEnd = [.. Columns.Select(column => headings.Length - Array.IndexOf(headings, column))];
        int count = Scenario.Satellites.Length;
        (Vector3D[] positionsM, Vector3D[] accelerationsMps2) = (new Vector3D[count], new Vector3D[count]);
        long row = 0;
        string[] cells = [];
        if (fromEnd.Max() > headings.Length)
        {
            throw Damaged();
        }

        for (row = 1; reader.ReadLine() is { } line; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            cells = line.Split(',');
            int satellite = (int)((row - 1) % count);
            (positionsM[satellite], accelerationsMps2[satellite]) = (Vector(0), Vector(3));
            if (satellite == count - 1)
            {
                take(Cell(0), positionsM, accelerationsMps2);
            }
        }

        Vector3D Vector(int first) => new(Cell(^fromEnd[first]), Cell(^fromEnd[first + 1]), Cell(^fromEnd[first + 2]));

        double Cell(Index column) =>
            cells.Length >= headings.Length
            && double.TryParse(cells[column], NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value)
                ? value
                : throw Damaged();

        BadInputException Damaged() => new($"{path}: line {row + 1} is not as fgsim writes it.");
    }

    private static double? NumberIn(JsonObject parent, string key) =>
        parent[key] is JsonValue value && value.TryGetValue(out double number) ? number : null;

    private IEnumerable<JsonNode> At(string[] path) => path.Aggregate<string, IEnumerable<JsonNode>>(
        [_summary],
        (nodes, key) => nodes.OfType<JsonObject>().Select(node => node[key])
            .SelectMany(node => node as IEnumerable<JsonNode?> ?? [node]).OfType<JsonNode>());
}
