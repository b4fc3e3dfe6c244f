using System.Runtime.ExceptionServices;
using Bosonic.Asymptotic;
using FsCheck;
using FsCheck.Fluent;

namespace Bosonic.Verify;

/// <summary>One law under FsCheck, which generates the cases and drives the shrinking.</summary>
internal sealed class LawRun(Law law, Kit kit, CheckOptions options, CancellationToken cancellation)
{
    // Each costs a restart of the program, and a hang the whole timeout.
    private const int MaxCrashes = 40;
    private const int MaxHangs = 2;

    private (int Cases, int Skipped, int Crashes, int Hangs) _counts;
    private Counterexample? _smallest;
    private ExceptionDispatchInfo? _ours;

    public bool SubjectIsBroken => _counts.Crashes > 0;

    private bool MustStop => _ours is not null || _counts.Crashes >= MaxCrashes || _counts.Hangs >= MaxHangs;

    /// <summary>A stream of its own for each name, so that one law can be repeated alone.</summary>
    public static Rnd Stream(long seed, string name) =>
        new(unchecked(name.Aggregate((ulong)seed, (hash, letter) => (hash * 1_099_511_628_211) ^ letter)));

    public LawResult Run()
    {
        Config config = Config
            .QuickThrowOnFailure.WithQuietOnSuccess(true)
            .WithMaxTest(options.Cases)
            .WithReplay(Microsoft.FSharp.Core.FSharpOption<Replay>.Some(new(Stream(options.Seed, law.Name), null)));
        try
        {
            Prop.ForAll(Arb.From(law.Cases(options.MaxBosons), item => item.Smaller().TakeWhile(_ => !MustStop)), Holds)
                .Check(config);
        }
        catch (Exception) when (_smallest is not null || _ours is not null)
        {
            // FsCheck's own account of the failure says less than the one kept here.
        }

        _ours?.Throw();
        return new(law, _counts.Cases, _counts.Skipped, _smallest);
    }

    private bool Holds(Case item)
    {
        Finding finding;
        try
        {
            cancellation.ThrowIfCancellationRequested();
            finding = law.Test(item, kit);
        }
        catch (NoEstimateException)
        {
            finding = Finding.Skipped;
        }
        catch (SubjectException fault)
        {
            finding = new(true, fault.Message);
            (_counts.Crashes, _counts.Hangs) = (
                _counts.Crashes + (fault.IsFatal ? 1 : 0),
                _counts.Hangs + (fault.TimedOut ? 1 : 0)
            );
        }
        catch (Exception error)
        {
            // FsCheck would take this for a broken law, and blame the subject.
            _ours = ExceptionDispatchInfo.Capture(error);
            return false;
        }

        if (_smallest is null)
        {
            (_counts.Cases, _counts.Skipped) = (
                _counts.Cases + (finding.Applies ? 1 : 0),
                _counts.Skipped + (finding.Applies ? 0 : 1)
            );
        }

        _smallest = finding.Fault is null ? _smallest : new(item, finding.Fault);
        return finding.Fault is null;
    }
}
