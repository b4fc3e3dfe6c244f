namespace Bosonic.Verify;

/// <summary>
/// Tests whether independent samples come from an experiment. At any number of samples, however rare their outputs, a true
/// sampler is rejected with a chance of at most the level.
/// </summary>
public static class SampleTester
{
    // Where there are few outputs and they are cheap, those never seen are computed too: they may be what is furthest off.
    private const int MaxUnseen = 1000;
    private const double SecondsForUnseen = 0.5;

    /// <summary>Tests samples. With heralds or a condition, they are those of the runs that met them.</summary>
    /// <param name="experiment">The network, source and detectors.</param>
    /// <param name="input">The number of bosons in each input mode that is not heralded.</param>
    /// <param name="samples">The outputs.</param>
    /// <param name="options">The level and limits; null for the defaults.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">A sample does not fit, or the condition has probability 0.</exception>
    /// <exception cref="NoAnswerException">The probabilities of the outputs seen are past a limit.</exception>
    public static SampleAssessment Test(
        Experiment experiment,
        IReadOnlyList<int> input,
        SampleSet samples,
        SampleOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    ) => Assess(new(experiment, input, options ?? new(), cancellation), samples, progress);

    /// <summary>
    /// The plan of <see cref="Test"/>, less the fit of a visibility, which takes seconds at most. No work is done.
    /// </summary>
    /// <exception cref="InvalidInputException">There are no samples, or one does not fit.</exception>
    /// <exception cref="NoAnswerException">There is none: the work is out of all reach.</exception>
    public static Plan Explain(
        Experiment experiment,
        IReadOnlyList<int> input,
        SampleSet samples,
        SampleOptions? options = null
    ) => Prepare(new(experiment, input, options ?? new(), CancellationToken.None), samples).Lineup.Plan;

    internal static SampleAssessment Assess(SampleSetting setting, SampleSet samples, IProgress<double>? progress)
    {
        (Lineup lineup, List<int[]> outputs) = Prepare(setting, samples);
        long[] counts = [.. samples.Counts, .. new long[outputs.Count - samples.Counts.Count]];
        Contest contest = lineup.Compute(progress);
        return new(new(setting, samples, outputs, counts, contest), lineup.Curve(counts)?.Fit(), lineup.Notes);
    }

    internal static (Lineup Lineup, List<int[]> Outputs) Prepare(SampleSetting setting, SampleSet samples)
    {
        ArgumentNullException.ThrowIfNull(samples);
        if (samples.Count == 0)
        {
            throw new InvalidInputException("there are no samples");
        }

        foreach (int[] output in samples.Outputs.Where(output => setting.HasClicks || output.Length != setting.Places.Count))
        {
            InputFile.Within($"the sample {Occupations.Format(output)}", () =>
            {
                setting.Experiment.Check(OutputEvent.Of(output));
                return true;
            });
        }

        // The radii of all the samples together then cost the evidence at most a factor e^0.2.
        setting.Digits = Math.Max(5, (int)Math.Ceiling(PortableMath.Log10(samples.Count)) + 2);
        Sampler sampler = new(setting.Experiment, setting, Gain.Of(setting.Matrix, setting.FullInput));
        List<int[]> outputs = [.. samples.Outputs, .. Unseen(setting, sampler, samples)];
        return (new(setting, sampler, outputs), outputs);
    }

    private static int[][] Unseen(SampleSetting setting, Sampler sampler, SampleSet samples)
    {
        try
        {
            ExperimentDistribution all = new(setting.Experiment, setting.Input, setting.CanLose);
            int[][] unseen =
                all.Count > MaxUnseen
                    ? []
                    : [.. all.Outputs.Except(samples.Outputs, CountsComparer.Instance).Select(Enumerable.ToArray)];
            return sampler.Of(unseen, threads: 1).Plan.PredictedSeconds <= SecondsForUnseen ? unseen : [];
        }
        catch (NoAnswerException)
        {
            return [];
        }
    }
}
