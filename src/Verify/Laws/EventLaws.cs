using FsCheck;
using FsCheck.Fluent;

namespace Bosonic.Verify;

/// <summary>The laws that need only the probabilities of events, and so apply to any subject that gives those.</summary>
internal static class EventLaws
{
    public const string CertifiedEvent = "certified-event";

    // A sum over outcomes asks up to 20 questions; the other laws ask two or three.
    private const int MaxSummed = 3;
    private const int MaxCompared = 6;

    private const Flaws Marks = Flaws.Unobserved | Flaws.Clicks;

    public static Law[] All { get; } =
    [
        new(
            CertifiedEvent,
            "The probability of an event equals the certified value.",
            sizes => Generators.Any(sizes, maxModes: 4).Flawed(),
            (item, kit) =>
                kit.Examiner?.Certify(item.ToQuestion())
                ?? Finding.Equal(
                    "the probability",
                    kit.Probability(item.ToQuestion()),
                    kit.ExactEvent(item.ToQuestion(), Method.General)
                )
        ),
        new(
            "all-outcomes",
            "The probabilities of all outcomes, with those that lose bosons, sum to 1.",
            sizes => Small(sizes, MaxSummed, ~Marks),
            (item, kit) => Finding.Equal("the total probability", SumOver(item.ToQuestion(), kit, _ => true), 1)
        ),
        new(
            "marginal",
            "An event with unobserved modes or clicks is the sum of its outputs.",
            sizes =>
                Small(sizes, MaxSummed).Select(item => item with { Flaws = item.Flaws | ((item.Salt % 3) + Flaws.Unobserved) }),
            (item, kit) => Marginal(item.ToQuestion(), kit)
        ),
        new(
            "visibility-limits",
            "Visibility 1 gives bosons, and 0 gives classical particles.",
            sizes => Small(sizes, MaxCompared, Flaws.None),
            (item, kit) => Limits(item.ToQuestion(), kit)
        ),
        new(
            "loss-dilation",
            "The loss of a mode is a beam splitter into a further mode that is not observed.",
            sizes => Small(sizes.Leaving(0, 1), MaxCompared, ~Flaws.Efficiency),
            Dilation
        ),
        new(
            "uniform-loss",
            "Uniform loss is the same before the network, inside it and after it.",
            sizes => Small(sizes, MaxCompared, ~(Flaws.Efficiency | Flaws.Transmission)),
            UniformLoss
        ),
        new(
            "dip",
            "Two photons of visibility V leave a balanced splitter apart with probability (1 - V)/2.",
            _ => Small(0, 0),
            Dip
        ),
    ];

    private static Gen<Case> Small(Sizes sizes, int bosons, Flaws allowed = ~Flaws.None) =>
        Generators.Any(sizes with { Bosons = Math.Min(sizes.Bosons, bosons) }, maxModes: 3).Flawed(allowed);

    private static Measured SumOver(Question question, Kit kit, Func<int[], bool> counts) =>
        Measured.Sum(
            new ExperimentDistribution(new(question.Network), question.Input, lost: true)
                .Outputs.Select(output => output.ToArray())
                .Where(counts)
                .Select(output =>
                    kit.Probability(
                        question with
                        {
                            Output = output,
                            Setting = question.Setting! with { Marks = new Mark[question.Modes] },
                        }
                    )
                )
        );

    private static Finding Marginal(Question question, Kit kit)
    {
        bool Fits(int count, int mode) =>
            question.Setting!.Marks[mode] switch
            {
                Mark.Exactly => count == question.Output[mode],
                Mark.AtLeast => count >= question.Output[mode],
                _ => true,
            };
        return Finding.Equal(
            "the probability",
            kit.Probability(question),
            SumOver(question, kit, output => output.Select(Fits).All(fits => fits))
        );
    }

    private static Finding Limits(Question question, Kit kit)
    {
        Measured At(int visibility) =>
            kit.Probability(question with { Setting = question.Setting! with { Visibility = visibility } });
        Measured amplitude = kit.Exact(question.Network, question.Input, question.Output);
        return Finding.All([
            Finding.Equal("the probability at visibility 1", At(1), amplitude.Probability),
            Finding.Equal(
                "the probability at visibility 0",
                At(0),
                kit.Classical(question.Network, question.Input, question.Output)
            ),
        ]);
    }

    private static Finding Dilation(Case item, Kit kit)
    {
        (Question question, int modes, int lossy) = (Thinned(item), item.Modes, item.Salt % item.Modes);
        ((Rational passes, Rational lost), Setting setting, Network u) = (
            EventCases.Splitter(item, 0),
            question.Setting!,
            question.Network
        );
        Scalar Larger(int k, int l) =>
            k == modes
                ? (
                    l == modes ? passes
                    : l == lossy ? -lost
                    : 0
                )
            : l == modes ? u[k, lossy] * lost
            : u[k, l] * (l == lossy ? passes : 1);
        Question dilated = new(
            Network.FromMatrix(Matrices.Create(modes + 1, modes + 1, Larger), InputsAre.Rows),
            [.. question.Input, 0],
            [.. question.Output, 0]
        )
        {
            Setting = setting with
            {
                Marks = [.. setting.Marks, Mark.Unobserved],
                Transmission = setting.Transmission is { } chances ? [.. chances, 1] : null,
            },
        };
        Scalar[] efficiency = [.. Enumerable.Range(0, modes).Select(mode => (Scalar)(mode == lossy ? passes.Pow(2) : 1))];
        return Finding.Equal(
            $"with efficiency {efficiency[lossy]} in mode {lossy}, the probability",
            kit.Probability(question with { Setting = setting with { Efficiency = efficiency } }),
            kit.Probability(dilated)
        );
    }

    private static Finding UniformLoss(Case item, Kit kit)
    {
        (Question question, Rational passes) = (Thinned(item), EventCases.Splitter(item, 0).Passes);
        Scalar[] chances = [.. Enumerable.Repeat((Scalar)passes.Pow(2), item.Modes)];
        Network scaled = Network.FromMatrix(question.Network.Entries().Map(entry => entry * passes), InputsAre.Rows);
        Measured before = kit.Probability(question with { Setting = question.Setting! with { Transmission = chances } });
        return Finding.All(
            new[]
            {
                question with
                {
                    Setting = question.Setting! with { Efficiency = chances },
                },
                question with
                {
                    Network = scaled,
                },
            }.Select(moved =>
                Finding.Equal(
                    $"with a loss of {1 - chances[0]} moved from before the network, the probability",
                    kit.Probability(moved),
                    before
                )
            )
        );
    }

    private static Finding Dip(Case item, Kit kit)
    {
        Rational visibility = new(item.Salt % 65, 64);
        Question question = new(Network.BeamSplitter, [1, 1], [1, 1])
        {
            Setting = Setting.Counting(2) with { Visibility = visibility },
        };
        return Finding.Equal(
            $"at visibility {visibility}, the probability",
            kit.Probability(question),
            (Scalar)((1 - visibility) / 2)
        );
    }

    // With a boson fewer in the output, so that some are lost.
    private static Question Thinned(Case item) =>
        (item with { Output = Case.Trim(item.Output, Math.Max(0, item.Total - (item.Salt / 7 % 3))) }).ToQuestion();
}
