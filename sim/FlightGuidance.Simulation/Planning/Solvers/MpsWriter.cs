using static System.FormattableString;

namespace FlightGuidance.Simulation.Planning.Solvers;

/// <summary>Writes a linear program as free-format MPS, with numbers that read back exactly.</summary>
internal static class MpsWriter
{
    private const string ObjectiveRow = "COST";

    /// <summary>COIN-OR's reader takes the fields from fixed columns unless this line ends in FREE.</summary>
    private const string NameLine = "NAME FlightGuidance FREE";

    public static void Write(TextWriter writer, LinearProgram program, params IEnumerable<string> comments)
    {
        IEnumerable<string> lines = comments.Select(comment => $"* {comment}")
            .Append(NameLine)
            .Concat(Section("ROWS", program.Rows.Select(row => $"{Sense(row)} {row.Name}").Prepend($"N {ObjectiveRow}")))
            .Concat(Section("COLUMNS", Entries(program)))
            .Concat(Section("RHS", program.Rows.SelectMany(RightHandSide)))
            .Concat(Section("RANGES", program.Rows.SelectMany(Range)))
            .Concat(Section("BOUNDS", program.Variables.SelectMany(Bounds)))
            .Append("ENDATA");
        foreach (string line in lines)
        {
            writer.Write(line);
            writer.Write('\n');
        }
    }

    private static IEnumerable<string> Section(string name, IEnumerable<string> records) =>
        records.Select(record => $" {record}").Prepend(name);

    private static char Sense(LinearRow row) =>
        row.Lower == row.Upper ? 'E' : double.IsFinite(row.Lower) ? 'G' : double.IsFinite(row.Upper) ? 'L' : 'N';

    private static IEnumerable<string> Entries(LinearProgram program)
    {
        foreach ((LinearVariable variable, var column) in program.Variables.Zip(program.Columns()))
        {
            // A variable exists only if it has an entry.
            if (variable.Cost != 0 || column.Count == 0)
            {
                yield return Invariant($"{variable.Name} {ObjectiveRow} {variable.Cost}");
            }

            foreach ((int row, double coefficient) in column)
            {
                yield return Invariant($"{variable.Name} {program.Rows[row].Name} {coefficient}");
            }
        }
    }

    private static IEnumerable<string> RightHandSide(LinearRow row)
    {
        double bound = double.IsFinite(row.Lower) ? row.Lower : row.Upper;
        return double.IsFinite(bound) && bound != 0 ? [Invariant($"RHS {row.Name} {bound}")] : [];
    }

    private static IEnumerable<string> Range(LinearRow row)
    {
        double width = row.Upper - row.Lower;
        return double.IsFinite(width) && width != 0 ? [Invariant($"RANGE {row.Name} {width}")] : [];
    }

    private static IEnumerable<string> Bounds(LinearVariable variable)
    {
        (string name, double lower, double upper, _) = variable;
        if (lower == upper)
        {
            yield return Invariant($"FX BOUND {name} {lower}");
            yield break;
        }

        if (!double.IsFinite(lower))
        {
            yield return $"{(double.IsFinite(upper) ? "MI" : "FR")} BOUND {name}";
        }
        else if (lower != 0)
        {
            yield return Invariant($"LO BOUND {name} {lower}");
        }

        if (double.IsFinite(upper))
        {
            yield return Invariant($"UP BOUND {name} {upper}");
        }
    }
}
