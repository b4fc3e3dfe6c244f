using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace Bosonic.Verify;

/// <summary>Turns each sheet of an Excel workbook into text with tabs, in which line n is row n.</summary>
internal static class Workbook
{
    /// <summary>The sheets that are not empty.</summary>
    public static List<Content> Sheets(byte[] bytes)
    {
        // The library looks up a legacy code page even for a workbook that needs none.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            List<Content> sheets = [];
            do
            {
                if (Sheet(reader) is var text && !string.IsNullOrWhiteSpace(text))
                {
                    sheets.Add(new(reader.Name, new(Text.PlainOutsideQuotes(text)), null));
                }
            } while (reader.NextResult());
            return sheets;
        }
        catch (Exception error) when (error is not (InvalidInputException or OutOfMemoryException))
        {
            // A damaged workbook makes the library throw whatever its XML, zip or index code does.
            throw new InvalidInputException($"the workbook cannot be read ({error.Message}); save the sheet as CSV");
        }
    }

    private static string Sheet(IExcelDataReader reader)
    {
        StringBuilder text = new();
        while (reader.Read())
        {
            text.AppendJoin('\t', Enumerable.Range(0, reader.FieldCount).Select(column => Cell(reader, column))).Append('\n');
            if (text.Length > InputFile.MaxBytes)
            {
                throw new InvalidInputException($"as text, a sheet is larger than the limit of {InputFile.MaxBytes >> 20} MiB");
            }
        }

        return text.ToString();
    }

    // A number becomes the shortest decimal that gives its double, which is what was typed. An error such as #N/A comes
    // as an empty cell, which no reader takes for a number.
    private static string Cell(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            null => "",
            double number => Figures.Exactly(number),
            string words when words.AsSpan().ContainsAny("\"#\t\n\r") =>
                $"\"{words.ReplaceLineEndings(" ").Replace("\"", "\"\"", StringComparison.Ordinal)}\"",
            object other => Convert.ToString(other, CultureInfo.InvariantCulture)!,
        };
}
