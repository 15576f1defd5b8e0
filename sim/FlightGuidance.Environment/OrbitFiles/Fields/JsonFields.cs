using System.Text.Json;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.SpaceEnvironment.OrbitFiles.Fields;

/// <summary>The fields of one OMM in JSON or of a list of them, as CelesTrak and Space-Track serve them.</summary>
internal static class JsonFields
{
    public static IEnumerable<MessageField> Read(string text)
    {
        SourceValue root;
        try
        {
            root = SourceParser.Parse(text, "as an OMM in JSON");
        }
        catch (BadInputException error)
        {
            throw new FormatException(error.Message, error);
        }

        // CelesTrak leaves the version out.
        return (root.Kind == JsonValueKind.Array ? root.Children : [root]).SelectMany(message =>
            Members(
                message).Where(field => field.MessageKind != "OMM").Prepend(MessageField.Version("OMM", "2.0", message.Line)));
    }

    private static IEnumerable<MessageField> Members(SourceValue value) => value.Kind switch
    {
        JsonValueKind.Object or JsonValueKind.Array => value.Children.SelectMany(Members),
        JsonValueKind.Null => [],
        _ => [new(value.Name.ToUpperInvariant(), value.Text.Trim().ToUpperInvariant(), null, value.Line)],
    };
}
