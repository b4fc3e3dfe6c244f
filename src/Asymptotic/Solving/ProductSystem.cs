using System.Runtime.CompilerServices;

namespace Bosonic.Asymptotic;

/// <summary>
/// The start system (a_i · x)(b_i · y) = 0 with random a and b. Choosing which K − 1 of the first factors vanish gives
/// its C(K + L − 2, K − 1) solutions, so no path is wasted.
/// </summary>
internal sealed class ProductSystem : IBilinearSystem
{
    private readonly int _rows;
    private readonly Complex[][] _factors;

    public ProductSystem(int rows, int columns, Random random)
    {
        _rows = rows;
        _factors =
        [
            .. Enumerable
                .Range(0, rows + columns - 2)
                .Select(_ => (Complex[])[.. Vectors.RandomPhases(random, rows), .. Vectors.RandomPhases(random, columns)]),
        ];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(ReadOnlySpan<Complex> z, Complex weight, Span<Complex> values, SmallLu jacobian)
    {
        for (int equation = 0; equation < _factors.Length; equation++)
        {
            ReadOnlySpan<Complex> factor = _factors[equation];
            Complex ofX = Vectors.Dot(factor[.._rows], z),
                ofY = Vectors.Dot(factor[_rows..], z[_rows..]);
            values[equation] = ofX * ofY;
            (ofX, ofY) = (weight * ofX, weight * ofY);
            Span<Complex> row = jacobian.Row(equation);
            for (int variable = 0; variable < row.Length; variable++)
            {
                row[variable] += factor[variable] * (variable < _rows ? ofY : ofX);
            }
        }
    }

    public List<Complex[]> Solutions(Random random)
    {
        int size = _factors.Length + 2;
        Complex[] normalisation = Vectors.RandomPhases(random, size);
        List<Complex[]> solutions = [];
        bool[] onX = new bool[size];
        onX[^2] = true;
        SmallLu lu = new(size);
        void Choose(int equation, int left)
        {
            if (equation < _factors.Length)
            {
                for (int taken = left == _factors.Length - equation ? 1 : 0; taken <= Math.Min(1, left); taken++)
                {
                    onX[equation] = taken == 1;
                    Choose(equation + 1, left - taken);
                }

                return;
            }

            for (int row = 0; row < size; row++)
            {
                (row < _factors.Length ? _factors[row] : normalisation).CopyTo(lu.Row(row));
                (onX[row] ? lu.Row(row)[_rows..] : lu.Row(row)[.._rows]).Clear();
            }

            Complex[] z = new Complex[size];
            z[^2] = z[^1] = Complex.One;
            lu.Factor();
            lu.Solve(z);
            solutions.Add(z);
        }

        Choose(0, _rows - 1);
        return solutions;
    }
}
