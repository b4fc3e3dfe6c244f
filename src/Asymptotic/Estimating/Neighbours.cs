using System.Collections.Concurrent;

namespace Bosonic.Asymptotic;

/// <summary>Finds, for a saddle, the other that it is closest to meeting.</summary>
internal sealed class Neighbours(IReadOnlyList<Saddle> saddles)
{
    // Farther apart than this, the principal logarithms no longer follow a path between two saddles.
    private const double MaxDistance = 3;
    private const int Candidates = 4;

    private readonly ConcurrentDictionary<Saddle, (Saddle, SaddlePair)?> _nearest = new();

    public (Saddle Saddle, SaddlePair Pair)? Nearest(Saddle saddle) => _nearest.GetOrAdd(saddle, Find);

    // A saddle on the torus is equally near to another and to its mirror image. Comparing only seven digits leaves that tie to
    // the order of the list, and not to rounding, which differs between systems.
    private (Saddle, SaddlePair)? Find(Saddle saddle) =>
        saddles
            .Where(other => other != saddle)
            .Select(other => (Saddle: other, Distance: saddle.Point.DistanceTo(other.Point)))
            .Where(near => near.Distance < MaxDistance)
            .OrderBy(near => (float)near.Distance)
            .Take(Candidates)
            .Select(near => ((Saddle, SaddlePair Pair)?)(near.Saddle, new SaddlePair(saddle.Point, near.Saddle.Point)))
            .MinBy(near => (float)near!.Value.Pair.Barrier);
}
