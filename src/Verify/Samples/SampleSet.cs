namespace Bosonic.Verify;

/// <summary>How a file writes each sample.</summary>
public enum SampleForm
{
    /// <summary>The count of each mode, such as <c>0,2,1,0</c> or <c>0210</c>.</summary>
    Counts,

    /// <summary>The modes that were hit, such as <c>1,1,2</c>.</summary>
    Modes,
}

/// <summary>The outputs that a sampler or a laboratory gave, with how often it gave each.</summary>
public sealed class SampleSet
{
    /// <summary>Every count is then exact as a double.</summary>
    internal const long MaxCount = 1_000_000_000_000_000;

    private readonly Dictionary<IReadOnlyList<int>, int> _places = new(CountsComparer.Instance);
    private List<int>? _order = [];

    internal SampleSet() { }

    /// <summary>The number of samples.</summary>
    public long Count { get; private set; }

    /// <summary>Each guess that was made in reading a file, and each part of it that was not used.</summary>
    public IReadOnlyList<string> Notes { get; internal set; } = [];

    /// <summary>Each once, in the order in which they came.</summary>
    internal List<int[]> Outputs { get; } = [];

    internal List<long> Counts { get; } = [];

    /// <summary>The place in <see cref="Outputs"/> of each sample; null if they came as counts.</summary>
    internal IReadOnlyList<int>? Order => _order;

    /// <summary>Samples one by one.</summary>
    /// <exception cref="InvalidInputException">An occupation is negative.</exception>
    public static SampleSet Of(IEnumerable<IReadOnlyList<int>> outputs)
    {
        ArgumentNullException.ThrowIfNull(outputs);
        SampleSet samples = new();
        foreach (IReadOnlyList<int> output in outputs)
        {
            samples.Add(samples.PlaceOf(output), null);
        }

        return samples;
    }

    /// <summary>Outputs with their counts. Those of an output that is listed twice are added.</summary>
    /// <exception cref="InvalidInputException">An occupation or a count is negative.</exception>
    public static SampleSet OfCounts(IEnumerable<(IReadOnlyList<int> Output, long Count)> counts)
    {
        ArgumentNullException.ThrowIfNull(counts);
        SampleSet samples = new();
        foreach ((IReadOnlyList<int> output, long count) in counts)
        {
            samples.Add(samples.PlaceOf(output), count);
        }

        return samples;
    }

    /// <summary>Reads samples or counts as people keep them: lines, lists, maps, tables, arrays and workbooks.</summary>
    /// <param name="path">The file; or <c>FILE:NAME</c> for one array of an .npz or one sheet of a workbook.</param>
    /// <param name="experiment">What they are samples of, which each must fit.</param>
    /// <param name="input">The number of bosons in each input mode that is not heralded.</param>
    /// <param name="form">How each sample is written.</param>
    /// <param name="firstMode">The number of the first mode, in lists of the modes hit.</param>
    /// <exception cref="InvalidInputException">The file or a row cannot be read, or there are no samples.</exception>
    public static SampleSet Read(
        string path,
        Experiment experiment,
        IReadOnlyList<int> input,
        SampleForm form = SampleForm.Counts,
        int firstMode = 0
    )
    {
        ArgumentNullException.ThrowIfNull(path);
        SampleReader reader = new(new(experiment, input, new(), CancellationToken.None), form, firstMode);
        return InputFile.Read(path, standardInput: null, reader.Read);
    }

    internal int PlaceOf(IReadOnlyList<int> output)
    {
        ArgumentNullException.ThrowIfNull(output);
        if (!_places.TryGetValue(output, out int place))
        {
            Outputs.Add(
                output.Any(count => count < 0) ? throw new InvalidInputException("an occupation is negative") : [.. output]
            );
            Counts.Add(0);
            _places[Outputs[^1]] = place = Outputs.Count - 1;
        }

        return place;
    }

    /// <summary>Adds one sample, or a count of them.</summary>
    internal void Add(int place, long? count)
    {
        long added = count ?? 1;
        if (added < 0 || added > MaxCount - Count)
        {
            throw new InvalidInputException(added < 0 ? "a count cannot be negative" : "there are more than 10^15 samples");
        }

        (Counts[place], Count, _order) = (Counts[place] + added, Count + added, count is null ? _order : null);
        _order?.Add(place);
    }
}
