using System.Buffers.Binary;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace Bosonic.Exact;

/// <summary>
/// A stream that passes on what is written to it, and takes its SHA-256 (FIPS 180-4). That of .NET calls libssl, and aborts
/// the process on a node that has none.
/// </summary>
internal sealed class Sha256(Stream target) : Stream
{
    private const int BlockBytes = 64;

    // The first 32 bits of the fractional parts of roots of the first primes. A double has 17 bits to spare.
    private static readonly int[] s_primes = [.. Enumerable.Range(2, 310).Where(number => WordMath.IsPrime(number))];
    private static readonly uint[] s_roundConstants = [.. s_primes.Select(prime => Fraction(PortableMath.Cbrt(prime)))];
    private static readonly uint[] s_start = [.. s_primes.Take(8).Select(prime => Fraction(Math.Sqrt(prime)))];

    private readonly uint[] _state = [.. s_start];
    private readonly byte[] _block = new byte[BlockBytes];
    private long _length;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => _length;

    public override long Position
    {
        get => _length;
        set => throw new NotSupportedException();
    }

    public static string Of(ReadOnlySpan<byte> bytes)
    {
        using Sha256 hash = new(Null);
        hash.Write(bytes);
        return hash.Finish();
    }

    /// <summary>The hash, in lower-case hexadecimal. Nothing may be written after this.</summary>
    public string Finish()
    {
        // A bit 1, zeros, and the length in bits at the end of a block.
        byte[] padding = new byte[BlockBytes - ((_length + sizeof(long)) % BlockBytes) + sizeof(long)];
        padding[0] = 0x80;
        BinaryPrimitives.WriteInt64BigEndian(padding.AsSpan(^sizeof(long)..), 8 * _length);
        Absorb(padding);
        return string.Concat(_state.Select(word => word.ToString("x8", CultureInfo.InvariantCulture)));
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        target.Write(buffer);
        Absorb(buffer);
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush() => target.Flush();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    private static uint Fraction(double root) => (uint)Math.ScaleB(root - Math.Floor(root), 32);

    private void Absorb(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            int held = (int)(_length % BlockBytes),
                taken = Math.Min(bytes.Length, BlockBytes - held);
            bytes[..taken].CopyTo(_block.AsSpan(held));
            bytes = bytes[taken..];
            _length += taken;
            if (held + taken == BlockBytes)
            {
                Compress();
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Compress()
    {
        static uint Turned(uint word, int first, int second) => uint.RotateRight(word, first) ^ uint.RotateRight(word, second);

        Span<uint> words = stackalloc uint[64];
        for (int t = 0; t < 16; t++)
        {
            words[t] = BinaryPrimitives.ReadUInt32BigEndian(_block.AsSpan(4 * t));
        }

        for (int t = 16; t < words.Length; t++)
        {
            (uint early, uint late) = (words[t - 15], words[t - 2]);
            uint mixed = (Turned(early, 7, 18) ^ (early >> 3)) + (Turned(late, 17, 19) ^ (late >> 10));
            words[t] = words[t - 16] + words[t - 7] + mixed;
        }

        (uint a, uint b, uint c, uint d) = (_state[0], _state[1], _state[2], _state[3]);
        (uint e, uint f, uint g, uint h) = (_state[4], _state[5], _state[6], _state[7]);
        for (int t = 0; t < words.Length; t++)
        {
            uint first = h + (Turned(e, 6, 11) ^ uint.RotateRight(e, 25)) + ((e & f) ^ (~e & g)) + s_roundConstants[t] + words[t],
                second = (Turned(a, 2, 13) ^ uint.RotateRight(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
            (h, g, f, e, d, c, b, a) = (g, f, e, d + first, c, b, a, first + second);
        }

        ReadOnlySpan<uint> ends = [a, b, c, d, e, f, g, h];
        for (int index = 0; index < ends.Length; index++)
        {
            _state[index] += ends[index];
        }
    }
}
