using System.Xml;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.SpaceEnvironment.OrbitFiles.Fields;

/// <summary>The fields of a message in XML. A document type is refused, so no entity is ever resolved.</summary>
internal static class XmlFields
{
    public static IEnumerable<MessageField> Read(string text)
    {
        using var reader =
            XmlReader.Create(new StringReader(text), new() { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null });
        MessageField? open = null;
        bool isInMessage = false;
        int? covarianceDepth = null;
        while (Advance(reader, text))
        {
            string name = reader.LocalName.ToUpperInvariant();
            int line = ((IXmlLineInfo)reader).LineNumber;
            if (covarianceDepth is not null)
            {
                covarianceDepth = reader.Depth > covarianceDepth ? covarianceDepth : null;
            }
            else if (reader.NodeType == XmlNodeType.Element)
            {
                open = new(name, "", reader.GetAttribute("units"), line);
                covarianceDepth = name == "COVARIANCEMATRIX" && !reader.IsEmptyElement ? reader.Depth : null;
                if (name is "OPM" or "OEM" or "OMM" || UnsupportedFormats.OfMessage(name) is not null)
                {
                    isInMessage = true;
                    yield return MessageField.Version(name, reader.GetAttribute("version") ?? "", line);
                }
                else if (name == "METADATA" && isInMessage)
                {
                    yield return new(MessageField.SegmentStart, "", null, line);
                }
            }
            else if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && isInMessage && open is { } field)
            {
                yield return field with { Value = reader.Value.Trim().ToUpperInvariant() };
            }
            else if (reader.NodeType == XmlNodeType.EndElement)
            {
                open = null;
            }
        }
    }

    private static bool Advance(XmlReader reader, string text)
    {
        try
        {
            bool more = reader.Read();

            // The reader finds a fault in a long text only when its value is asked for.
            _ = reader.Value;
            return reader.Depth <= InputLimits.Nesting
                ? more
                : throw new FormatException($"the nesting is deeper than the limit of {InputLimits.Nesting} levels.");
        }
        catch (XmlException error)
        {
            throw new FormatException(
                text.Contains("<!DOCTYPE", StringComparison.Ordinal)
                    ? "a document type (DOCTYPE, DTD) is not allowed, as XML entities are not resolved."
                    : $"not valid XML. {error.Message}"
                        + (text.AsSpan().TrimEnd().EndsWith('>') ? "" : $" {MessageField.TruncationHint}"),
                error);
        }
    }
}
