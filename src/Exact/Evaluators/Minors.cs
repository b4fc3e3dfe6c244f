namespace Bosonic.Exact;

/// <summary>
/// Every minor of a matrix, numbered by a <see cref="WalkLayout"/>, with the inverses of those that a walk divides by.
/// </summary>
internal sealed class Minors<T, TRing>
    where TRing : struct, IRing<T>
{
    private readonly TRing _ring;
    private readonly T[] _values;
    private readonly T[] _inverses;

    /// <param name="ring">The ring.</param>
    /// <param name="layout">The numbering.</param>
    /// <param name="matrix">The matrix.</param>
    /// <param name="divisors">The minors to invert, the empty one first.</param>
    public Minors(TRing ring, WalkLayout layout, T[,] matrix, int[] divisors)
    {
        (_ring, _values, _inverses) = (ring, new T[layout.States], new T[layout.States]);
        int[] code = layout.Expansions;
        T running = _values[0] = ring.FromInteger(1);
        for (int index = 1, at = 0; index < _values.Length; index++)
        {
            int size = code[at++],
                row = code[at++];
            T sum = ring.FromInteger(0);
            for (int term = 0; term < size; term++, at += 2)
            {
                T product = ring.Multiply(matrix[row, code[at]], _values[code[at + 1]]);
                sum = term % 2 == 0 ? ring.Add(sum, product) : ring.Subtract(sum, product);
            }

            _values[index] = sum;
        }

        // Montgomery's trick: one inversion, of the product of them all.
        foreach (int index in divisors)
        {
            _inverses[index] = running;
            running = ring.Multiply(running, _values[index]);
        }

        running = ring.Invert(running);
        for (int at = divisors.Length - 1; at >= 0; at--)
        {
            _inverses[divisors[at]] = ring.Multiply(_inverses[divisors[at]], running);
            running = ring.Multiply(running, _values[divisors[at]]);
        }
    }

    /// <summary>One, or undefined if any divisor is zero.</summary>
    public T Soundness => _inverses[0];

    /// <summary>The factors of a stage's first relation.</summary>
    public void FillRatios(WalkStage stage, Span<T> ratios)
    {
        for (int index = 0; index < stage.Sources.Length; index++)
        {
            ratios[index] = _ring.Multiply(_values[stage.Lifted[index]], _inverses[stage.Sources[index]]);
        }
    }
}
