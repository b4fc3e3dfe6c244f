namespace Bosonic.Exact;

/// <summary>
/// The sum over contingency tables, one line at a time, with all the partial tables that leave the open lines in the same state
/// added together. Its matrix has one row: the entries of the pattern, in their order.
/// </summary>
/// <remarks>
/// Let a line have n bosons, F_j be the states in which j of them are placed already, for j from f up, and L the map that places
/// one more. By the multinomial theorem its turn must give Σ_j L^(n−j) F_j / (n−j)!. Horner's rule gives (n−f)! times that with
/// no division: G_f = F_f, and G_j = L G_(j−1) + F_j · (n−f)!/(n−j)!. So the one state that is left at the end holds
/// Π (n−f)! · Σ_S Π U^S/S!, and c is that sum times the factorials of the rows.
/// </remarks>
internal sealed class SweepSum(Pattern pattern, int[] order, SweepWork work) : Evaluator(pattern.Margins)
{
    private const int MostLooseTerms = Ring.LooseMask + 2;

    private readonly Lock _gate = new();
    private readonly Scratch _scratch = new();
    private List<Turn>? _turns;

    public int[] Order => order;

    public SweepWork Work => work;

    public override Method Method => Method.Sweep;

    public override string Name => "sweep";

    public override double Products => work.Products;

    public override double Storage => work.Storage + pattern.Cells.Length;

    public override Evaluator Alternative => new Scaled(this, pattern);

    /// <summary>The sweep in the order that a step has stored.</summary>
    public static SweepSum Stored(Pattern pattern, long[] lines)
    {
        HashSet<long> taken = [.. lines];
        int rows = pattern.Margins.Rows.Length;
        bool isOrder =
            taken.Count == lines.Length
            && Array.TrueForAll(lines, line => line >= 0 && line < pattern.Lines)
            && Array.TrueForAll(pattern.Cells, cell => taken.Contains(cell.Row) || taken.Contains(rows + cell.Column));
        int[] order = Array.ConvertAll(lines, line => (int)line);
        return isOrder && SweepWork.Of(pattern, order) is { } work
            ? new(pattern, order, work)
            : throw new InvalidInputException("the plan sweeps the rows and columns in an order that does not fit the matrix");
    }

    public override T Evaluate<T, TRing>(TRing ring, T[,] matrix, Slice slice, WorkMeter meter)
    {
        List<Turn> turns = Turns(meter);
        int scalar = matrix.Length,
            room = 1;
        bool isLong = false;
        foreach (Turn turn in turns)
        {
            isLong |= turn.Moves.Length > 1;
            foreach (Move move in turn.Moves)
            {
                room = Math.Max(room, move.States);
            }
        }

        Span<T> all = _scratch.Borrow<T, TRing>(ring, checked(((isLong ? 3 : 2) * room) + scalar + 1), out byte[]? loan),
            factors = all[..(scalar + 1)],
            found = all.Slice(factors.Length, room),
            spare = all.Slice(factors.Length + room, room),
            other = all[(factors.Length + (2 * room))..];
        for (int entry = 0; entry < scalar; entry++)
        {
            factors[entry] = matrix[0, entry];
        }

        Transfer.Runner<T, TRing> runner = new(ring, factors, meter);
        T one = found[0] = ring.FromInteger(1);
        foreach ((_, int start, Move[] moves, bool loosely) in turns)
        {
            Span<T> source = found[start..];
            factors[scalar] = one;
            for (int placed = 0; placed < moves.Length; placed++)
            {
                (Transfer place, int states, Transfer? join, int joinStart) = moves[placed];
                Span<T> target = (placed % 2 == 0 ? spare : other)[..states];
                runner.Clear(target);
                runner.Add(place, source, target, loosely);
                if (join is not null)
                {
                    factors[scalar] = ring.Multiply(factors[scalar], ring.FromInteger(moves.Length - placed));
                    runner.Add(join, found[joinStart..], target, loosely, scalar);
                }

                runner.Settle(loosely ? target : []);
                source = target;
            }

            Exchange(ref found, ref moves.Length % 2 == 1 ? ref spare : ref other);
        }

        T sum = found[0];
        _scratch.GiveBack(loan);
        return ring.Multiply(sum, Normalisation<T, TRing>(ring, turns));
    }

    private static void Exchange<T>(ref Span<T> a, ref Span<T> b)
    {
        Span<T> kept = a;
        a = b;
        b = kept;
    }

    // Π n! over the rows, divided by Π (n − f)! over the turns. A row whose turn places all its bosons cancels.
    private T Normalisation<T, TRing>(TRing ring, List<Turn> turns)
        where TRing : struct, IRing<T>
    {
        (int[] above, int[] below) = ([.. Margins.Rows], new int[pattern.Lines]);
        foreach ((int line, _, Move[] moves, _) in turns)
        {
            if (pattern.IsRow(line) && above[line] == moves.Length)
            {
                above[line] = 0;
            }
            else
            {
                below[line] = moves.Length;
            }
        }

        return ring.Multiply(Ring.Factorials<T, TRing>(ring, above), ring.Invert(Ring.Factorials<T, TRing>(ring, below)));
    }

    // The transfers depend on the pattern alone, so the first task makes them for all.
    private List<Turn> Turns(WorkMeter meter)
    {
        lock (_gate)
        {
            if (_turns is null)
            {
                List<Turn> turns = [];
                foreach (Stage stage in Stage.All(pattern, order))
                {
                    turns.Add(TurnOf(stage, turns.Count == 0 ? 1 : turns[^1].Moves[^1].States, meter));
                }

                _turns = turns;
            }

            return _turns;
        }
    }

    private static Turn TurnOf(Stage stage, int foundStates, WorkMeter meter)
    {
        // The line's own coordinate leads, and for a row it falls as its bosons are placed.
        int passed = 0;
        int StartOf(StateBox box)
        {
            passed += (int)box.Size;
            return stage.Step < 0 ? passed - (int)box.Size : foundStates - passed;
        }

        StateBox source = stage.Found(stage.First);
        int start = StartOf(source);
        Move[] moves = new Move[stage.Count - stage.First];
        for (int placed = stage.First + 1; placed <= stage.Count; placed++)
        {
            meter.Flush();
            StateBox target = stage.During(placed);
            StateBox? joining = placed <= stage.Last ? stage.Found(placed) : null;
            moves[placed - stage.First - 1] = new(
                Transfer.Move(source, target, stage.Entries, stage.Step),
                checked((int)target.Size),
                joining is null ? null : Transfer.Copy(joining, target),
                joining is null ? 0 : StartOf(joining)
            );
            source = target;
        }

        int neighbours = stage.Entries.Length - stage.Entries.AsSpan().Count(-1);
        return new(stage.Line, start, moves, neighbours + 1 <= MostLooseTerms);
    }

    // One boson is placed, which leaves so many states; then the found states that begin at JoinStart are added to those.
    private sealed record Move(Transfer Place, int States, Transfer? Join, int JoinStart);

    private sealed record Turn(int Line, int Start, Move[] Moves, bool Loosely);

    // Scaling each line changes every intermediate value, and any product that went to a wrong state would keep a wrong scale.
    private sealed class Scaled(SweepSum sum, Pattern pattern) : Evaluator(sum.Margins)
    {
        public override Method Method => Method.Sweep;

        public override string Name => "scaled sweep";

        public override double Products => sum.Products;

        public override double Storage => sum.Storage;

        public override Evaluator Alternative => sum;

        public override T Evaluate<T, TRing>(TRing ring, T[,] matrix, Slice slice, WorkMeter meter)
        {
            static long Scale(int line) => line + 2;
            T[,] scaled = new T[1, matrix.Length];
            for (int entry = 0; entry < matrix.Length; entry++)
            {
                (int row, int column) = pattern.Cells[entry];
                scaled[0, entry] = ring.Multiply(
                    matrix[0, entry],
                    ring.FromInteger(Scale(row) * Scale(Margins.Rows.Length + column))
                );
            }

            T whole = ring.FromInteger(1);
            for (int line = 0; line < pattern.Lines; line++)
            {
                whole = ring.Multiply(whole, Ring.Pow(ring, ring.FromInteger(Scale(line)), pattern.Counts[line]));
            }

            return ring.Multiply(sum.Evaluate(ring, scaled, slice, meter), ring.Invert(whole));
        }
    }
}
