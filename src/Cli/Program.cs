using System.Runtime.InteropServices;
using Bosonic.Cli;

CancellationTokenSource cancellation = new();
using PosixSignalRegistration interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using PosixSignalRegistration terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
if (args is ["serve"] && Console.IsInputRedirected)
{
    new Server(new(Console.OpenStandardInput(), Console.OpenStandardOutput()), Application.Run).Serve(End, cancellation.Token);
    return (int)ExitCode.Done;
}

return Application.Run(args, StandardStreams.Open(cancellation.Token));

void Stop(PosixSignalContext signal)
{
    signal.Cancel = true;
    End();
}

// The work stops at its next check. One long product of integers has none, so the process ends soon in any case.
void End()
{
    cancellation.Cancel();
    Task.Delay(TimeSpan.FromSeconds(1)).ContinueWith(_ => Environment.Exit((int)ExitCode.Interrupted), TaskScheduler.Default);
}
