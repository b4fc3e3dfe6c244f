namespace Bosonic.Exact;

/// <summary>
/// An exact matrix written as U[k,l] = x_k · V[k,l] · y_l with V integral and in as small a field as we can find, so
/// that c(U) = Π x^n · Π y^m · c(V). Phases on modes and factors such as 1/√M then cost no primes and no embeddings.
/// </summary>
/// <remarks>It is made from the entries that are not zero, listed row by row, so that a sparse matrix costs no more.</remarks>
internal sealed class IntegralForm
{
    private readonly (int Row, int Column)[] _cells;
    private readonly Monomial[] _columnFactors;

    private IntegralForm(NumberField field, (int Row, int Column)[] cells, Cyclotomic[,] listed, Monomial[] x, Monomial[] y)
    {
        Listed = new Cyclotomic[1, cells.Length];
        for (int first = 0, end; first < cells.Length; first = end)
        {
            (int row, BigInteger top, BigInteger bottom) = (cells[first].Row, 0, 1);
            for (end = first; end < cells.Length && cells[end].Row == row; end++)
            {
                foreach (Monomial term in listed[0, end].Terms)
                {
                    (top, bottom) = (
                        Integers.Gcd(top, term.Coefficient.Numerator),
                        Integers.Lcm(bottom, term.Coefficient.Denominator)
                    );
                }
            }

            Monomial multiplier = new(new(bottom, top), 1, 0);
            x[row] *= multiplier.Inverse;
            for (int entry = first; entry < end; entry++)
            {
                Listed[0, entry] = top.IsOne && bottom.IsOne ? listed[0, entry] : listed[0, entry] * multiplier;
            }
        }

        (Field, _cells, RowFactors, _columnFactors) = (field, cells, x, y);
    }

    public NumberField Field { get; }

    /// <summary>The entries of V that are not zero, in one row.</summary>
    public Cyclotomic[,] Listed { get; }

    /// <summary>V.</summary>
    public Cyclotomic[,] Entries => field ??= Spread();

    public IntegerMatrix Matrix => field ??= new(Field, Entries);

    /// <summary>x.</summary>
    public Monomial[] RowFactors { get; }

    /// <summary>The form with y = 1 and positive rational x, or null if the field is of too high a degree.</summary>
    public static IntegralForm? WithoutGauge(Cyclotomic[,] entries)
    {
        (int Row, int Column)[] cells = entries.Places(entry => !entry.IsEmpty);
        Cyclotomic[,] listed = entries.At(cells);
        return NumberField.Containing(listed) is { } field
            ? new(field, cells, listed, Ones(entries.GetLength(0)), Ones(entries.GetLength(1)))
            : null;
    }

    /// <summary>The form of a matrix, or null if its field is of too high a degree.</summary>
    public static IntegralForm? Of(Cyclotomic[,] entries)
    {
        (int Row, int Column)[] cells = entries.Places(entry => !entry.IsEmpty);
        return Of(entries.GetLength(0), entries.GetLength(1), cells, entries.At(cells));
    }

    /// <summary>The same, from the places and the values of the entries that are not zero.</summary>
    public static IntegralForm? Of(int rows, int columns, (int Row, int Column)[] cells, Cyclotomic[,] listed)
    {
        NumberField? field = NumberField.Containing(listed);
        (Monomial[] x, Monomial[] y) = field?.Degree == 1 ? ([], []) : Gauge(rows, columns, cells, listed);
        if (Array.Exists([.. x, .. y], factor => factor != Monomial.One))
        {
            Monomial[] xInverse = Array.ConvertAll(x, factor => factor.Inverse),
                yInverse = Array.ConvertAll(y, factor => factor.Inverse);
            Cyclotomic[,] gauged = Grid.Create(1, cells.Length, (_, entry) =>
                listed[0, entry] * (xInverse[cells[entry].Row] * yInverse[cells[entry].Column])
            );
            if (NumberField.Containing(gauged) is { } reduced && !(field?.Degree <= reduced.Degree))
            {
                return new(reduced, cells, gauged, x, y);
            }
        }

        return field is null ? null : new(field, cells, listed, Ones(rows), Ones(columns));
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

    // Along a spanning tree of the entries, chooses x and y that make each entry's first term rational.
    private static (Monomial[] X, Monomial[] Y) Gauge(int rows, int columns, (int Row, int Column)[] cells, Cyclotomic[,] listed)
    {
        // Each line's entries as a linked list, numbered from 1 so that 0 ends it.
        (int[] ofRow, int[] ofColumn) = (new int[rows], new int[columns]);
        (int[] alongRow, int[] alongColumn) = (new int[cells.Length], new int[cells.Length]);
        for (int entry = cells.Length - 1; entry >= 0; entry--)
        {
            (alongRow[entry], ofRow[cells[entry].Row]) = (ofRow[cells[entry].Row], entry + 1);
            (alongColumn[entry], ofColumn[cells[entry].Column]) = (ofColumn[cells[entry].Column], entry + 1);
        }

        Monomial[] x = Ones(rows),
            y = Ones(columns);
        Monomial Rest(int entry, Monomial known) => (listed[0, entry].Terms[0] * known.Inverse) with { Coefficient = 1 };
        bool[] rowSeen = new bool[rows],
            columnSeen = new bool[columns];
        Queue<int> queue = new([0]);
        rowSeen[0] = true;
        while (queue.TryDequeue(out int row))
        {
            for (int entry = ofRow[row] - 1; entry >= 0; entry = alongRow[entry] - 1)
            {
                int column = cells[entry].Column;
                if (columnSeen[column])
                {
                    continue;
                }

                (columnSeen[column], y[column]) = (true, Rest(entry, x[row]));
                for (int below = ofColumn[column] - 1; below >= 0; below = alongColumn[below] - 1)
                {
                    if (cells[below].Row is int next && !rowSeen[next])
                    {
                        (rowSeen[next], x[next]) = (true, Rest(below, y[column]));
                        queue.Enqueue(next);
                    }
                }
            }
        }

        return (x, y);
    }

    private Cyclotomic[,] Spread()
    {
        Cyclotomic[,] entries = Grid.Create(RowFactors.Length, _columnFactors.Length, (_, _) => Cyclotomic.Zero);
        for (int entry = 0; entry < _cells.Length; entry++)
        {
            entries[_cells[entry].Row, _cells[entry].Column] = Listed[0, entry];
        }

        return entries;
    }
}
