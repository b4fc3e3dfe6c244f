using System.Diagnostics;
using System.Runtime.ExceptionServices;
using Bosonic.Asymptotic;
using FsCheck;
using FsCheck.Fluent;

namespace Bosonic.Verify;

/// <summary>One law under FsCheck, which generates the cases and drives the shrinking.</summary>
internal sealed class LawRun(Law law, Kit kit, CheckOptions options)
{
    // Each costs a restart of the program, which may be slow, and a hang the whole timeout.
    private const int MaxCrashes = 40;
    private const int MaxHangs = 2;
    private const double MaxSecondsAfterCrash = 30;

    private readonly LawResult _result = new(law);
    private readonly Stopwatch _sinceCrash = new();
    private int _crashes;
    private int _hangs;
    private ExceptionDispatchInfo? _ours;

    public bool SubjectIsBroken => _crashes > 0;

    private bool MustStop =>
        _ours is not null
        || _crashes >= MaxCrashes
        || _hangs >= MaxHangs
        || _sinceCrash.Elapsed.TotalSeconds > MaxSecondsAfterCrash;

    /// <summary>A stream of its own for each name, so that one law can be repeated alone.</summary>
    public static Rnd Stream(long seed, string name) =>
        new(unchecked(name.Aggregate((ulong)seed, (hash, letter) => (hash * 1_099_511_628_211) ^ letter)));

    /// <summary>If the kit is cancelled, the result is what was found until then.</summary>
    public LawResult Run()
    {
        Config config = Config
            .QuickThrowOnFailure.WithQuietOnSuccess(true)
            .WithMaxTest(options.Cases)
            .WithReplay(Microsoft.FSharp.Core.FSharpOption<Replay>.Some(new(Stream(options.Seed, law.Name), null)));
        try
        {
            Prop.ForAll(Arb.From(law.Cases(options.Sizes), item => item.Smaller().TakeWhile(_ => !MustStop)), Holds)
                .Check(config);
        }
        catch (Exception) when (_result.Counterexample is not null || _ours is not null)
        {
            // FsCheck's own account of the failure says less than the one kept here.
        }

        _result.IsCutShort = _ours?.SourceException is OperationCanceledException;
        if (!_result.IsCutShort)
        {
            _ours?.Throw();
        }

        _result.Counterexample ??= Law.Certifies(law.Name) ? kit.Examiner?.Opening : null;
        return _result;
    }

    private bool Holds(Case item)
    {
        try
        {
            bool isShrinking = _result.Counterexample is not null;
            (bool applies, Counterexample? broken) = Try(item);
            if (!isShrinking)
            {
                (_result.Cases, _result.Skipped) = (_result.Cases + (applies ? 1 : 0), _result.Skipped + (applies ? 0 : 1));
                _result.Bosons = Math.Max(_result.Bosons, applies ? item.Total : 0);
            }

            _result.Counterexample = broken?.On(item) ?? _result.Counterexample;
            return broken is null;
        }
        catch (Exception error)
        {
            // FsCheck would take this for a broken law, and blame the subject.
            _ours = ExceptionDispatchInfo.Capture(error);
            return false;
        }
    }

    private (bool Applies, Counterexample? Broken) Try(Case item)
    {
        try
        {
            kit.Cancellation.ThrowIfCancellationRequested();
            options.Sizes.Require(item.Modes);
            kit.Examiner?.NewCase();
            Finding finding = law.Test(item, kit);
            return finding.Fault is null ? (finding.Applies, null)
                : kit.Examiner is { } examiner ? (true, examiner.Blame(item))
                : (true, new(item.ToQuestion(), finding.Fault));
        }
        catch (UnsupportedCaseException reason)
        {
            if (_result.Counterexample is null)
            {
                _result.Declined[reason.Message] = _result.Declined.GetValueOrDefault(reason.Message) + 1;
            }

            return (false, null);
        }
        catch (Exception error) when (error is NoEstimateException or TooCostlyException)
        {
            return (false, null);
        }
        catch (SubjectException fault)
        {
            if (fault.Answer.CostsRestart)
            {
                (_crashes, _hangs) = (_crashes + 1, _hangs + (fault.Answer.IsSlow ? 1 : 0));
                _sinceCrash.Start();
            }

            return (true, kit.Examiner!.Blame(fault));
        }
    }
}
