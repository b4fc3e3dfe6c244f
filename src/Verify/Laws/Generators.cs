using FsCheck;
using FsCheck.Fluent;

namespace Bosonic.Verify;

/// <summary>Generates cases, with weight on the regions where programs go wrong.</summary>
internal static class Generators
{
    private const int MaxModes = 5;

    /// <summary>Any unitary and any transition, of at most so many bosons.</summary>
    public static Gen<Case> Any(Sizes sizes, int maxModes = MaxModes) =>
        Within(
            sizes,
            Gen.Frequency(
                (8, On(Recipes(sizes, maxModes), sizes.Bosons)),
                (1, Suppressed(Start.Fourier, sizes, maxModes)),
                (1, NearCaustic(sizes.Bosons))
            )
        );

    /// <summary>Cases with few enough outputs to sum over.</summary>
    public static Gen<Case> Summable(Sizes sizes, int maxOutputs) =>
        from recipe in Recipes(sizes, 4)
        from item in On(
            Gen.Constant(recipe),
            Enumerable.Range(0, Math.Min(sizes.Bosons, maxOutputs) + 1).Last(total => Outputs(recipe.Modes, total) <= maxOutputs)
        )
        select item;

    /// <summary>A plain network of one kind, with any transition.</summary>
    public static Gen<Case> Plain(Start start, int leastModes, int maxModes, int maxTotal) =>
        On(
            from modes in Gen.Choose(leastModes, maxModes)
            from seed in Gen.Choose(1, 9999)
            select new Recipe(modes, start, seed, []),
            maxTotal
        );

    /// <summary>A Fourier or Sylvester network with equal input counts, so that many of its outputs are suppressed.</summary>
    public static Gen<Case> Suppressed(Start start, Sizes sizes, int maxModes = MaxModes) =>
        from modes in Gen.Elements(
            Enumerable
                .Range(2, maxModes - 1)
                .Where(modes => (start == Start.Fourier || int.IsPow2(modes)) && modes <= Math.Max(2, sizes.Bosons))
                .Where(sizes.Allows)
                .DefaultIfEmpty(2)
        )
        from each in Gen.Choose(Math.Min(1, sizes.Bosons / modes), sizes.Bosons / modes)
        from output in Counts(modes, each * modes)
        select new Case(new(modes, start, 0, []), [.. Enumerable.Repeat(each, modes)], output, 0);

    /// <summary>A Haar network with every mode occupied.</summary>
    public static Gen<Case> Filled(int maxModes, int maxTotal) =>
        Plain(Start.Haar, 2, maxModes, maxTotal)
            .Select(item =>
                item with
                {
                    Input = [.. item.Input.Select(n => n + 1)],
                    Output = [.. item.Output.Select(m => m + 1)],
                }
            );

    public static double Outputs(int modes, int total) =>
        MathNet.Numerics.SpecialFunctions.Binomial(total + modes - 1, modes - 1);

    /// <summary>
    /// A Haar start, or any sequence of gates: rational, cyclotomic, sparse, a permutation, or weakly coupled for deep
    /// tails.
    /// </summary>
    public static Gen<Recipe> Recipes(Sizes sizes, int maxModes) =>
        from modes in Gen.Frequency(
            (1, Gen.Constant(sizes.MinModes)),
            (19, Gen.Choose(sizes.Nearest(2), sizes.Nearest(maxModes)))
        )
        from recipe in RecipesOf(modes)
        select recipe;

    public static Gen<Recipe> RecipesOf(int modes) =>
        from start in Gen.Elements(
            Start.Identity,
            Start.Identity,
            Start.Haar,
            Start.Haar,
            Start.Fourier,
            int.IsPow2(modes) ? Start.Sylvester : Start.Fourier
        )
        from seed in Gen.Choose(1, 9999)
        from kinds in Gen.Frequency(
            (6, Gen.Constant(Gate.Kinds.Keys.Order(StringComparer.Ordinal).ToArray())),
            (1, Gen.Constant<string[]>(["swap"])),
            (1, Gen.Constant<string[]>(["weak rotation"]))
        )
        from count in Gen.Choose(
            start == Start.Identity ? 1 : 0,
            start == Start.Identity ? 2 * modes
                : start == Start.Haar ? 0
                : 2
        )
        from gates in (
            from first in Gen.Choose(0, modes - 1)
            from offset in Gen.Choose(1, Math.Max(1, modes - 1))
            from kind in Gen.Elements(kinds)
            select new Gate(first, (first + offset) % modes, kind)
        ).ArrayOf(modes == 1 ? 0 : count)
        select new Recipe(modes, start, seed, gates);

    /// <summary>Even, uneven with empty modes, or bunched into one.</summary>
    public static Gen<int[]> Counts(int modes, int total)
    {
        Gen<int[]> Uneven(int sum) =>
            Gen.Choose(0, sum)
                .ArrayOf(modes - 1)
                .Select(cuts => cuts.Order().Append(sum).Zip(cuts.Order().Prepend(0), (high, low) => high - low).ToArray());
        return Gen.Frequency(
            (2, Gen.Shuffle(Enumerable.Range(0, modes).Select(mode => (total + mode) / modes))),
            (4, Uneven(total)),
            (
                2,
                from stray in Gen.Choose(0, Math.Min(2, total))
                from rest in Uneven(stray)
                from full in Gen.Choose(0, modes - 1)
                select rest.Select((count, mode) => mode == full ? count + total - stray : count).ToArray()
            )
        );
    }

    // A filter changes the stream of cases, which is promised for test vectors; those have no bounds.
    private static Gen<Case> Within(Sizes sizes, Gen<Case> cases) =>
        sizes == (Sizes)sizes.Bosons ? cases : cases.Where(item => sizes.Allows(item.Modes));

    private static Gen<Case> On(Gen<Recipe> recipes, int maxTotal) =>
        from recipe in recipes
        from total in Gen.Frequency(
            (2, Gen.Choose(0, Math.Min(maxTotal, 4))),
            (5, Gen.Choose(0, maxTotal)),
            (2, Gen.Choose(Math.Max(0, maxTotal - 1), maxTotal))
        )
        from input in Counts(recipe.Modes, total)
        from output in Counts(recipe.Modes, total)
        from salt in Gen.Choose(0, int.MaxValue)
        select new Case(recipe, input, output, salt);

    // A balanced splitter's saddles meet on the circle (n₂ − n₁)² + (m₂ − m₁)² = N².
    private static Gen<Case> NearCaustic(int maxTotal) =>
        from total in Gen.Choose(maxTotal / 2, maxTotal)
        from first in Gen.Choose(0, total)
        let turning = (int)Math.Round((total / 2.0) - Math.Sqrt((double)first * (total - first)))
        select new Case(
            new(2, Start.Identity, 0, [new(0, 1, "splitter")]),
            [first, total - first],
            [turning, total - turning],
            0
        );
}
