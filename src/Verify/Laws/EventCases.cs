using FsCheck;
using FsCheck.Fluent;

namespace Bosonic.Verify;

/// <summary>The ways in which the experiment of a case about an event falls short of the ideal.</summary>
[Flags]
internal enum Flaws
{
    None = 0,
    Unobserved = 1,
    Clicks = 2,
    Transmission = 4,
    Efficiency = 8,
    LossyNetwork = 16,
    Visibility = 32,
    Overlap = 64,
}

/// <summary>
/// Makes an event of a case from its flaws and its salt alone, so that it stays valid as the case shrinks. Test vectors are cited
/// by their seeds, so none of this may change. Salt 0 gives uniform losses and a marginal of the first mode.
/// </summary>
internal static class EventCases
{
    // The cost of overlaps grows as 4^N here, and as N! in many programs.
    private const int MaxWithOverlap = 6;

    private const Flaws Losses = Flaws.Transmission | Flaws.Efficiency | Flaws.LossyNetwork;

    // The amplitudes to pass and to be lost are both fractions, and a visibility and its root both doubles.
    private static readonly (Rational Passes, Rational Lost)[] s_splitters =
    [
        (new(4, 5), new(3, 5)),
        (new(3, 5), new(4, 5)),
        (new(12, 13), new(5, 13)),
        (new(7, 25), new(24, 25)),
        (1, 0),
    ];
    private static readonly Rational[] s_coherences = [new(15, 16), new(7, 8), new(3, 4), new(1, 4)];
    private static readonly Scalar[] s_units = [1, Scalar.ImaginaryOne, 1, -Scalar.ImaginaryOne, 1, -1];

    /// <summary>Most cases have one flaw, since most programs support only some.</summary>
    public static Gen<Case> Flawed(this Gen<Case> cases, Flaws allowed = ~Flaws.None)
    {
        Gen<Flaws> one = Gen.Elements(Enum.GetValues<Flaws>().Where(flaw => allowed.HasFlag(flaw)));
        return from item in cases
               from count in Gen.Elements(1, 1, 1, 2, 3)
               from flaws in one.ArrayOf(count)
               from salt in Gen.Choose(1, int.MaxValue)
               let all = flaws.Aggregate((a, b) => a | b)
               let most = all.HasFlag(Flaws.Overlap) ? MaxWithOverlap : item.Total
               select new Case(item.Recipe, Case.Trim(item.Input, most), Case.Trim(item.Output, most), salt)
               {
                   Flaws = all.HasFlag(Flaws.Overlap) ? all & ~Flaws.Visibility : all,
               };
    }

    public static (Rational Passes, Rational Lost) Splitter(Case item, int place) => Pick(item, s_splitters, place);

    public static Question Of(Case item, Flaws flaws)
    {
        IEnumerable<int> modes = Enumerable.Range(0, item.Modes);
        Scalar[]? Chances(Flaws flaw, int first) =>
            flaws.HasFlag(flaw) ? [.. modes.Select(mode => (Scalar)Splitter(item, first + mode).Passes.Pow(2))] : null;
        int seen = Pick(item, [.. modes], 1);
        Mark[] marks =
        [
            .. modes.Select(mode =>
                flaws.HasFlag(Flaws.Unobserved) && mode != seen && Pick(item, [true, true, false], 100 + mode)
                    ? Mark.Unobserved
                : flaws.HasFlag(Flaws.Clicks) && item.Output[mode] > 0 ? Mark.AtLeast
                : Mark.Exactly
            ),
        ];
        int[] counts =
        [
            .. item.Output.Select(
                (count, mode) =>
                    marks[mode] == Mark.AtLeast ? Math.Min(count, Pick(item, [1, 1, 1, 2], 200 + mode))
                    : (flaws & Losses) != 0 ? ((2 * count) + Pick(item, [1, 0, 2], 200 + mode)) / 3
                    : count
            ),
        ];
        Network network = item.Recipe.Build();
        if (flaws.HasFlag(Flaws.LossyNetwork))
        {
            Scalar[,] u = network.Entries();
            Scalar Lossy(int k, int l) => u[k, l] * (Splitter(item, 300 + k).Passes * Splitter(item, 400 + l).Passes);
            network = Network.FromMatrix(Matrices.Create(item.Modes, item.Modes, Lossy), InputsAre.Rows);
        }

        // Each boson's state has four parts of modulus 1/2.
        Scalar Part(int boson, int part) => Pick(item, s_units, 1000 + (4 * boson) + part) / 2;
        Scalar Overlap(int i, int j) =>
            Enumerable.Range(0, 4).Select(part => Part(i, part).Conjugate * Part(j, part)).Aggregate((a, b) => a + b);
        return new(network, item.Input, counts)
        {
            Setting = new(marks)
            {
                Transmission = Chances(Flaws.Transmission, 500),
                Efficiency = Chances(Flaws.Efficiency, 600),
                Visibility = flaws.HasFlag(Flaws.Visibility) ? (Scalar)Pick(item, s_coherences, 2).Pow(2) : null,
                Overlap = flaws.HasFlag(Flaws.Overlap) ? Overlap : null,
            },
        };
    }

    private static T Pick<T>(Case item, T[] choices, int place)
    {
        ulong mixed = unchecked((ulong)item.Salt * (((ulong)place * 0xD1B54A32D192ED03) | 1));
        mixed = unchecked((mixed ^ (mixed >> 31)) * 0x9E3779B97F4A7C15);
        return choices[(mixed >> 33) % (ulong)choices.Length];
    }
}
