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
                Question question = QuestionAt(seed, index, maxBosons, events);
                Scalar value = AsWritten(question, inputs, limits).Compute(cancellation: cancellation).Exact!;
                JsonObject vector = question.ToRequest(inputs);
                vector[events ? "probability" : "re"] = Rounded(value, part => part.Real);
                if (!events)
                {
                    vector["im"] = Rounded(value, part => part.Imaginary);
                }

                vector["isZero"] = value.IsZero;
                return vector;
            });

    /// <summary>The plan of <see cref="Generate"/>, judged by the first hundred vectors.</summary>
    public static Plan Explain(long seed, int count, int maxBosons, InputsAre inputs, EvaluationOptions limits, bool events)
    {
        int sampled = Math.Min(count, 100);
        IEnumerable<PlanStep> Steps(int index) =>
            AsWritten(QuestionAt(seed, index, maxBosons, events), inputs, limits).Explain().Steps;
        return new Plan(Enumerable.Range(0, sampled).SelectMany(Steps)).Summarised().Repeated((double)count / sampled);
    }

    private static Question QuestionAt(long seed, int index, int maxBosons, bool events)
    {
        Gen<Case> cases = events ? Generators.Any(maxBosons, maxModes: 3).Flawed() : Generators.Any(maxBosons);
        return cases.Sample(1, LawRun.Stream(seed, $"vector {index}"), size: 1)[0].ToQuestion();
    }

    private static ValueRequest AsWritten(Question question, InputsAre inputs, EvaluationOptions limits) =>
        question
            .SeenAs(Network.FromMatrix(question.Network.ToComplex(inputs), inputs))
            .Request(limits with { Arithmetic = Arithmetic.Exact });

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
