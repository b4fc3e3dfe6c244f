using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Bosonic.Exact;

/// <summary>
/// Zeroed vectors that start on a cache line; in a plain array every one straddles two. The collector may later move
/// them, which costs speed and nothing else.
/// </summary>
internal readonly struct Aligned<T>
    where T : unmanaged
{
    private const int Line = 64 / sizeof(long);

    private readonly long[] _words;
    private readonly int _start;
    private readonly int _length;

    public Aligned(int count)
    {
        _length = checked(count * (Unsafe.SizeOf<T>() / sizeof(long)));
        _words = new long[_length + Line];
        _start = (int)(-Unsafe.ByteOffset(ref Unsafe.NullRef<long>(), ref _words[0]) / sizeof(long) & (Line - 1));
    }

    public Span<T> Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.Cast<long, T>(_words.AsSpan(_start, _length));
    }
}
