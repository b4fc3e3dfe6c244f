using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace Bosonic.Tests;

/// <summary>
/// A property over fixed seeds. A failure prints its seed; set BOSONIC_SEED to that number to repeat only it. BOSONIC_SCALE
/// multiplies the number of cases.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class SeededAttribute : PropertyAttribute
{
    public SeededAttribute(int cases = 100)
    {
        int scale = int.TryParse(Environment.GetEnvironmentVariable("BOSONIC_SCALE"), out int times) ? times : 1;
        (MaxTest, Replay, QuietOnSuccess) = (cases * scale, "(20130424,1304667)", true);
        Arbitrary = [typeof(Seed)];
    }
}

public sealed record Seed(int Value)
{
    public static Arbitrary<Seed> Any() =>
        (
            int.TryParse(Environment.GetEnvironmentVariable("BOSONIC_SEED"), out int only)
                ? Gen.Constant(only)
                : Gen.Choose(0, int.MaxValue)
        )
            .Select(value => new Seed(value))
            .ToArbitrary();

    public Random Start() => new(Value);

    public override string ToString() => $"BOSONIC_SEED={Value}";
}

public static class RandomExtensions
{
    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    /// <summary>Occupations with a given total, uneven and now and then empty.</summary>
    public static int[] Occupations(this Random random, int modes, int total)
    {
        int[] cuts = [0, .. Enumerable.Range(0, modes - 1).Select(_ => random.Next(total + 1)).Order(), total];
        return [.. cuts.Zip(cuts.Skip(1), (low, high) => high - low)];
    }
}
