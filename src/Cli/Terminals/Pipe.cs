using System.Runtime.InteropServices;

namespace Bosonic.Cli;

/// <summary>.NET discards writes to a closed pipe without a word, so a long stream has to ask the system.</summary>
internal static class Pipe
{
    private const short ErrorOrHangUp = 0x8 | 0x10;

    public static bool StandardOutputIsClosed()
    {
        PollRequest request = new() { Descriptor = 1 };
        return (OperatingSystem.IsLinux() || OperatingSystem.IsMacOS())
            && Poll(ref request, 1, 0) > 0
            && (request.Happened & ErrorOrHangUp) != 0;
    }

    [DllImport("libc", EntryPoint = "poll")]
    private static extern int Poll(ref PollRequest request, nuint count, int timeout);

    [StructLayout(LayoutKind.Sequential)]
    private struct PollRequest
    {
        public int Descriptor;
        public short Wanted;
        public short Happened;
    }
}
