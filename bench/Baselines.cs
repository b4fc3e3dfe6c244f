using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Bosonic.Bench;

/// <summary>What Bosonic is measured against.</summary>
internal static class Baselines
{
    /// <summary>The seconds that PARI/GP takes for a permanent, start-up excluded, and its value.</summary>
    public static (double Seconds, string Value) Pari(string matrix, int[] counts)
    {
        string list = $"[{string.Join(',', counts)}]";
        string[] lines = Clock
            .Output("gp", ["-q", "-s", "200M", "bench/ryser.gp"], $"timed({matrix}, {list}, {list})\n")
            .Output.Split('\n');
        return (double.Parse(lines[0], CultureInfo.InvariantCulture), lines[1]);
    }

    /// <summary>Reduced Ryser in scalar doubles, with running row sums and powers by squaring.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Complex Ryser(Complex[,] u, int[] n, int[] m)
    {
        int[] z = new int[m.Length];
        Complex[] sums = new Complex[n.Length];
        Complex total = 0;
        double weight = m.Sum() % 2 == 0 ? 1 : -1;
        while (true)
        {
            int l = 0;
            for (; l < m.Length && z[l] == m[l]; l++)
            {
                Shift(u, sums, l, -m[l]);
                (z[l], weight) = (0, m[l] % 2 == 0 ? weight : -weight);
            }

            if (l == m.Length)
            {
                return total;
            }

            Shift(u, sums, l, 1);
            weight *= -(double)(m[l] - z[l]) / ++z[l];
            Complex term = weight;
            for (int k = 0; k < n.Length; k++)
            {
                Complex power = sums[k];
                for (int rest = n[k]; rest > 0; rest >>= 1, power *= power)
                {
                    term = (rest & 1) == 1 ? term * power : term;
                }
            }

            total += term;
        }
    }

    /// <summary>The most vector products modulo primes that a core can do in a second: eight chains, all in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double PeakProducts<TVector, TLanes>()
        where TVector : unmanaged
        where TLanes : struct, ILanes<TVector>
    {
        const int Rounds = 1_000_000;
        const double Prime = 562_949_953_421_231;
        TVector p = TLanes.Broadcast(Prime),
            inverse = TLanes.Broadcast(1 / Prime),
            x = TLanes.Broadcast(123_456_789_012_345 + Environment.TickCount);
        TVector a = x,
            b = TLanes.Add(a, a),
            c = TLanes.Subtract(p, a),
            d = TLanes.Subtract(p, b),
            e = TLanes.Subtract(a, p),
            f = TLanes.Subtract(b, p);
        TVector g = TLanes.Subtract(c, a),
            h = TLanes.Subtract(d, b);
        long start = System.Diagnostics.Stopwatch.GetTimestamp();
        for (int round = 0; round < Rounds; round++)
        {
            (a, b) = (TLanes.MultiplyReduce(a, x, p, inverse), TLanes.MultiplyReduce(b, x, p, inverse));
            (c, d) = (TLanes.MultiplyReduce(c, x, p, inverse), TLanes.MultiplyReduce(d, x, p, inverse));
            (e, f) = (TLanes.MultiplyReduce(e, x, p, inverse), TLanes.MultiplyReduce(f, x, p, inverse));
            (g, h) = (TLanes.MultiplyReduce(g, x, p, inverse), TLanes.MultiplyReduce(h, x, p, inverse));
        }

        double seconds = System.Diagnostics.Stopwatch.GetElapsedTime(start).TotalSeconds;
        GC.KeepAlive(TLanes.Add(TLanes.Add(TLanes.Add(a, b), TLanes.Add(c, d)), TLanes.Add(TLanes.Add(e, f), TLanes.Add(g, h))));
        return 8.0 * Rounds / seconds;
    }

    public static double PeakProducts() =>
        Enumerable
            .Range(0, 200)
            .Max(_ =>
                Lanes.Widest switch
                {
                    LaneWidth.Bits512 => PeakProducts<Vector512<double>, Lanes512>(),
                    LaneWidth.Bits256 => PeakProducts<Vector256<double>, Lanes256>(),
                    LaneWidth.Bits128 => PeakProducts<Vector128<double>, Lanes128>(),
                    _ => PeakProducts<double, PortableLane>(),
                }
            );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Shift(Complex[,] u, Complex[] sums, int column, double by)
    {
        for (int k = 0; k < sums.Length; k++)
        {
            sums[k] += by * u[k, column];
        }
    }
}
