namespace Bosonic.Exact;

/// <summary>
/// Scales for the columns under which Glynn's terms cancel least, and a guess at how much they still do. Both only guide choices:
/// no bound rests on them. They are the same on every machine.
/// </summary>
/// <remarks>
/// A term is about the product of the rows' lengths, and scaling multiplies the permanent by the product of the scales. The ratio
/// is least when |A|², with its rows scaled too, is doubly stochastic, which Sinkhorn's iteration brings about.
/// </remarks>
internal sealed class Balancing
{
    // Where the ratio has a long way still to fall, the columns' sums are off by 1 or more in all.
    private const double Tolerance = 0.25;

    private readonly Margins _margins;
    private readonly double[] _squares;
    private readonly Magnitude[] _scales;

    public Balancing(SplitEntries entries, Margins margins, int mostRounds)
    {
        (int rows, int columns) = (margins.Rows.Length, margins.Columns.Length);
        (_margins, _squares, _scales) = (margins, new double[rows * columns], new Magnitude[columns]);
        Array.Fill(_scales, new(1));
        for (int index = 0; index < _squares.Length; index++)
        {
            Complex entry = entries.Leading(index / columns, index % columns);
            _squares[index] = (entry.Real * entry.Real) + (entry.Imaginary * entry.Imaginary);
        }

        double[] sums = new double[columns];
        for (int round = 0; ScaleRows(sums) > Tolerance && round < mostRounds; round++)
        {
            ScaleColumns(sums);
        }

        double[] logs = Array.ConvertAll(_scales, scale => Portable.Log(scale) / (2 * Portable.Ln2));
        double mean = 0;
        Array.ForEach(logs, log => mean += log / columns);
        Exponents = Array.ConvertAll(logs, log => (long)Math.Round(log - mean));
        CancelledBits = Cancelled(Unitarity(entries));
    }

    /// <summary>The power of two for each column.</summary>
    public long[] Exponents { get; }

    /// <summary>About log₂ of the terms' mean modulus over the permanent.</summary>
    public double CancelledBits { get; }

    // Gives the sums of the columns, and how far they are from 1 in all.
    private double ScaleRows(double[] sums)
    {
        int[] counts = _margins.Columns;
        Array.Fill(sums, 1e-250);
        for (int row = 0; row < _margins.Rows.Length; row++)
        {
            Span<double> line = _squares.AsSpan(row * counts.Length, counts.Length);
            double sum = 1e-250;
            for (int column = 0; column < line.Length; column++)
            {
                sum += counts[column] * line[column];
            }

            double inverse = 1 / sum;
            for (int column = 0; column < line.Length; column++)
            {
                sums[column] += _margins.Rows[row] * (line[column] *= inverse);
            }
        }

        double deviation = 0;
        for (int column = 0; column < counts.Length; column++)
        {
            deviation += counts[column] * Math.Abs(sums[column] - 1);
        }

        return deviation;
    }

    private void ScaleColumns(double[] sums)
    {
        for (int column = 0; column < sums.Length; column++)
        {
            double inverse = 1 / sums[column];
            _scales[column] *= new Magnitude(inverse);
            for (int index = column; index < _squares.Length; index += sums.Length)
            {
                _squares[index] *= inverse;
            }
        }
    }

    // In a block of a Haar matrix of M modes, two rows of length 1 have a mean squared overlap of (1 − N/M)/N. This gives N/M,
    // from each row and the few after it.
    private double Unitarity(SplitEntries entries)
    {
        const int Neighbours = 8;
        (int rows, int columns) = (_margins.Rows.Length, _margins.Columns.Length);
        Complex[] scaled = new Complex[_squares.Length];
        for (int index = 0; index < scaled.Length; index++)
        {
            Complex entry = entries.Leading(index / columns, index % columns);
            double square = (entry.Real * entry.Real) + (entry.Imaginary * entry.Imaginary);
            scaled[index] = square == 0 ? 0 : entry * Math.Sqrt(_margins.Columns[index % columns] * _squares[index] / square);
        }

        (double squares, int count) = (0, 0);
        for (int row = 0; row < rows; row++)
        {
            for (int other = row + 1; other < rows && other <= row + Neighbours; other++, count++)
            {
                Complex overlap = 0;
                for (int column = 0; column < columns; column++)
                {
                    overlap += scaled[(row * columns) + column] * Complex.Conjugate(scaled[(other * columns) + column]);
                }

                squares += (overlap.Real * overlap.Real) + (overlap.Imaginary * overlap.Imaginary);
            }
        }

        return count == 0 ? 0 : Math.Max(0, 1 - (_margins.Total * squares / count));
    }

    // For such a block, with rows of length 1, the mean of |per|² is Π (j + 1) / (N(1 + j/M)) over j < N. A row's sum is about a
    // complex Gaussian, whose mean modulus is √(π/4); but unitarity keeps the sums from all being large, which divides the
    // square of a term's mean modulus by about Π (1 + j/2M).
    private double Cancelled(double unitarity)
    {
        double total = _margins.Total,
            ratio = 1;
        for (int boson = 0; boson < total; boson++)
        {
            ratio *= Math.PI / 4 * (total + (unitarity * boson)) / (boson + 1) / (1 + (unitarity * boson / (2 * total)));
        }

        return PortableMath.Log2(ratio) / 2;
    }
}
