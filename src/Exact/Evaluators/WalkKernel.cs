using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Bosonic.Exact;

/// <summary>
/// The inner loop of the <see cref="Walk"/>. It has no bounds checks, which would outnumber its arithmetic: every index
/// comes from <see cref="WalkLayout.Index"/> or <see cref="WalkStage.Weight"/> of the layout that sized these spans.
/// </summary>
internal static class WalkKernel
{
    private const int StepsBetweenChecks = 64;

    /// <summary>Plus and minus the count of each row, and then of each column.</summary>
    public static void FillWeights<T, TRing>(TRing ring, ReadOnlySpan<int> counts, Span<T> weights)
        where TRing : struct, IRing<T>
    {
        for (int line = 0; line < counts.Length; line++)
        {
            weights[WalkStage.Weight(line, negative: false)] = ring.FromInteger(counts[line]);
            weights[WalkStage.Weight(line, negative: true)] = ring.FromInteger(-counts[line]);
        }
    }

    /// <summary>
    /// Adds bosons to a stage whose column already holds some, and leaves every state filled for the next stage.
    /// </summary>
    public static void Run<T, TRing>(
        TRing ring,
        WalkStage stage,
        Span<T> state,
        ReadOnlySpan<T> ratios,
        ReadOnlySpan<T> weights,
        int filled,
        int steps,
        WorkMeter meter
    )
        where TRing : struct, IRing<T>
    {
        for (int done = 0; done < steps; done += StepsBetweenChecks)
        {
            int count = Math.Min(StepsBetweenChecks, steps - done);
            Step(ring, stage, state, ratios, weights, filled + done, count);
            meter.Advance(count * stage.Products);
        }

        Close(ring, stage, state);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Step<T, TRing>(
        TRing ring,
        WalkStage stage,
        Span<T> state,
        ReadOnlySpan<T> ratios,
        ReadOnlySpan<T> weights,
        int filled,
        int steps
    )
        where TRing : struct, IRing<T>
    {
        ReadOnlySpan<int> sources = stage.Sources,
            lifted = stage.Lifted,
            weighted = stage.Weighted;
        int stride = (2 * stage.Rows) + 1;
        for (int count = filled + 1; count <= filled + steps; count++)
        {
            for (int index = 0; index < lifted.Length; index++)
            {
                At(state, lifted[index]) = ring.Multiply(At(state, At(sources, index)), At(ratios, index));
            }

            for (int start = 0; start < weighted.Length; start += stride)
            {
                T sum = ring.Multiply(At(state, At(weighted, start + 1)), At(weights, At(weighted, start + 2)));
                for (int at = start + 3, end = start + stride; at < end;)
                {
                    for (int settleAt = Math.Min(end, at + (2 * Ring.LooseMask)); at < settleAt; at += 2)
                    {
                        sum = ring.AddLoosely(sum, ring.Multiply(At(state, At(weighted, at)), At(weights, At(weighted, at + 1))));
                    }

                    sum = ring.Settle(sum);
                }

                At(state, weighted[start]) = sum;
            }

            T scale = ring.FromInteger(count);
            foreach (int index in lifted)
            {
                At(state, index) = ring.Multiply(At(state, index), scale);
            }

            SumSigned(ring, stage.Signed, stage.Columns, state);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Close<T, TRing>(TRing ring, WalkStage stage, Span<T> state)
        where TRing : struct, IRing<T> => SumSigned(ring, stage.Closing, stage.Columns, state);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SumSigned<T, TRing>(TRing ring, ReadOnlySpan<int> code, int terms, Span<T> state)
        where TRing : struct, IRing<T>
    {
        T zero = ring.FromInteger(0);
        for (int start = 0; start < code.Length; start += terms + 2)
        {
            T sum = zero;
            for (int at = start + 2, added = at + At(code, start + 1), end = at + terms; at < end;)
            {
                int settleAt = Math.Min(end, at + Ring.LooseMask);
                for (int stop = Math.Min(added, settleAt); at < stop; at++)
                {
                    sum = ring.AddLoosely(sum, At(state, At(code, at)));
                }

                for (; at < settleAt; at++)
                {
                    sum = ring.SubtractLoosely(sum, At(state, At(code, at)));
                }

                sum = ring.Settle(sum);
            }

            At(state, code[start]) = sum;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref T At<T>(ReadOnlySpan<T> span, int index) =>
        ref Unsafe.Add(ref MemoryMarshal.GetReference(span), (uint)index);
}
