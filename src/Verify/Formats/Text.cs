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
        ("MATLAB "u8.ToArray(), "it is a MATLAB .mat file; save it as text with writematrix"),
        ([0x89, (byte)'H', (byte)'D', (byte)'F'], "it is an HDF5 or JLD file; save the array as text or .npy"),
        ([0x1F, 0x8B], "it is compressed with gzip; unpack it first"),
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
            : PlainOutsideQuotes(PlainLines(text));
        return text.Contains("```", StringComparison.Ordinal) ? MarkdownFence().Replace(text, "") : text;
    }

    /// <summary>Makes spaces, minus signs, quotes and full-width forms plain in one cell, and drops invisible marks.</summary>
    public static string Plain(string text) =>
        Ascii.IsValid(text) ? text : string.Concat(text.Where(IsVisible).Select(Plain));

    /// <summary>
    /// The same for a document, in which prose must not turn into syntax: quoted strings stay as they are, curly quotes count
    /// only around a whole cell, and a full-width comma after a word is no separator on a line that has plain ones.
    /// </summary>
    public static string PlainOutsideQuotes(string text)
    {
        if (Ascii.IsValid(text))
        {
            return text;
        }

        StringBuilder plain = new(text.Length);
        foreach (Range range in text.AsSpan().Split('\n'))
        {
            ReadOnlySpan<char> line = text.AsSpan(range).TrimStart('\uFEFF');
            int done = 0;
            foreach (ValueMatch quoted in QuotedCell().EnumerateMatches(line))
            {
                AppendPlain(plain, line, done..quoted.Index);
                plain.Append('"').Append(line.Slice(quoted.Index + 1, quoted.Length - 2)).Append('"');
                done = quoted.Index + quoted.Length;
            }

            AppendPlain(plain, line, done..line.Length);
            plain.Append('\n');
        }

        return plain.ToString(0, plain.Length - 1);
    }

    /// <summary>Python's csv module on Windows ends lines with CR CR LF unless it is told not to.</summary>
    public static string PlainLines(string text) =>
        text.Replace("\r\r\n", "\n", StringComparison.Ordinal)
            .Replace("\r\n", "\n", StringComparison.Ordinal)
            .Replace('\r', '\n')
            .Replace('\f', '\n');

    /// <summary>Names in quotes, for a message. Past the first few they are only counted.</summary>
    public static string Listing(IEnumerable<string> names)
    {
        const int Shown = 20;
        string[] all = [.. names];
        return string.Join(", ", all.Take(Shown).Select(name => $"'{Shorten(name, 40)}'"))
            + (all.Length > Shown ? $" and {all.Length - Shown} more" : "");
    }

    /// <summary>Users' text, cut to a length that fits in a message.</summary>
    public static string Shorten(string text, int length = 60) => text.Length <= length ? text : text[..(length - 3)] + "...";

    private static bool IsVisible(char character) => char.GetUnicodeCategory(character) != UnicodeCategory.Format;

    private static char Plain(char character) =>
        character switch
        {
            '−' or '–' or '—' or '‐' or '‑' or '‒' => '-',
            >= '！' and <= '～' => (char)(character - '！' + '!'),
            '“' or '”' or '„' => '"',
            '‘' or '’' => '\'',
            '\u0085' or '\u2028' or '\u2029' => '\n',
            _ => char.GetUnicodeCategory(character) == UnicodeCategory.SpaceSeparator ? ' ' : character,
        };

    private static void AppendPlain(StringBuilder plain, ReadOnlySpan<char> line, Range range)
    {
        for (int index = range.Start.Value; index < range.End.Value; index++)
        {
            char character = line[index];
            bool isProse =
                character is '“' or '”' or '„'
                || (
                    character is '，' or '；'
                    && index > 0
                    && !char.IsAscii(line[index - 1])
                    && char.IsLetter(line[index - 1])
                    && line.Contains(Plain(character))
                );
            if (IsVisible(character))
            {
                plain.Append(isProse ? character : Plain(character));
            }
        }
    }

    [GeneratedRegex("""(?<![\w"])"(?>[^"\\]+|\\.|"")*"|(?<=(?:^|[,;:=\t(\[{，；]) *)[“„”][^“„”"]*[”“](?=\s*(?:[,;:)\]}，；]|$)|\t)""")]
    private static partial Regex QuotedCell();

    [GeneratedRegex(@"^```\w* *$", RegexOptions.Multiline)]
    private static partial Regex MarkdownFence();
}
