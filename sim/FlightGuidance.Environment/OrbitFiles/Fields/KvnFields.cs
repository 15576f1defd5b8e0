using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.SpaceEnvironment.OrbitFiles.Fields;

/// <summary>
/// The fields of a message in keyword-value notation. An ephemeris line gives the same fields as an OPM's state.
/// </summary>
internal static class KvnFields
{
    public static IEnumerable<MessageField> Read(string text)
    {
        using var reader = new StringReader(text);
        int number = 0;

        // The line that has no line end, if the text gets that far.
        int openLine = text.AsSpan().Count('\n') + 1;
        int? covarianceStart = null;
        while (reader.ReadLine()?.Trim() is { } line)
        {
            number++;
            string upper = line.ToUpperInvariant();
            if (upper is "COVARIANCE_START" or "COVARIANCE_STOP")
            {
                covarianceStart = upper == "COVARIANCE_START" ? number : null;
            }
            else if (covarianceStart is null && upper is not ("" or "META_STOP" or "DATA_START" or "DATA_STOP")
                && !upper.StartsWith("COMMENT", StringComparison.Ordinal))
            {
                foreach (MessageField field in FieldsOf(upper, number, number == openLine))
                {
                    bool endsText = number == openLine && text.EndsWith(field.Value, StringComparison.OrdinalIgnoreCase);
                    yield return field with { EndsText = endsText };
                }
            }
        }

        if (covarianceStart is { } start)
        {
            throw MessageField.ErrorAt(start, "COVARIANCE_START has no COVARIANCE_STOP. The file may be cut off.");
        }
    }

    private static IEnumerable<MessageField> FieldsOf(string line, int number, bool endsText)
    {
        if (line == MessageField.SegmentStart)
        {
            return [new(line, "", null, number)];
        }

        if (line.Split('=', 2, StringSplitOptions.TrimEntries) is [var keyword, var value])
        {
            int bracket = value.EndsWith(']') ? value.LastIndexOf('[') : -1;
            return [bracket < 0
                ? new(keyword, value, null, number)
                : new(keyword, value[..bracket].Trim(), value[(bracket + 1)..^1], number)];
        }

        // An epoch and a state, with or without an acceleration.
        string[] columns = line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (columns.Length is 7 or 10)
        {
            return MessageField.Components.Prepend(
                MessageField.Epoch).Zip(columns, (name, column) => new MessageField(name, column, null, number));
        }

        string problem = $"expected KEYWORD = value, or an epoch and 6 or 9 numbers, but found {UserText.Quote(line)}.";
        throw MessageField.ErrorAt(number, endsText ? $"{problem} {MessageField.TruncationHint}" : problem);
    }
}
