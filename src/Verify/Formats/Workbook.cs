using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using ExcelDataReader;

namespace Bosonic.Verify;

/// <summary>Turns each sheet of an Excel workbook into text with tabs, in which line n is row n.</summary>
internal static class Workbook
{
    private static readonly string[] s_libssl = ["libssl.so.3", "libssl.so.1.1", "libssl.so.1.0.0", "libssl.so.10"];

    /// <summary>The sheets that are not empty.</summary>
    public static List<Content> Sheets(byte[] bytes)
    {
        // The library tries Excel's default password on such a one, and for want of libssl .NET would abort the process.
        if (OperatingSystem.IsLinux() && IsEncrypted(bytes) && !s_libssl.Any(name => NativeLibrary.TryLoad(name, out _)))
        {
            throw new InvalidInputException("the workbook is encrypted; save it with no password or protection, or as CSV");
        }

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

    // A compound file that names the stream of an encrypted .xlsx, or in which a record FilePass follows the 20 bytes that start
    // an .xls, perhaps after WriteProtect.
    private static bool IsEncrypted(ReadOnlySpan<byte> bytes) =>
        bytes is [0xD0, ..]
        && (
            bytes.IndexOf(Encoding.Unicode.GetBytes("EncryptionInfo")) >= 0
            || (
                bytes.IndexOf<byte>([0x09, 0x08, 0x10, 0, 0, 0x06, 0x05, 0]) is >= 0 and int start
                && bytes[Math.Min(bytes.Length, start + 20)..] is [0x2F, 0, ..] or [0x86, 0, 0, 0, 0x2F, 0, ..]
            )
        );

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
