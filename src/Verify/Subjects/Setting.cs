using System.Text.Json.Nodes;

namespace Bosonic.Verify;

/// <summary>What an event says of the count in one output mode.</summary>
internal enum Mark
{
    Exactly,
    AtLeast,
    Unobserved,
}

/// <summary>What makes a <see cref="Question"/> one about an event: how its output is read, and the source and losses.</summary>
internal sealed record Setting(Mark[] Marks)
{
    /// <summary>One for each input mode.</summary>
    public Scalar[]? Transmission { get; init; }

    /// <summary>One for each output mode.</summary>
    public Scalar[]? Efficiency { get; init; }

    public Scalar? Visibility { get; init; }

    /// <summary>The overlap of any two bosons, so that a question can lose some and stay valid.</summary>
    public Func<int, int, Scalar>? Overlap { get; init; }

    /// <summary>The numbers that a subject really gets.</summary>
    public Setting InDoubles =>
        this with
        {
            Transmission = Transmission?.Select(Rounded).ToArray(),
            Efficiency = Efficiency?.Select(Rounded).ToArray(),
            Visibility = Visibility is null ? null : Rounded(Visibility),
            Overlap = Overlap is null ? null : (i, j) => Rounded(Overlap(i, j)),
        };

    public static Setting Counting(int modes) => new(new Mark[modes]);

    public OutputEvent EventOf(int[] counts) =>
        OutputEvent.Parse(
            string.Join(',', counts.Zip(Marks, (count, mark) =>
                mark == Mark.Unobserved ? "*" : $"{count}{(mark == Mark.AtLeast ? "+" : "")}"
            ))
        );

    public Experiment Around(Network network, int bosons)
    {
        Experiment experiment = new(network);
        experiment = Transmission is null ? experiment : experiment.WithTransmission(Transmission);
        experiment = Efficiency is null ? experiment : experiment.WithEfficiency(Efficiency);
        experiment = Visibility is null ? experiment : experiment.WithVisibility(Visibility);
        return OverlapOf(bosons) is { } overlap ? experiment.WithOverlap(overlap) : experiment;
    }

    /// <summary>Each part that is set, as a field of a request and as the value of the option with the same name.</summary>
    public IEnumerable<(string Name, JsonNode Field, string Option)> Parts(int bosons)
    {
        static JsonNode Real(Scalar number) => number.ToComplex().Real;
        foreach ((string name, Scalar[]? chances) in new[] { ("transmission", Transmission), ("efficiency", Efficiency) })
        {
            if (chances is not null)
            {
                yield return (name, Json.Array(chances, Real), string.Join<Scalar>(',', chances));
            }
        }

        if (Visibility is not null)
        {
            yield return ("visibility", Real(Visibility), $"{Visibility}");
        }

        if (OverlapOf(bosons) is { } overlap)
        {
            IEnumerable<string> rows = Enumerable.Range(0, bosons).Select(row => $"[{string.Join(',', overlap.Row(row))}]");
            yield return ("overlap", Question.ToJson(overlap.Map(entry => entry.ToComplex())), $"[{string.Join(',', rows)}]");
        }
    }

    private static Scalar Rounded(Scalar number) => Scalar.FromComplex(number.ToComplex());

    private Scalar[,]? OverlapOf(int bosons) => Overlap is null || bosons == 0 ? null : Matrices.Create(bosons, bosons, Overlap);
}
