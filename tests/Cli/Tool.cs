using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace Bosonic.Cli.Tests;

internal sealed record Outcome(int Code, string Output, string Errors)
{
    public JsonElement Json => JsonDocument.Parse(Output).RootElement;
}

internal static class Tool
{
    public static string Assembly => Path.Combine(AppContext.BaseDirectory, "bosonic.dll");

    /// <summary>Runs a command line in this process. It is split at spaces; the arguments after it are not.</summary>
    public static Outcome Run(string line, params string[] more) => Pipe("", line, more);

    public static Outcome Pipe(string input, string line, params string[] more)
    {
        using StringWriter output = new(),
            errors = new();
        Terminal terminal = new(
            output,
            errors,
            () => new MemoryStream(Encoding.UTF8.GetBytes(input)),
            showsProgress: false,
            CancellationToken.None
        );
        int code = Application.Run([.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries), .. more], terminal);
        return new(code, output.ToString(), errors.ToString());
    }

    /// <summary>Starts the built tool as a process of its own.</summary>
    public static Process Start(string line, params (string Name, string Value)[] environment)
    {
        ProcessStartInfo start = new("dotnet", [Assembly, .. line.Split(' ')])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach ((string name, string value) in environment)
        {
            start.Environment[name] = value;
        }

        return Process.Start(start);
    }

    /// <summary>What a script prints. In it, <c>bosonic</c> is the built tool.</summary>
    public static string Shell(string script, string folder) =>
        Process
            .Start(
                new ProcessStartInfo("sh", ["-c", $"bosonic() {{ dotnet '{Assembly}' \"$@\"; }}; {script}"])
                {
                    WorkingDirectory = folder,
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                }
            )
            .Finish()
            .Output;

    public static Outcome Finish(this Process process)
    {
        using (process)
        {
            Task<string> errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return new(process.ExitCode, output, errors.Result);
        }
    }
}
