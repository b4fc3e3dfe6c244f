namespace Bosonic.Verify;

/// <summary>
/// Passes over the parts of a certificate that a reader has no use for. They are most of it, and would put a million claims past
/// the limits on size and memory. A certificate that was laid out anew is simply read whole.
/// </summary>
internal static class CertificateText
{
    public const string Format = "bosonic-certificate";

    private const string Start = $"{{\n  \"format\": \"{Format}\",";

    private static readonly byte[] s_start = System.Text.Encoding.UTF8.GetBytes(Start);

    public static bool Starts(ReadOnlySpan<byte> bytes) => bytes.StartsWith(s_start);

    /// <summary>A certificate less its claims; any other text as it is.</summary>
    public static string Head(string text) =>
        text.StartsWith(Start, StringComparison.Ordinal)
        && text.IndexOf("\n  \"claims\": [\n", StringComparison.Ordinal) is int claims and > 0
            ? text[..claims] + "}"
            : text;

    /// <summary>Drops the verdict that ends each whole line, in place, and gives the length that is left.</summary>
    public static int DropVerdicts(Span<byte> bytes)
    {
        int length = 0;
        for (int start = 0, end; start < bytes.Length; start = end)
        {
            end = bytes[start..].IndexOf((byte)'\n') is int found and >= 0 ? start + found + 1 : bytes.Length;
            Span<byte> line = bytes[start..end];
            int verdict = line.IndexOf(",\"certified\":{"u8),
                after = verdict < 0 ? 0 : verdict + line[verdict..].IndexOf((byte)'}') + 1;
            bool isLast = verdict >= 0 && (line[after..].SequenceEqual("}\n"u8) || line[after..].SequenceEqual("},\n"u8));
            (verdict, after) = isLast ? (verdict, after) : (0, 0);
            line[..verdict].CopyTo(bytes[length..]);
            line[after..].CopyTo(bytes[(length + verdict)..]);
            length += verdict + line.Length - after;
        }

        return length;
    }
}
