using System.Runtime.CompilerServices;

namespace Bosonic.Exact;

/// <summary>
/// A linear map from the values of one box's states to those of another's: runs of states, each multiplied by one factor.
/// </summary>
/// <remarks>
/// What happens below a level depends only on the remainder there, so the same part recurs at many offsets. It is stored once
/// and referred to, which keeps a transfer far smaller than the number of its products.
/// </remarks>
internal sealed class Transfer
{
    // Shorter parts are copied in, since a call costs as much as several products.
    private const int MostCopied = 24;

    // Just one piece on each path through the parts names a factor. The others have every bit set, so AND picks it out.
    private const int Inherited = -1;

    private static readonly Transfer s_single = new([new(0, 0, 1, Inherited, null)]);
    private static readonly Transfer s_nothing = new([]);

    // Most runs in a band are of one state. Those come first, for a loop of their own.
    private readonly Piece[] _pieces;
    private readonly int _singles;
    private readonly int _ownProducts;

    private Transfer(List<Piece> pieces)
    {
        _pieces = new Piece[pieces.Count];
        foreach (Piece piece in pieces)
        {
            _singles += piece.Length == 1 ? 1 : 0;
            _ownProducts += piece.Length;
        }

        (int single, int other) = (0, _singles);
        foreach (Piece piece in pieces)
        {
            _pieces[piece.Length == 1 ? single++ : other++] = piece;
        }
    }

    /// <summary>Takes each state that two boxes have in common to itself, times the factor that it is applied with.</summary>
    public static Transfer Copy(StateBox source, StateBox target) => Between(source, target, null, 0);

    /// <summary>Adds a step to each coordinate that has an entry, times that entry.</summary>
    public static Transfer Move(StateBox source, StateBox target, int[] entries, int step) =>
        Between(source, target, entries, step);

    private static Transfer Between(StateBox source, StateBox target, int[]? entries, int step)
    {
        // By remainder in the target: the maps of the levels below that change no coordinate, and that change one.
        (Transfer?[] copies, Transfer?[] moves) = ([s_single], [null]);
        List<Piece> pieces = [];
        for (int level = target.Width - 1; level >= 0; level--)
        {
            ((int least, int most), (int leastBelow, int mostBelow)) = (target.Remainders(level), target.Remainders(level + 1));

            // The source's remainder is behind by `lag`, and its coordinate on this level by `change`.
            void Add(Transfer?[] below, int remainder, int lag, int change, int factor)
            {
                int first = Math.Max(Math.Max(target.Low[level], source.Low[level] + change), remainder - mostBelow),
                    last = Math.Min(Math.Min(target.High[level], source.High[level] + change), remainder - leastBelow);
                for (int value = first; value <= last && source.Has(level, remainder - lag); value++)
                {
                    below[remainder - value - leastBelow]
                        ?.AppendTo(
                            pieces,
                            source.Offset(level, remainder - lag, value - change),
                            target.Offset(level, remainder, value),
                            factor
                        );
                }
            }

            (Transfer?[] nextCopies, Transfer?[] nextMoves) = (new Transfer?[most - least + 1], new Transfer?[most - least + 1]);
            for (int remainder = least; remainder <= most; remainder++)
            {
                Add(copies, remainder, 0, 0, Inherited);
                nextCopies[remainder - least] = Take(pieces);
                if (entries is not null)
                {
                    if (entries[level] >= 0)
                    {
                        Add(copies, remainder, step, step, entries[level]);
                    }

                    Add(moves, remainder, step, 0, Inherited);
                    nextMoves[remainder - least] = Take(pieces);
                }
            }

            (copies, moves) = (nextCopies, nextMoves);
        }

        return (entries is null ? copies : moves) is [{ } whole] ? whole : s_nothing;
    }

    private static Transfer? Take(List<Piece> pieces)
    {
        Transfer? taken = pieces.Count == 0 ? null : new(pieces);
        pieces.Clear();
        return taken;
    }

    private void AppendTo(List<Piece> pieces, int source, int target, int factor)
    {
        if (_pieces.Length > MostCopied)
        {
            pieces.Add(new(source, target, 0, factor, this));
            return;
        }

        foreach ((int from, int to, int length, int own, Transfer? part) in _pieces)
        {
            Piece piece = new(source + from, target + to, length, own & factor, part);
            if (
                part is null
                && pieces is [.., { Part: null } last]
                && last.Factor == piece.Factor
                && (last.Source + last.Length, last.Target + last.Length) == (piece.Source, piece.Target)
            )
            {
                pieces[^1] = last with { Length = last.Length + length };
            }
            else
            {
                pieces.Add(piece);
            }
        }
    }

    // A run of states, or a reference to a part, which has no length of its own.
    private readonly record struct Piece(int Source, int Target, int Length, int Factor, Transfer? Part);

    /// <summary>Applies transfers in a ring, with some factors that their pieces number.</summary>
    public readonly ref struct Runner<T, TRing>(TRing ring, ReadOnlySpan<T> factors, WorkMeter meter)
        where TRing : struct, IRing<T>
    {
        private readonly ReadOnlySpan<T> _factors = factors;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Clear(Span<T> states)
        {
            T zero = ring.FromInteger(0);
            for (int state = 0; state < states.Length; state++)
            {
                states[state] = zero;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Settle(Span<T> states)
        {
            TRing local = ring;
            for (int state = 0; state < states.Length; state++)
            {
                states[state] = local.Settle(states[state]);
            }
        }

        /// <summary>Adds the image of the source to the target; loosely, if no state receives too many terms for that.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Add(Transfer transfer, ReadOnlySpan<T> source, Span<T> target, bool loosely, int factor = Inherited)
        {
            int singles = loosely ? transfer._singles : 0;
            AddSingles(transfer._pieces.AsSpan(0, singles), source, target, factor);
            foreach (ref readonly Piece piece in transfer._pieces.AsSpan(singles))
            {
                int own = piece.Factor & factor;
                if (piece.Part is { } part)
                {
                    Add(part, source[piece.Source..], target[piece.Target..], loosely, own);
                }
                else
                {
                    AddRun(source.Slice(piece.Source, piece.Length), target.Slice(piece.Target, piece.Length), own, loosely);
                }
            }

            meter.Advance(transfer._ownProducts);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private void AddSingles(ReadOnlySpan<Piece> pieces, ReadOnlySpan<T> source, Span<T> target, int factor)
        {
            TRing local = ring;
            ReadOnlySpan<T> all = _factors;
            foreach (ref readonly Piece piece in pieces)
            {
                ref T sum = ref target[piece.Target];
                sum = local.AddLoosely(sum, local.Multiply(source[piece.Source], all[piece.Factor & factor]));
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void AddRun(ReadOnlySpan<T> source, Span<T> target, int factor, bool loosely)
        {
            (TRing local, T times) = (ring, _factors[factor]);
            for (int state = 0; state < source.Length; state++)
            {
                T term = local.Multiply(source[state], times);
                target[state] = loosely ? local.AddLoosely(target[state], term) : local.Add(target[state], term);
            }
        }
    }
}
