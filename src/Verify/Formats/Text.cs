using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Bosonic.Verify;

/// <summary>Turns bytes into plain text, however an editor or a spreadsheet saved it.</summary>
internal static partial class Text
{
    private const int WesternCodePage = 1252;

    private static readonly (byte[] Magic, string Advice)[] s_binaryFormats =
    [
        (
            "PK\x03\x04"u8.ToArray(),
            "it is a zip archive, such as .xlsx, .ods or .npz; save the sheet as CSV, or the array with numpy.save"
        ),
        ("MATLAB "u8.ToArray(), "it is a MATLAB .mat file; save it as text with writematrix"),
        ([0x89, (byte)'H', (byte)'D', (byte)'F'], "it is an HDF5 or JLD file; save the array as text or .npy"),
        ([0xD0, 0xCF, 0x11, 0xE0], "it is an old Excel workbook; save the sheet as CSV"),
        ([0x1F, 0x8B], "it is compressed with gzip; unpack it first"),
        ([0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'], "it is a .npy array, where text is needed"),
        ("PAR1"u8.ToArray(), "it is a Parquet file; save the table as CSV"),
    ];

    public static string Decode(byte[] bytes)
    {
        foreach ((byte[] magic, string advice) in s_binaryFormats)
        {
            if (bytes.AsSpan().StartsWith(magic) && (magic[0] != 'M' || bytes.Contains((byte)0)))
            {
                throw new InvalidInputException(advice);
            }
        }

        if (bytes is [0x80, >= 2 and <= 5, ..])
        {
            throw new InvalidInputException("it is a Python pickle, which is never loaded; save the array with numpy.save");
        }

        // Text here starts with ASCII, so without a byte-order mark a zero byte shows UTF-16 and its order.
        Encoding encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ when System.Text.Unicode.Utf8.IsValid(bytes) => Encoding.UTF8,
            _ => CodePagesEncodingProvider.Instance.GetEncoding(WesternCodePage)!,
        };
        string text = encoding.GetString(bytes).TrimEnd('\0', '\x1A');
        text = text.Contains('\0', StringComparison.Ordinal)
            ? throw new InvalidInputException("it is binary data, not text")
            : Plain(text);
        return text.Contains("```", StringComparison.Ordinal) ? MarkdownFence().Replace(text, "") : text;
    }

    /// <summary>Makes line endings, spaces, minus signs, quotes and full-width forms plain, and drops invisible marks.</summary>
    public static string Plain(string text)
    {
        if (Ascii.IsValid(text))
        {
            return text.Contains('\r', StringComparison.Ordinal) ? PlainLines(text) : text;
        }

        StringBuilder plain = new(text.Length);
        foreach (char character in PlainLines(text))
        {
            _ = character switch
            {
                '−' or '–' or '—' or '‐' or '‑' or '‒' => plain.Append('-'),
                >= '！' and <= '～' => plain.Append((char)(character - '！' + '!')),
                '“' or '”' or '„' => plain.Append('"'),
                '‘' or '’' => plain.Append('\''),
                _ when char.GetUnicodeCategory(character) == UnicodeCategory.SpaceSeparator => plain.Append(' '),
                _ when char.GetUnicodeCategory(character) == UnicodeCategory.Format => plain,
                _ => plain.Append(character),
            };
        }

        return plain.ToString();
    }

    /// <summary>Users' text, cut to a length that fits in a message.</summary>
    public static string Shorten(string text, int length = 60) => text.Length <= length ? text : text[..(length - 3)] + "...";

    // Python's csv module on Windows ends lines with CR CR LF unless it is told not to.
    private static string PlainLines(string text) =>
        text.Replace("\r\r\n", "\n", StringComparison.Ordinal).ReplaceLineEndings("\n");

    [GeneratedRegex(@"^```\w* *$", RegexOptions.Multiline)]
    private static partial Regex MarkdownFence();
}
