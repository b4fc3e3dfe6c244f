namespace Bosonic.Cli;

internal enum ExitCode
{
    Done = 0,
    CheckFailed = 1,
    BadInput = 2,
    NoAnswer = 3,
    Interrupted = 130,
}
