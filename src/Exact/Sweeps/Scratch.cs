using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Bosonic.Exact;

/// <summary>
/// Room for the states of a sweep, which the vectors of residues use one after another. Getting fresh pages for each would take
/// as long as the sweep itself.
/// </summary>
internal sealed class Scratch
{
    private const int Line = 64;

    // Room that is this small is quickly had, and not worth pinning.
    private const int LeastKeptBytes = 1 << 12;

    private readonly ConcurrentStack<byte[]> _free = [];

    /// <summary>Room that may hold anything, and what to give back for it.</summary>
    public Span<T> Borrow<T, TRing>(TRing ring, int count, out byte[]? loan)
        where TRing : struct, IRing<T>
    {
        long bytes = ((long)count * Unsafe.SizeOf<T>()) + Line;
        if (RuntimeHelpers.IsReferenceOrContainsReferences<T>() || bytes < LeastKeptBytes)
        {
            loan = null;
            return ring.Allocate(count);
        }

        // Pinning keeps the vectors on their cache lines.
        loan =
            _free.TryPop(out byte[]? used) && used.Length >= bytes
                ? used
                : GC.AllocateUninitializedArray<byte>(checked((int)bytes), pinned: true);
        int start = (int)(-Unsafe.ByteOffset(ref Unsafe.NullRef<byte>(), ref loan[0]) & (Line - 1));
        return MemoryMarshal.CreateSpan(ref Unsafe.As<byte, T>(ref loan[start]), count);
    }

    public void GiveBack(byte[]? loan)
    {
        if (loan is not null)
        {
            _free.Push(loan);
        }
    }
}
