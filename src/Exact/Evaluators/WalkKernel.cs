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

    // Whether a relation has few enough terms to be one loose sum. As a type, the question is settled outside the loops.
    private interface IWidth
    {
        static abstract bool IsNarrow { get; }
    }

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
            if (Math.Max(stage.Rows, stage.Columns) <= Ring.LooseMask)
            {
                Step<T, TRing, Narrow>(ring, stage, state, ratios, weights, filled + done, count);
            }
            else
            {
                Step<T, TRing, Wide>(ring, stage, state, ratios, weights, filled + done, count);
            }

            meter.Advance(count * stage.Products);
        }

        Close(ring, stage, state);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Step<T, TRing, TWidth>(
        TRing ring,
        WalkStage stage,
        Span<T> state,
        ReadOnlySpan<T> ratios,
        ReadOnlySpan<T> weights,
        int filled,
        int steps
    )
        where TRing : struct, IRing<T>
        where TWidth : struct, IWidth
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
                for (int at = start + 3; at < start + stride; at += 2)
                {
                    sum = Add<T, TRing, TWidth>(
                        ring,
                        sum,
                        ring.Multiply(At(state, At(weighted, at)), At(weights, At(weighted, at + 1)))
                    );
                }

                At(state, weighted[start]) = ring.Settle(sum);
            }

            T scale = ring.FromInteger(count);
            foreach (int index in lifted)
            {
                At(state, index) = ring.Multiply(At(state, index), scale);
            }

            SumSigned<T, TRing, TWidth>(ring, stage.Signed, stage.Columns, state);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Close<T, TRing>(TRing ring, WalkStage stage, Span<T> state)
        where TRing : struct, IRing<T> => SumSigned<T, TRing, Wide>(ring, stage.Closing, stage.Columns, state);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SumSigned<T, TRing, TWidth>(TRing ring, ReadOnlySpan<int> code, int terms, Span<T> state)
        where TRing : struct, IRing<T>
        where TWidth : struct, IWidth
    {
        T zero = ring.FromInteger(0);
        for (int start = 0; start < code.Length; start += terms + 2)
        {
            T sum = zero;
            int at = start + 2;
            for (int added = at + At(code, start + 1); at < added; at++)
            {
                sum = Add<T, TRing, TWidth>(ring, sum, At(state, At(code, at)));
            }

            for (; at < start + 2 + terms; at++)
            {
                sum = TWidth.IsNarrow
                    ? ring.SubtractLoosely(sum, At(state, At(code, at)))
                    : ring.Subtract(sum, At(state, At(code, at)));
            }

            At(state, code[start]) = ring.Settle(sum);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Add<T, TRing, TWidth>(TRing ring, T a, T b)
        where TRing : struct, IRing<T>
        where TWidth : struct, IWidth => TWidth.IsNarrow ? ring.AddLoosely(a, b) : ring.Add(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref T At<T>(ReadOnlySpan<T> span, int index) =>
        ref Unsafe.Add(ref MemoryMarshal.GetReference(span), (uint)index);

    private readonly struct Narrow : IWidth
    {
        public static bool IsNarrow => true;
    }

    private readonly struct Wide : IWidth
    {
        public static bool IsNarrow => false;
    }
}
