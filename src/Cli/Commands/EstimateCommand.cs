using System.Text.Json.Nodes;
using Bosonic.Asymptotic;

namespace Bosonic.Cli;

internal sealed class EstimateCommand : Verb
{
    private readonly TransitionOptions _transition;
    private readonly Option<string> _particles;
    private readonly Option<string> _order;
    private readonly Option<bool> _uniform;
    private readonly Option<string> _seed;

    public EstimateCommand(Terminal terminal)
        : base(
            "estimate",
            "The saddle-point estimate of an amplitude, in double precision, for any number of bosons.",
            "bosonic estimate --network tritter --in 2000000,1000000,1000000 --out 1000000,2000000,1000000",
            terminal
        )
    {
        _transition = new(this, square: true);
        _particles = TransitionOptions.ParticlesOption(this);
        _order = Value("--order", "0|1|2", "Corrections in 1/N to include; 0 is Shchesnovich's formula [default: 0].");
        _uniform = Flag("--uniform", "Use the Airy form where two saddles meet, at and near a caustic.");
        _seed = Value("--seed", "S", "Seeds the homotopy's start system [default: 1].");
    }

    protected override ExitCode Run()
    {
        int order = Whole(_order, 0, 2) ?? 0;
        bool classical = Chosen<Particles>(_particles) == Particles.Classical;
        SolverOptions options = new() { Threads = Threads, Seed = Whole(_seed, 0) ?? 1 };
        (LoadedNetwork network, int[] input, int[] output) = _transition.Load();
        ScalingProblem problem = ScalingProblem.RowsAreInputs(network.Matrix, input, output);
        if (
            !classical
            && problem.PredictSeconds(options) is double seconds
            && seconds > MaxTime.TotalSeconds
            && double.IsFinite(seconds)
        )
        {
            throw new NoEstimateException(
                $"finding every saddle point is predicted to take {Figures.Brief(seconds)} s, past the --max-time of "
                    + $"{Figures.Brief(MaxTime.TotalSeconds)} s"
            );
        }

        SaddleSet saddles = classical
            ? problem.SolveClassical()
            : problem.Solve(options, progress: Terminal, cancellation: Terminal.Cancellation);
        Estimate estimate = saddles.Estimate(order, Get(_uniform));
        foreach (string doubt in estimate.Doubts)
        {
            Terminal.Tell(
                "warning",
                $"the estimate is not reliable: {doubt}; try "
                    + $"{(estimate.Regime == Regime.Caustic && !Get(_uniform) ? "--uniform, or " : "")}'bosonic amplitude'"
            );
        }

        if (WantsJson)
        {
            Terminal.Print(ToJson(estimate, saddles, order, classical));
            Terminal.Describe(() => Show(estimate, saddles, order, classical));
        }
        else
        {
            Show(estimate, saddles, order, classical);
        }

        return ExitCode.Done;
    }

    private static JsonArray Pair(Complex value) => new(Json.Number(value.Real), Json.Number(value.Imaginary));

    private static string Why(IEnumerable<Saddle> saddles) =>
        string.Join(
            ", ",
            saddles
                .CountBy(saddle => saddle.Grounds)
                .OrderByDescending(count => count.Key)
                .Select(count =>
                    count.Key switch
                    {
                        Grounds.Torus => $"{count.Value} proved (on the torus)",
                        Grounds.TiltedTorus => $"{count.Value} proved (on the tilted torus)",
                        Grounds.AboveCeiling => $"{count.Value} proved (above the ceiling)",
                        _ => $"{count.Value} by the empirical rule",
                    }
                )
                .DefaultIfEmpty("none")
        );

    private JsonObject ToJson(Estimate estimate, SaddleSet saddles, int order, bool classical)
    {
        JsonObject json = new()
        {
            ["re"] = estimate.Real.ToString(),
            ["im"] = estimate.Imaginary.ToString(),
            ["envelope"] = estimate.Envelope.ToString(),
            ["errorEstimate"] = estimate.ErrorEstimate.ToString(3),
            ["roundingEstimate"] = estimate.RoundingEstimate.ToString(3),
            ["reliable"] = estimate.IsReliable,
            ["doubts"] = Json.Array(estimate.Doubts, doubt => doubt),
            ["regime"] = Json.Name(estimate.Regime),
            ["order"] = order,
            ["uniform"] = Get(_uniform),
            ["seed"] = saddles.Seed,
            ["saddles"] = Json.Array(saddles.Saddles, saddle => new JsonObject
            {
                ["contributes"] = saddle.Contributes,
                ["proved"] = saddle.Grounds != Grounds.Rule,
                ["grounds"] = Json.Name(saddle.Grounds),
                ["onTorus"] = saddle.OnTorus,
                ["multiplicity"] = saddle.Multiplicity,
                ["residual"] = Json.Number(saddle.Residual),
                ["x"] = Json.Array(saddle.X, Pair),
                ["y"] = Json.Array(saddle.Y, Pair),
            }),
            ["paths"] = Json.Array(saddles.Paths, path => new JsonObject
            {
                ["outcome"] = Json.Name(path.Outcome),
                ["residual"] = Json.Number(path.Residual),
                ["condition"] = Json.Number(path.Condition),
            }),
        };
        if (classical)
        {
            json.Insert(0, "probability", estimate.Real.ToString());
        }

        return json;
    }

    private void Show(Estimate estimate, SaddleSet saddles, int order, bool classical)
    {
        // Digits far below the error would only look like knowledge.
        int digits = (int)Math.Clamp(estimate.Envelope.Exponent - estimate.ErrorEstimate.Exponent + 3, 3, 15);
        string value = $"{EstimateText.Value(estimate, digits)} (estimated, order {order}{(Get(_uniform) ? ", uniform" : "")})";
        string outcomes = string.Join(
            ", ",
            saddles
                .Paths.CountBy(path => path.Outcome)
                .OrderBy(count => count.Key)
                .Select(count => $"{count.Value} {Json.Name(count.Key).Replace('-', ' ')}")
        );
        Terminal.Table([
            [classical ? "probability" : "amplitude", estimate.IsReliable ? value : $"NOT RELIABLE: {value}"],
            ["error", $"{estimate.ErrorEstimate.ToString(2)} (estimated, not proved)"],
            ["envelope", estimate.Envelope.ToString(6)],
            ["regime", Json.Name(estimate.Regime)],
            [
                "saddles",
                $"{saddles.Saddles.Count} found, {saddles.Saddles.Count(saddle => saddle.Contributes)} contributing, "
                    + $"{saddles.Saddles.Count(saddle => saddle.OnTorus)} on the torus",
            ],
            ["counted", Why(saddles.Saddles.Where(saddle => saddle.Contributes))],
            ["left out", Why(saddles.Saddles.Where(saddle => !saddle.Contributes))],
            ["paths", outcomes.Length > 0 ? outcomes : "none"],
        ]);
    }
}
