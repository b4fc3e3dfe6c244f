using static Bosonic.Exact.Tests.Support;

namespace Bosonic.Exact.Tests;

public class EventTests
{
    private static readonly Method[] s_methods =
    [
        Method.Auto,
        Method.General,
        Method.Moments,
        Method.Roots,
        Method.Walk,
        Method.Sweep,
    ];

    [Seeded(120)]
    public void EveryRouteAgreesWithTheStateVector(Seed seed)
    {
        Random random = seed.Start();
        Scene scene = new(random);
        (OutputEvent output, Func<int[], bool> holds) = scene.RandomEvent(random);
        if (scene.Divisor.IsZero)
        {
            Assert.Contains(
                "probability 0",
                Assert.Throws<InvalidInputException>(() => Probabilities.Compute(scene.Experiment, scene.Input, output)).Message
            );
            return;
        }

        Scalar expected = scene.Chance(holds);
        foreach (Method method in s_methods)
        {
            CertifiedValue Compute(Arithmetic arithmetic, int digits) =>
                Probabilities.Compute(
                    scene.Experiment,
                    scene.Input,
                    output,
                    new()
                    {
                        Method = method,
                        Arithmetic = arithmetic,
                        Digits = digits,
                    }
                );
            try
            {
                CertifiedValue exact = Compute(Arithmetic.Exact, 20);
                AssertSame(expected, exact.Exact);
                AssertSame(scene.Divisor, exact.Given?.Exact ?? 1);
                AssertHolds(Compute(Arithmetic.Ball, random.Pick(3, 12, 40)).Enclosure, exact.Enclosure);
            }
            catch (NoAnswerException refusal)
                when (refusal.Reason.Obstacle == Obstacle.Options && method > Method.Auto && method != Method.General)
            {
                Assert.Contains("use another method", refusal.Message);
            }
        }
    }

    [Seeded(50)]
    public void ManyEventsAtOnceAgreeWithTheStateVector(Seed seed)
    {
        Random random = seed.Start();
        Scene scene = new(random);
        if (scene.Divisor.IsZero)
        {
            return;
        }

        EvaluationOptions options = new()
        {
            Digits = random.Pick(9, 40),
            Arithmetic = random.Pick(Arithmetic.Auto, Arithmetic.Exact),
        };
        (OutputEvent Event, Func<int[], bool> Holds)[] events =
        [
            .. Enumerable.Range(0, 12).Select(_ => scene.RandomEvent(random)),
        ];
        IReadOnlyList<CertifiedValue> values = Probabilities.ComputeAll(
            scene.Experiment,
            scene.Input,
            [.. events.Select(item => item.Event)],
            options
        );
        void AssertRight(Rational expected, Enclosure actual, bool? isZero)
        {
            Assert.True(actual.DistanceTo(expected, 0).Lower.IsZero, $"{actual} does not hold {expected}");
            Assert.True(actual.Radius * Rational.ParseDecimal($"1e{options.Digits}") <= expected, $"{actual} is too wide");
            Assert.Equal(expected.IsZero, isZero);
        }

        Assert.All(events.Zip(values), pair =>
            AssertRight(scene.Chance(pair.First.Holds), pair.Second.Enclosure, pair.Second.IsZero)
        );
        ExperimentDistribution distribution = new(scene.Experiment, scene.Input, lost: random.Next(2) == 0, options);
        DistributionRow[] rows = [.. distribution.Rows()];
        Assert.Equal(distribution.Count, rows.DistinctBy(row => string.Join(' ', row.Output)).Count());
        Assert.All(rows, row =>
            AssertRight(scene.Chance(counts => scene.Shown(counts).SequenceEqual(row.Output)), row.Probability, row.IsZero)
        );
    }

    // Here the numbers are irrational, the matrix is far from unitary, and the bosons are too many for the state vector.
    [Seeded(40)]
    public void TheFormulasAgreeExactlyInEveryFieldAndWidth(Seed seed)
    {
        Random random = seed.Start();
        int[] input = random.Occupations(random.Next(1, 4), random.Next(1, 9));
        Experiment experiment = new Experiment(Network.FromRectangular(RandomMatrix(random, input.Length, 3), InputsAre.Rows))
            .WithEfficiency(Scalar.Parse(random.Pick("1", "0.3", "sqrt(1/2)")))
            .WithVisibility(Scalar.Parse(random.Pick("1", "1", "0", "0.9")));
        OutputEvent output = OutputEvent.Parse($"{random.Next(4)},{random.Pick("*", "0", "1", "2")},*");
        Scalar Compute(Method method) =>
            Probabilities
                .Compute(
                    experiment,
                    input,
                    output,
                    new()
                    {
                        Method = method,
                        Arithmetic = Arithmetic.Exact,
                        Width = random.Pick(Enum.GetValues<LaneWidth>()),
                    }
                )
                .Exact;
        Scalar general = Compute(Method.General);
        AssertSame(general, Compute(Method.Moments));
        AssertSame(general, Compute(experiment.Visibility.ToString() == "9/10" ? Method.Auto : Method.Ryser));
    }

    [Seeded(30)]
    public void SlicesInAnyArithmeticAddUpToTheExactValue(Seed seed)
    {
        Random random = seed.Start();
        int[] input = random.Occupations(random.Next(2, 6), random.Next(2, 8));
        Experiment experiment = new Experiment(Network.Haar(input.Length, seed.Value))
            .WithTransmission(Scalar.Parse(random.Pick("1", "0.05", "1e-40")))
            .WithVisibility(Scalar.Parse("0.81"));
        OutputEvent output = OutputEvent.Parse(random.Pick("[0] == 1 & [1] >= 1", "[0,1] <= 2 & [1] > 0", "[0] == 2"));
        Enclosure exact = Probabilities.Compute(experiment, input, output, new() { Arithmetic = Arithmetic.Exact }).Enclosure;
        Optics optics = new(experiment, input);
        EventProblem problem = new(optics, [optics.DemandOf(output)], 20);
        foreach (Route route in problem.Routes)
        {
            Method method = random.Pick(Method.General, Method.Moments);
            Step step = route.Plan(new(20, random.Pick(2, 60), new() { Method = method }));
            step = step with
            {
                Settings =
                [
                    route.Kind == RouteKind.Ball ? random.Pick(4, 60) : step.Settings[0],
                    method == Method.General ? random.Next(1, 9) : 1,
                ],
            };
            Ball ball = route.Prepare(step, Workers.Serial).Run(Workers.Serial)[0].Enclose(300);
            AssertHolds(ball.IsBounded ? Enclosure.Of(ball) : exact, exact);
        }
    }

    [Seeded(300)]
    public void FloatingBallsHoldTheirTrueValues(Seed seed)
    {
        Random random = seed.Start();
        (FloatingBalls ring, BallRing wide) = (default, new(2000));
        List<(FloatingBall Rough, Ball Tight)> values = [];
        for (int index = 0; index < 4; index++)
        {
            Ball value = Ball.FromRational(RandomRational(random), 300)
                .Add(Ball.FromRational(RandomRational(random), 300).TimesI, 300)
                .Centre.TimesPowerOfTwo(random.Pick(0, 0, 0, -150, 150, -600));
            values.Add((FloatingBalls.From(value), value));
        }

        FloatingBall Dot(FloatingBall[] left, FloatingBall[] right)
        {
            ring.Dot(left, right, [(0, 0), (1, 1), (0, 1)], out FloatingBall sum);
            return sum;
        }

        for (int step = 0; step < 25; step++)
        {
            var (a, b) = (random.Pick([.. values]), random.Pick([.. values]));
            (FloatingBall Rough, Ball Tight) next = random.Next(7) switch
            {
                0 => (ring.AddLoosely(a.Rough, b.Rough), wide.Add(a.Tight, b.Tight)),
                1 => (ring.Subtract(ring.Add(a.Rough, b.Rough), a.Rough), b.Tight),
                2 => (ring.Invert(a.Rough), wide.Invert(a.Tight)),
                3 => (ring.Sum(a.Rough), a.Tight.TimesPowerOfTwo(3)),
                4 => (
                    Dot([a.Rough, b.Rough], [b.Rough, values[0].Rough]),
                    wide.Add(wide.Multiply(a.Tight, b.Tight), wide.Multiply(wide.Add(a.Tight, b.Tight), values[0].Tight))
                ),
                _ => (ring.Multiply(a.Rough, b.Rough), wide.Multiply(a.Tight, b.Tight)),
            };
            if (FloatingBalls.ToBall(next.Rough, random.Next(ring.Count)) is { IsBounded: true } ball)
            {
                Assert.False(wide.Subtract(ball, next.Tight).ExcludesZero);
                Assert.False(new Magnitude(next.Rough.Upper[0]) < next.Tight.Lower);
                values.Add(next);
            }
        }
    }

    [Fact]
    public void StoredResultsCannotServeAnotherEventOrSlicing()
    {
        Optics optics = new(new(Network.Haar(3, 1)), [1, 1, 1]);
        Goal goal = new(20, 30, new() { Method = Method.Moments });
        foreach ((Route first, Route second) in Problem("1,*,*").Routes.Zip(Problem("2,*,*").Routes))
        {
            Step step = first.Plan(goal);
            Assert.NotEqual(first.Prepare(step, Workers.Serial).Basis(), second.Prepare(step, Workers.Serial).Basis());
            Assert.Throws<InvalidInputException>(() => first.Prepare(step with { Settings = [60, 2] }, Workers.Serial));
        }

        EventProblem Problem(string output) => new(optics, [optics.DemandOf(OutputEvent.Parse(output))], 20);
    }

    [Fact]
    public void AllClickPatternsShareTheirNodes()
    {
        int[] input = [1, 1, 1, 1, 1, 1, 0, 0];
        Optics optics = new(new Experiment(Network.Haar(8, 1)).WithDetectors(Detectors.Click), input);
        Demand[] rows =
        [
            .. new ExperimentDistribution(optics.Experiment, input).Outputs.Select(OutputEvent.Of).Select(optics.DemandOf),
        ];
        Assert.InRange(new BosonByBoson(optics, rows).Build(WorkMeter.None).Width, 1, rows.Length);
    }

    [Fact]
    public void CollisionFreeCostsLittleInManyModes()
    {
        int[] input = [2, 1, 1, .. new int[9]];
        Experiment experiment = new Experiment(Network.Fourier(12))
            .WithVisibility(new Rational(1, 4))
            .WithEfficiency(new Rational(1, 2));
        EvaluationOptions exactly = new() { Arithmetic = Arithmetic.Exact };
        OutputEvent[] outputs =
        [
            .. new ExperimentDistribution(experiment, input)
                .Outputs.Where(output => output.Count(count => count == 1) == 4)
                .Select(OutputEvent.Of),
        ];
        AssertSame(
            Probabilities.ComputeAll(experiment, input, outputs, exactly).Select(value => value.Exact).Aggregate((a, b) => a + b),
            Probabilities.Compute(experiment, input, OutputEvent.CollisionFree, exactly).Exact
        );
        int[] many = [.. Enumerable.Repeat(1, 8), .. new int[56]];
        Assert.InRange(
            Probabilities.Request(new(Network.Sylvester(64)), many, OutputEvent.CollisionFree).Explain().PredictedSeconds,
            0,
            20
        );
    }
}
