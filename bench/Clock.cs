using System.Diagnostics;
using System.Globalization;

namespace Bosonic.Bench;

/// <summary>Times calls and processes.</summary>
internal static class Clock
{
    /// <summary>The least seconds of a call over a budget of time. Compilation and other tenants of the machine only add to it.</summary>
    public static double Best(Func<object> call, double budget = 3)
    {
        List<double> times = [];
        for (Stopwatch total = Stopwatch.StartNew(); total.Elapsed.TotalSeconds < budget || times.Count < 3;)
        {
            times.Add(Once(call));
        }

        return times.Min();
    }

    public static double Once(Func<object> call)
    {
        long start = Stopwatch.GetTimestamp();
        GC.KeepAlive(call());
        return (double)(Stopwatch.GetTimestamp() - start) / Stopwatch.Frequency;
    }

    /// <summary>The CPU time of the whole process during a call. Other tenants of the machine hardly change it.</summary>
    public static double Cpu(Func<object> call)
    {
        TimeSpan start = Environment.CpuUsage.TotalTime;
        GC.KeepAlive(call());
        return (Environment.CpuUsage.TotalTime - start).TotalSeconds;
    }

    /// <summary>The wall time and peak memory of the tool as a process, the better of two runs.</summary>
    public static (double Seconds, double Megabytes) Tool(string line) =>
        Enumerable
            .Range(0, 2)
            .Min(_ =>
            {
                string[] figures = Output("/usr/bin/time", ["-f", "%e %M", "artifacts/bosonic/bosonic", .. line.Split(' ')])
                    .Errors.TrimEnd()
                    .Split('\n')[^1]
                    .Split(' ');
                return (
                    double.Parse(figures[0], CultureInfo.InvariantCulture),
                    double.Parse(figures[1], CultureInfo.InvariantCulture) / 1024
                );
            });

    public static (string Output, string Errors) Output(string program, string[] arguments, string input = "", int exit = 0)
    {
        using Process process = Process.Start(
            new ProcessStartInfo(program, arguments)
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == exit
            ? (output, errors.Result)
            : throw new InvalidOperationException($"{program} failed: {errors.Result}");
    }

    public static string Show(double seconds) =>
        seconds < 1e-3 ? $"{seconds * 1e6:0} µs"
        : seconds < 1 ? $"{seconds * 1e3:G3} ms"
        : $"{seconds:G3} s";
}
