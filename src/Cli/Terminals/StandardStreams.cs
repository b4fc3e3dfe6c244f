using System.Text;

namespace Bosonic.Cli;

/// <summary>The streams of the process. Pipes and files get UTF-8 and \n on every system.</summary>
internal static class StandardStreams
{
    private static readonly UTF8Encoding s_utf8 = new(encoderShouldEmitUTF8Identifier: false);

    public static Terminal Open(CancellationToken cancellation)
    {
        // A Windows console reads bytes by its code page. This has it given UTF-16 instead, and leaves its settings alone.
        Encoding screen = s_utf8;
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = screen = new UnicodeEncoding(bigEndian: false, byteOrderMark: false);
        }

        WindowsOutput? redirected = OperatingSystem.IsWindows() && Console.IsOutputRedirected ? new() : null;
        Stream results = redirected ?? Console.OpenStandardOutput();
        StreamWriter output = new(results, Console.IsOutputRedirected ? s_utf8 : screen, bufferSize: 1 << 16),
            errors = new(Console.OpenStandardError(), Console.IsErrorRedirected ? s_utf8 : screen) { AutoFlush = true };
        output.NewLine = errors.NewLine = "\n";
        return new(output, errors, Input, !Console.IsErrorRedirected, cancellation)
        {
            OutputIsScreen = !Console.IsOutputRedirected,
            OutputIsClosed = redirected is null ? Pipe.StandardOutputIsClosed : () => redirected.IsClosed,
        };
    }

    // What is typed at a Windows console comes in its code page.
    private static Stream Input() =>
        OperatingSystem.IsWindows() && !Console.IsInputRedirected
            ? Encoding.CreateTranscodingStream(Console.OpenStandardInput(), Console.InputEncoding, s_utf8)
            : Console.OpenStandardInput();
}
