using System.Runtime.Intrinsics;

namespace Bosonic.Exact;

/// <summary>One prime and one embedding: the work of one vector lane.</summary>
internal readonly record struct Lane(SplitField Field, int Embedding);

/// <summary>Runs an evaluator on one vector of lanes.</summary>
internal static class LaneBatch
{
    /// <summary>A residue for each lane given, at most a vector's worth; <see cref="Residue.Undefined"/> after a division by zero.</summary>
    public static long[] Evaluate(LaneWidth width, Lane[] lanes, IntegerMatrix matrix, Evaluator evaluator, Slice slice, WorkMeter meter)
    {
        Lane[] padded = new Lane[(int)width];
        Array.Fill(padded, lanes[0]);
        lanes.CopyTo(padded, 0);
        long[] residues = width switch
        {
            LaneWidth.Bits512 => Evaluate<Vector512<double>, Lanes512>(padded, matrix, evaluator, slice, meter),
            LaneWidth.Bits256 => Evaluate<Vector256<double>, Lanes256>(padded, matrix, evaluator, slice, meter),
            _ => Evaluate<double, PortableLane>(padded, matrix, evaluator, slice, meter),
        };
        return residues[..lanes.Length];
    }

    private static long[] Evaluate<TVector, TLanes>(Lane[] lanes, IntegerMatrix matrix, Evaluator evaluator, Slice slice, WorkMeter meter)
        where TVector : unmanaged
        where TLanes : struct, ILanes<TVector>
    {
        ResidueRing<TVector, TLanes> ring = new(Array.ConvertAll(lanes, lane => lane.Field.Prime));
        TVector[,] entries = matrix.Entries.Map(
            terms => ring.FromResidues(Array.ConvertAll(lanes, lane => lane.Field.Image(terms, lane.Embedding))));
        return ring.ToResidues(evaluator.Evaluate(ring, entries, slice, meter));
    }
}
