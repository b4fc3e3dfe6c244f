using System.Diagnostics;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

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
        using StringWriter output = new() { NewLine = "\n" },
            errors = new() { NewLine = "\n" };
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
    public static Process Start(string line, params (string Name, string Value)[] environment) => StartIn("", line, environment);

    public static Process StartIn(string folder, string line, params (string Name, string Value)[] environment)
    {
        ProcessStartInfo start = new("dotnet", [Assembly, .. line.Split(' ')]);
        foreach ((string name, string value) in environment)
        {
            start.Environment[name] = value;
        }

        return Launch(start, folder);
    }

    /// <summary>What a script for sh prints. In it, <c>bosonic</c> is the built tool.</summary>
    public static string Shell(string script, string folder) => InPosixShell(script, folder).Output;

    /// <summary>Runs one command, whose first word may be <c>bosonic</c>, in cmd.exe on Windows and elsewhere in sh.</summary>
    public static Outcome InSystemShell(string line, string folder) =>
        OperatingSystem.IsWindows()
            ? Launch(new("cmd.exe", $"/d /s /c \"{Regex.Replace(line, "^bosonic", _ => $"dotnet \"{Assembly}\"")}\""), folder)
                .Finish()
            : InPosixShell(line, folder);

    public static Outcome Finish(this Process process)
    {
        using (process)
        {
            Task<string> errors = Task.Factory.StartNew(process.StandardError.ReadToEnd, TaskCreationOptions.LongRunning);
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return new(process.ExitCode, output, errors.Result);
        }
    }

    private static Outcome InPosixShell(string script, string folder) =>
        Launch(new("sh", ["-c", $"bosonic() {{ dotnet '{Assembly}' \"$@\"; }}; {script}"]), folder).Finish();

    private static Process Launch(ProcessStartInfo start, string folder)
    {
        start.WorkingDirectory = folder;
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.StandardOutputEncoding = start.StandardErrorEncoding = Encoding.UTF8;
        return Process.Start(start);
    }
}
