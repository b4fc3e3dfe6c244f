using System.Text;

namespace Bosonic.Verify;

/// <summary>
/// A long file of plain ASCII, which is decoded a few lines at a time. Held as bytes and a string, it would take three times its
/// size. It can be read only while its stream is open.
/// </summary>
internal sealed class AsciiText
{
    private const int LeastLength = 1 << 20;

    // A string of this length is still collected young.
    private const int BlockLength = 1 << 15;

    private readonly Stream _stream;
    private readonly int _length;

    private AsciiText(Stream stream) => (_stream, _length) = (stream, (int)stream.Length);

    /// <summary>Whole lines that together are what <see cref="Text.Decode"/> gives. No quoted cell spans two blocks.</summary>
    public IEnumerable<string> Blocks
    {
        get
        {
            byte[] buffer = new byte[BlockLength];
            for (int start = 0, length; start < _length; start += length)
            {
                int count = Fill(buffer, start);
                length = start + count == _length ? count : WholeRows(buffer);
                if (length == 0)
                {
                    buffer = new byte[2 * buffer.Length];
                    continue;
                }

                yield return Text.PlainLines(Encoding.ASCII.GetString(buffer, 0, length));
            }
        }
    }

    /// <summary>
    /// Null if the file is short, or has a very long line or anything but line ends that decoding would change.
    /// </summary>
    public static AsciiText? Of(Stream stream)
    {
        if (!stream.CanSeek || stream.Position > 0 || stream.Length is < LeastLength or > InputFile.MaxBytes)
        {
            return null;
        }

        (AsciiText text, byte[] buffer, bool isPlain) = (new(stream), new byte[2 * BlockLength], true);
        for (int start = 0; start < text._length && isPlain; start += buffer.Length)
        {
            ReadOnlySpan<byte> bytes = buffer.AsSpan(0, text.Fill(buffer, start));
            isPlain =
                Ascii.IsValid(bytes)
                && (bytes.Contains((byte)'\n') || bytes.Length < buffer.Length)
                && !bytes.ContainsAny("\0\x1A`"u8)
                && !(start == 0 && (bytes.StartsWith("PAR1"u8) || CertificateText.Starts(buffer)));
        }

        stream.Position = 0;
        return isPlain ? text : null;
    }

    /// <summary>At least the first so many lines.</summary>
    public string Head(int lines)
    {
        StringBuilder head = new();
        foreach (string block in Blocks.TakeWhile(_ => lines > 0))
        {
            head.Append(block);
            lines -= block.AsSpan().Count('\n');
        }

        return head.ToString();
    }

    public string Whole()
    {
        byte[] bytes = new byte[_length];
        Fill(bytes, 0);
        return Text.Decode(bytes);
    }

    // A quote that follows neither a quote nor the start of a cell opens none, and ends any that is open.
    private static int WholeRows(ReadOnlySpan<byte> bytes)
    {
        int length = bytes.LastIndexOf((byte)'\n') + 1,
            quote = bytes[..length].LastIndexOf((byte)'"');
        return quote < 0 || (quote > 0 && !"\" \t;,|\n\r\f"u8.Contains(bytes[quote - 1])) ? length : 0;
    }

    private int Fill(byte[] buffer, int start)
    {
        int count = Math.Min(buffer.Length, _length - start);
        _stream.Position = start;
        _stream.ReadExactly(buffer, 0, count);
        return count;
    }
}
