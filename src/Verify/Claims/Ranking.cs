namespace Bosonic.Verify;

/// <summary>Estimates <see cref="Judgement.Miss"/> from the decimal logarithms of an error and of the truth.</summary>
internal sealed class Ranking(CertifyOptions options)
{
    private readonly double _logAbsolute = Figures.Log10(options.AbsoluteTolerance);
    private readonly double _logRelative = Figures.Log10(options.RelativeTolerance);

    /// <summary>Where the tolerance is zero, an error is ranked as if the amplitude were 1.</summary>
    public double OfAmplitude(double logError, double logSize) =>
        Math.Max(_logAbsolute, _logRelative + logSize) is double tolerance && double.IsFinite(tolerance) ? logError - tolerance
        : double.IsFinite(_logRelative) ? logError - _logRelative
        : logError;

    /// <summary>
    /// Two probabilities differ by the difference of their roots times the sum, which is about the larger root.
    /// </summary>
    public double OfProbability(double logError, double logSize) =>
        double.IsNegativeInfinity(logError)
            ? logError
            : OfAmplitude(logError - (Math.Max(logSize + Math.Log10(4), logError) / 2), logSize / 2);
}
