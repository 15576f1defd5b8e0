using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.SpaceEnvironment.OrbitFiles.Fields;

/// <summary>The fields of OMMs in CSV, as CelesTrak and Space-Track serve them, with one element set in each row.</summary>
internal static class CsvFields
{
    public static CsvTable? FindTable(string text) => CsvTable.Find(text, "MEAN_MOTION");

    // CelesTrak leaves the version out.
    public static IEnumerable<MessageField> Read(CsvTable table) => table.Rows().SelectMany(row => table.Columns
        .Zip(row.Cells, (keyword, cell) => new MessageField(keyword, cell.ToUpperInvariant(), null, row.Line))
        .Where(field => field.MessageKind != "OMM")
        .Prepend(MessageField.Version("OMM", "2.0", row.Line)));
}
