namespace Bosonic.Exact;

/// <summary>
/// An exact matrix written as U[k,l] = x_k · V[k,l] · y_l with V integral and in as small a field as we can find, so
/// that c(U) = Π x^n · Π y^m · c(V). Phases on modes and factors such as 1/√M then cost no primes and no embeddings.
/// </summary>
internal sealed class IntegralForm
{
    private readonly Monomial[] _columnFactors;

    private IntegralForm(NumberField field, Cyclotomic[,] entries, Monomial[] rowFactors, Monomial[] columnFactors)
    {
        int rows = rowFactors.Length,
            columns = columnFactors.Length;
        Monomial[] multipliers = new Monomial[rows];
        for (int row = 0; row < rows; row++)
        {
            BigInteger top = 0,
                bottom = 1;
            for (int column = 0; column < columns; column++)
            {
                if (entries[row, column].IsEmpty)
                {
                    continue;
                }

                foreach (Monomial term in entries[row, column].Terms)
                {
                    (top, bottom) = (
                        Integers.Gcd(top, term.Coefficient.Numerator),
                        Integers.Lcm(bottom, term.Coefficient.Denominator)
                    );
                }
            }

            multipliers[row] = new(new(bottom, top.IsZero ? 1 : top), 1, 0);
            rowFactors[row] *= multipliers[row].Inverse;
        }

        Entries = Grid.Create(rows, columns, (k, l) => entries[k, l] * multipliers[k]);
        (Field, RowFactors, _columnFactors) = (field, rowFactors, columnFactors);
    }

    /// <summary>V.</summary>
    public Cyclotomic[,] Entries { get; }

    public NumberField Field { get; }

    public IntegerMatrix Matrix => field ??= new(Field, Entries);

    /// <summary>x.</summary>
    public Monomial[] RowFactors { get; }

    /// <summary>The form with y = 1 and positive rational x, or null if the field is of too high a degree.</summary>
    public static IntegralForm? WithoutGauge(Cyclotomic[,] entries) =>
        NumberField.Containing(entries) is { } field
            ? new(field, entries, Ones(entries.GetLength(0)), Ones(entries.GetLength(1)))
            : null;

    /// <summary>The form of a matrix, or null if its field is of too high a degree.</summary>
    public static IntegralForm? Of(Cyclotomic[,] entries)
    {
        int rows = entries.GetLength(0),
            columns = entries.GetLength(1);
        (Monomial[] x, Monomial[] y) = Gauge(entries);
        Monomial[] xInverse = Array.ConvertAll(x, factor => factor.Inverse),
            yInverse = Array.ConvertAll(y, factor => factor.Inverse);
        Cyclotomic[,] gauged = Grid.Create(rows, columns, (k, l) =>
            entries[k, l].IsEmpty ? entries[k, l] : entries[k, l] * (xInverse[k] * yInverse[l])
        );
        return NumberField.Containing(gauged) is { } reduced && !(NumberField.Containing(entries)?.Degree <= reduced.Degree)
            ? new(reduced, gauged, x, y)
            : WithoutGauge(entries);
    }

    /// <summary>Each factor of Π x^n · Π y^m with its exponent.</summary>
    public List<(Monomial Factor, int Exponent)> Scale(Margins margins)
    {
        List<(Monomial, int)> powers = [];
        for (int line = 0; line < RowFactors.Length + _columnFactors.Length; line++)
        {
            int column = line - RowFactors.Length;
            powers.Add(column < 0 ? (RowFactors[line], margins.Rows[line]) : (_columnFactors[column], margins.Columns[column]));
        }

        return powers;
    }

    private static Monomial[] Ones(int count)
    {
        Monomial[] ones = new Monomial[count];
        Array.Fill(ones, Monomial.One);
        return ones;
    }

    // Along a spanning tree of the non-zero entries, chooses x and y that make each entry's first term rational.
    private static (Monomial[] X, Monomial[] Y) Gauge(Cyclotomic[,] entries)
    {
        int rows = entries.GetLength(0),
            columns = entries.GetLength(1);
        Monomial[] x = Ones(rows),
            y = Ones(columns);
        bool[] rowSeen = new bool[rows],
            columnSeen = new bool[columns];
        Queue<int> queue = new([0]);
        rowSeen[0] = true;
        while (queue.TryDequeue(out int row))
        {
            for (int column = 0; column < columns; column++)
            {
                if (columnSeen[column] || entries[row, column].Terms is not [Monomial first, ..])
                {
                    continue;
                }

                (columnSeen[column], y[column]) = (true, (first * x[row].Inverse) with { Coefficient = 1 });
                for (int next = 0; next < rows; next++)
                {
                    if (!rowSeen[next] && entries[next, column].Terms is [Monomial lead, ..])
                    {
                        (rowSeen[next], x[next]) = (true, (lead * y[column].Inverse) with { Coefficient = 1 });
                        queue.Enqueue(next);
                    }
                }
            }
        }

        return (x, y);
    }
}
