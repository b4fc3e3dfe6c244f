using System.Runtime.Intrinsics;

namespace Bosonic.Exact;

/// <summary>One prime and one embedding: the work of one vector lane.</summary>
internal readonly record struct Lane(SplitField Field, int Embedding)
{
    /// <summary>Every embedding of each prime in turn.</summary>
    public static Lane[] All(List<SplitField> fields, int degree)
    {
        Lane[] lanes = new Lane[fields.Count * degree];
        for (int index = 0; index < lanes.Length; index++)
        {
            lanes[index] = new(fields[index / degree], index % degree);
        }

        return lanes;
    }
}

/// <summary>Some values of a matrix, in whichever ring the processor calls for.</summary>
internal interface ILaneWork
{
    T[] Run<T, TRing>(TRing ring, T[,] matrix)
        where TRing : struct, IRing<T>;
}

/// <summary>
/// Runs work on at most one vector of lanes. A lane that divided by zero gives <see cref="Residue.Undefined"/>.
/// </summary>
internal static class LaneBatch
{
    /// <summary>A residue for each lane.</summary>
    public static long[] Evaluate(
        LaneWidth width,
        Lane[] lanes,
        IntegerMatrix matrix,
        Evaluator evaluator,
        Slice slice,
        WorkMeter meter
    ) => Evaluate(width, lanes, matrix, new OneValue(evaluator, slice, meter));

    /// <summary>For each value in turn, a residue for each lane.</summary>
    public static long[] Evaluate(LaneWidth width, Lane[] lanes, IntegerMatrix matrix, ILaneWork work)
    {
        Lane[] padded = new Lane[(int)width];
        Array.Fill(padded, lanes[0]);
        lanes.CopyTo(padded, 0);
        return width switch
        {
            LaneWidth.Bits512 => Evaluate<Vector512<double>, Lanes512>(padded, lanes.Length, matrix, work),
            LaneWidth.Bits256 => Evaluate<Vector256<double>, Lanes256>(padded, lanes.Length, matrix, work),
            LaneWidth.Bits128 => Evaluate<Vector128<double>, Lanes128>(padded, lanes.Length, matrix, work),
            _ => Evaluate<double, PortableLane>(padded, lanes.Length, matrix, work),
        };
    }

    private static long[] Evaluate<TVector, TLanes>(Lane[] lanes, int used, IntegerMatrix matrix, ILaneWork work)
        where TVector : unmanaged
        where TLanes : struct, ILanes<TVector>
    {
        ResidueRing<TVector, TLanes> ring = new(Array.ConvertAll(lanes, lane => lane.Field.Prime));
        TVector radix = ring.FromInteger(1L << IntegerMatrix.WordBits);

        // A large matrix has few kinds of term, and each kind's image is found lane by lane.
        NumberField field = matrix.Field;
        (int[] places, List<TVector> units) = (new int[field.Radicands.Length * field.Order], []);
        TVector Unit(IntegerTerm term)
        {
            ref int place = ref places[(term.Radical * field.Order) + term.Exponent];
            if (place == 0)
            {
                long[] images = new long[lanes.Length];
                for (int lane = 0; lane < lanes.Length; lane++)
                {
                    images[lane] = lanes[lane].Field.Unit(term, lanes[lane].Embedding);
                }

                units.Add(ring.FromResidues(images));
                place = units.Count;
            }

            return units[place - 1];
        }

        // Horner's rule reduces a long coefficient in all the lanes at once, far faster than a division for each.
        TVector Image(IntegerTerm term, long[] words)
        {
            TVector value = ring.FromInteger(words[0]);
            foreach (long word in words.AsSpan(1))
            {
                // A product and a word together are below 2^50, so their sum is exact.
                value = ring.Add(ring.Multiply(value, radix), TLanes.Broadcast(word));
            }

            return ring.Multiply(value, Unit(term));
        }

        TVector[,] entries = Grid.Create(matrix.Entries.GetLength(0), matrix.Entries.GetLength(1), (k, l) =>
        {
            (TVector sum, IntegerTerm[] terms, long[][] words) = (default, matrix.Entries[k, l], matrix.Words[k, l]);
            for (int term = 0; term < terms.Length; term++)
            {
                sum = ring.Add(sum, Image(terms[term], words[term]));
            }

            return sum;
        });
        List<long> residues = [];
        foreach (TVector value in work.Run(ring, entries))
        {
            residues.AddRange(ring.ToResidues(value).AsSpan(0, used));
        }

        return [.. residues];
    }

    private sealed class OneValue(Evaluator evaluator, Slice slice, WorkMeter meter) : ILaneWork
    {
        public T[] Run<T, TRing>(TRing ring, T[,] matrix)
            where TRing : struct, IRing<T> => [evaluator.Evaluate(ring, matrix, slice, meter)];
    }
}
