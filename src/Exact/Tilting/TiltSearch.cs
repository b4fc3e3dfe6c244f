namespace Bosonic.Exact;

/// <summary>
/// Finds the factors e^(y/2) of rows and columns that minimise 2·log ‖X‖₂ − s·y, where X is the scaled matrix and s lists
/// the counts over N. Nothing here needs proof, since any factors are valid.
/// </summary>
/// <remarks>
/// That function has corners where singular values meet, and its least value is often in one. So Newton's method follows
/// the minimum of the barrier −log det Z − t·s·y as t grows, with Z = [[I, X], [X†, I]]. The barrier is convex, because
/// 1/det Z is the sum of |A|² e^(y·counts) over all transitions. With C = Z⁻¹ its gradient is C_ii − 1 − t·s_i, and its
/// Hessian |C_ij|² − δ_ij C_ii. Its minimum is within about the rank over t of the true one.
/// </remarks>
internal sealed class TiltSearch
{
    private const double FirstWeight = 2;
    private const double Growth = 12;
    private const double LastWeightPerBoson = 16;
    private const int MaxStepsPerWeight = 60;
    private const int MaxHalvings = 60;

    private readonly int _rows;
    private readonly int _size;
    private readonly double _total;
    private readonly double[] _shares;
    private readonly (Complex Leading, long Exponent)[,] _entries;
    private readonly Complex[,] _triangle;
    private readonly Complex[,] _hessian;
    private Magnitude[] _factors;
    private double _barrier;

    public TiltSearch(Ball[,] entries, Margins margins)
    {
        (_rows, _size, _total) = (margins.Rows.Length, margins.Rows.Length + margins.Columns.Length, margins.Total);
        _shares = [.. margins.Rows.Concat(margins.Columns).Select(count => count / _total)];
        (_entries, _triangle, _hessian) = (entries.Map(Split), new Complex[_size, _size], new Complex[_size, _size]);
        _factors = Start();
    }

    /// <summary>The factors of the rows, and then of the columns.</summary>
    public Magnitude[] Run()
    {
        _barrier = Barrier(_factors);
        double last = LastWeightPerBoson * _total;
        for (double weight = FirstWeight, before = weight; ; (before, weight) = (weight, Math.Min(last, Growth * weight)))
        {
            // The minimum moves linearly in 1/t, so the first step after a rise is that much shorter than Newton's.
            int steps = 0;
            while (steps < MaxStepsPerWeight && Step(weight, steps == 0 ? before / weight : 1))
            {
                steps++;
            }

            // A step that failed has left its own matrix behind.
            _barrier = Barrier(_factors);
            if (weight == last)
            {
                return _factors;
            }
        }
    }

    // An entry as a number of modulus below 1 times a power of two. One that may be zero counts as large as it could be.
    private static (Complex Leading, long Exponent) Split(Ball entry)
    {
        if (!entry.ExcludesZero)
        {
            return entry.IsExactZero ? (0, int.MinValue) : (0.5, entry.Upper.BitsAbove);
        }

        long exponent = entry.Upper.BitsAbove;
        Ball aligned = entry.WithExponent(exponent - 60);
        return (new Complex((long)aligned.Re, (long)aligned.Im) * Math.ScaleB(1, -60), exponent);
    }

    // Replaces the lower triangle of a Hermitian matrix by its Cholesky factor, or says that it is not positive.
    private static bool Factorise(Complex[,] matrix, int size)
    {
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                Complex rest = matrix[i, j];
                for (int k = 0; k < j; k++)
                {
                    rest -= matrix[i, k] * Complex.Conjugate(matrix[j, k]);
                }

                if (j == i && !(rest.Real > 1e-200))
                {
                    return false;
                }

                matrix[i, j] = j < i ? rest * (1 / matrix[j, j].Real) : Math.Sqrt(rest.Real);
            }
        }

        return true;
    }

    // Brings the largest entry of each row and column near 1, and then |X[k,l]|² below s_k s_l / 2, so that ‖X‖ < 1.
    private Magnitude[] Start()
    {
        long[] shifts = new long[_size];
        for (int line = 0; line < _size; line++)
        {
            long largest = long.MinValue;
            for (int other = line < _rows ? _rows : 0; other < (line < _rows ? _size : _rows); other++)
            {
                (Complex leading, long exponent) = _entries[Math.Min(line, other), Math.Max(line, other) - _rows];
                largest = leading == 0 ? largest : Math.Max(largest, exponent + shifts[other]);
            }

            shifts[line] = largest == long.MinValue ? 0 : -largest;
        }

        return [.. shifts.Select((shift, line) => new Magnitude(Math.Sqrt(0.7 * _shares[line]), shift))];
    }

    // −log det Z, which is infinite unless ‖X‖ < 1. It leaves the Cholesky factor of Z in the triangle.
    private double Barrier(Magnitude[] factors)
    {
        Array.Clear(_triangle);
        for (int line = 0; line < _size; line++)
        {
            _triangle[line, line] = 1;
            for (int row = 0; row < _rows && line >= _rows; row++)
            {
                (Complex leading, long exponent) = _entries[row, line - _rows];
                (long mantissa, long shift) = (factors[row] * factors[line]).Parts;
                _triangle[line, row] = leading * Math.ScaleB(mantissa, (int)Math.Clamp(exponent + shift, -300, 0));
            }
        }

        if (!Factorise(_triangle, _size))
        {
            return double.PositiveInfinity;
        }

        double barrier = 0;
        for (int line = _rows; line < _size; line++)
        {
            barrier -= 2 * Portable.Log(_triangle[line, line].Real);
        }

        return barrier;
    }

    // One step of Newton's method, halved until it descends. False when there is nothing more to gain.
    private bool Step(double weight, double length)
    {
        double[] slope = Differentiate(weight);
        if (Direction(slope) is not { } direction)
        {
            return false;
        }

        (double gain, double pull, double longest) = (0, 0, 0);
        for (int line = 0; line < _size; line++)
        {
            gain -= slope[line] * direction[line];
            pull += weight * _shares[line] * direction[line];
            longest = Math.Max(longest, Math.Abs(direction[line]));
        }

        // Where the network all but splits, a direction is so flat that only its length shows how far there is to go.
        if (!(gain > 0.1 || longest > 0.3))
        {
            return false;
        }

        length = Math.Min(length, 1e9 / longest);
        Magnitude[] trial = new Magnitude[_size];
        for (int halvings = 0; halvings < MaxHalvings; halvings++, length /= 2)
        {
            for (int line = 0; line < _size; line++)
            {
                trial[line] = _factors[line] * Portable.Exp(length * direction[line] / 2);
            }

            double barrier = Barrier(trial);
            if (barrier - _barrier - (length * pull) < -0.1 * length * gain)
            {
                (_factors, _barrier) = (trial, barrier);
                return true;
            }
        }

        return false;
    }

    // The gradient. The Hessian is left in its field, and the triangle is inverted on the way.
    private double[] Differentiate(double weight)
    {
        for (int i = 0; i < _size; i++)
        {
            double inverse = 1 / _triangle[i, i].Real;
            for (int j = 0; j <= i; j++)
            {
                Complex rest = j == i ? 1 : 0;
                for (int k = j; k < i; k++)
                {
                    rest -= _triangle[i, k] * _triangle[k, j];
                }

                _triangle[i, j] = rest * inverse;
            }
        }

        double[] slope = new double[_size];
        for (int i = 0; i < _size; i++)
        {
            Complex entry = 0;
            for (int j = 0; j <= i; j++)
            {
                entry = 0;
                for (int k = i; k < _size; k++)
                {
                    entry += Complex.Conjugate(_triangle[k, i]) * _triangle[k, j];
                }

                _hessian[i, j] = (entry.Real * entry.Real) + (entry.Imaginary * entry.Imaginary);
            }

            // The excess keeps the matrix positive through its rounding.
            _hessian[i, i] = (_hessian[i, i].Real * (1 + 1e-14)) - entry.Real;
            slope[i] = entry.Real - 1 - (weight * _shares[i]);
        }

        return slope;
    }

    // Raising every row and lowering every column alike changes nothing, so the fullest row is held still.
    private double[]? Direction(double[] slope)
    {
        int held = Array.IndexOf(_shares, _shares[.._rows].Max());
        _hessian[held, held] = 1e100;
        if (!Factorise(_hessian, _size))
        {
            return null;
        }

        double[] direction = Array.ConvertAll(slope, part => -part);
        for (int i = 0; i < _size; i++)
        {
            direction[i] /= _hessian[i, i].Real;
            for (int j = i + 1; j < _size; j++)
            {
                direction[j] -= _hessian[j, i].Real * direction[i];
            }
        }

        for (int i = _size - 1; i >= 0; i--)
        {
            direction[i] /= _hessian[i, i].Real;
            for (int j = 0; j < i; j++)
            {
                direction[j] -= _hessian[i, j].Real * direction[i];
            }
        }

        return direction;
    }
}
