namespace Bosonic.Exact;

/// <summary>All that the detectors of an experiment can show of some bosons, or of all of them if none can be missed.</summary>
internal sealed class OutputList
{
    private readonly int[] _ceilings;
    private readonly int _fewest;
    private readonly int _most;

    public OutputList(Experiment experiment, int total, bool mayMiss)
    {
        bool clicks = experiment.Detectors == Detectors.Click;
        _ceilings = Array.ConvertAll(experiment.Observed, set => clicks ? set.Count : total);
        (_fewest, _most) = (mayMiss ? 0 : total, clicks ? Math.Min(total, _ceilings.Sum()) : total);
        int free = _ceilings.Length - (mayMiss ? 0 : 1);
        Count = clicks ? CountClicks() : Counting.Binomial((double)total + free, free);
    }

    public double Count { get; }

    /// <summary>The bosons, spread evenly.</summary>
    public int[] Typical => [.. _ceilings.Select((_, place) => (_most + place) / _ceilings.Length)];

    /// <summary>In rising order of their totals, and then in falling lexicographic order.</summary>
    public IEnumerable<int[]> All => Enumerable.Range(_fewest, _most - _fewest + 1).SelectMany(OfTotal);

    private IEnumerable<int[]> OfTotal(int total)
    {
        // Each step takes one from the last place that has room behind it, and packs what is behind to the front.
        int[] counts = new int[_ceilings.Length];
        for ((int donor, long behind) = (-1, total); ; behind++, counts[donor]--)
        {
            for (int place = donor + 1; place < counts.Length; place++)
            {
                behind -= counts[place] = (int)Math.Min(behind, _ceilings[place]);
            }

            yield return [.. counts];
            long room = 0;
            for (donor = counts.Length - 1; donor >= 0 && (counts[donor] == 0 || room == 0); donor--)
            {
                (room, behind) = (room + _ceilings[donor] - counts[donor], behind + counts[donor]);
            }

            if (donor < 0)
            {
                yield break;
            }
        }
    }

    private double CountClicks()
    {
        double[] ways = [1, .. new double[_most]];
        foreach (int ceiling in _ceilings)
        {
            for (int total = _most; total > 0; total--)
            {
                ways[total] = ways[Math.Max(0, total - ceiling)..(total + 1)].Sum();
            }
        }

        return ways.Sum();
    }
}
