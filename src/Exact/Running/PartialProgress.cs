namespace Bosonic.Exact;

/// <summary>Reports the progress of one part of some work as progress of the whole.</summary>
internal sealed class PartialProgress(IProgress<double> whole, double start, double end) : IProgress<double>
{
    public static PartialProgress? Of(IProgress<double>? whole, double start, double end) =>
        whole is null ? null : new(whole, start, end);

    public void Report(double value) => whole.Report(Math.Min(1, start + (value * (end - start))));
}
