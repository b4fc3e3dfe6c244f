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

    private (Saddle, SaddlePair)? Find(Saddle saddle) =>
        saddles
            .Where(other => other != saddle)
            .Select(other => (Saddle: other, Distance: saddle.Point.DistanceTo(other.Point)))
            .Where(near => near.Distance < MaxDistance)
            .OrderBy(near => near.Distance)
            .Take(Candidates)
            .Select(near => ((Saddle, SaddlePair Pair)?)(near.Saddle, new SaddlePair(saddle.Point, near.Saddle.Point)))
            .MinBy(near => near!.Value.Pair.Barrier);
}
