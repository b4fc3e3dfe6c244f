using System.Text.Json.Nodes;
using FsCheck;
using FsCheck.Fluent;

namespace Bosonic.Verify;

/// <summary>Requests with their correctly rounded answers, for test suites in any language.</summary>
internal static class TestVectors
{
    /// <summary>The answers are exact for the matrix of doubles as it is written, not for the unitary that it rounds.</summary>
    public static IEnumerable<JsonObject> Generate(
        long seed,
        int count,
        int maxBosons,
        InputsAre inputs,
        EvaluationOptions limits,
        CancellationToken cancellation,
        bool events = false
    ) =>
        Enumerable
            .Range(0, count)
            .Select(index =>
            {
                Gen<Case> cases = events ? Generators.Any(maxBosons, maxModes: 3).Flawed() : Generators.Any(maxBosons);
                Question question = cases.Sample(1, LawRun.Stream(seed, $"vector {index}"), size: 1)[0].ToQuestion();
                Scalar value = question
                    .SeenAs(Network.FromMatrix(question.Network.ToComplex(inputs), inputs))
                    .Truth(limits with { Arithmetic = Arithmetic.Exact }, cancellation)
                    .Exact!;
                JsonObject vector = question.ToRequest(inputs);
                vector[events ? "probability" : "re"] = Rounded(value, part => part.Real);
                if (!events)
                {
                    vector["im"] = Rounded(value, part => part.Imaginary);
                }

                vector["isZero"] = value.IsZero;
                return vector;
            });

    // Rounding is monotonic, so if both ends of an enclosure round alike, so does the value. A part that lies on a tie
    // is a fraction, which makes the whole value one, and that is enclosed with no radius.
    private static double Rounded(Scalar value, Func<Enclosure, Rational> part)
    {
        for (int digits = 25; ; digits *= 4)
        {
            Enclosure enclosure = value.Enclose(digits);
            (double low, double high) = (
                (part(enclosure) - enclosure.Radius).ToDouble(),
                (part(enclosure) + enclosure.Radius).ToDouble()
            );
            if (low == high)
            {
                return low + 0.0;
            }
        }
    }
}
