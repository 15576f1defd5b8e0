using System.Globalization;
using CsCheck;
using FlightGuidance.Reporting.Files;

namespace FlightGuidance.Reporting.Tests.Files;

internal sealed class CsvWriterTests
{
    [TestCase("A", "A")]
    [TestCase("a,\"b\"", "\"a,\"\"b\"\"\"")]
    [TestCase("=1+1", "'=1+1")]
    [TestCase("@SUM(A1)", "'@SUM(A1)")]
    [TestCase("-2+3", "'-2+3")]
    [TestCase("\t=1", "\"'\t=1\"")]
    [TestCase("a;=1", "\"a;=1\"")]
    public void TextIsQuotedAndNeverStartsAFormula(string text, string field) =>
        Assert.That(Written(row => row.Text(text)), Is.EqualTo($"first,second\n{field},end\n"));

    [Test]
    public void AnotherReaderGetsAnyTextBack() =>
        Gen.String[Gen.Char["ab =+-@'\",;\t\r\né"], 0, 8].Sample(
            text =>
            {
                string field = ReadBack(Written(row => row.Text(text)));
                Assert.That(field.StartsWith('\'') ? field[1..] : field, Is.EqualTo(text));
                Assert.That(field, Does.Not.Match(@"^\s*[=+\-@]"));
            },
            seed: "0000000000a1",
            iter: 500);

    [Test, SetCulture("de-DE")]
    public void NumbersReadBackExactlyInAnyCulture()
    {
        var random = new Random(7);
        IEnumerable<double> values = Enumerable.Range(0, 2000).Select(_ => BitConverter.Int64BitsToDouble(random.NextInt64()));
        foreach (double value in values.Where(double.IsFinite))
        {
            Assert.That(
                double.Parse(ReadBack(Written(row => row.Number(-value))), CultureInfo.InvariantCulture), Is.EqualTo(-value));
        }
    }

    [TestCase(null, "")]
    [TestCase(double.NaN, "")]
    [TestCase(double.PositiveInfinity, "")]
    [TestCase(-0.0, "0")]
    public void WhatIsNotAPlainNumberIsTidied(double? value, string field) =>
        Assert.That(ReadBack(Written(row => row.Number(value))), Is.EqualTo(field));

    private static string Written(Func<CsvWriter, CsvWriter> firstField)
    {
        var text = new StringWriter();
        using (var writer = new CsvWriter(text, "first", "second"))
        {
            firstField(writer).Text("end").EndRow();
        }

        return text.ToString();
    }

    private static string ReadBack(string csv)
    {
        using var reader = CsvHelper.CsvReader.FromText(csv);
        Assert.That(reader.Read() && reader.FieldCount == 2 && reader.GetString("second") == "end", Is.True);
        return reader.GetString("first");
    }
}
