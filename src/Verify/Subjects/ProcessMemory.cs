using System.Diagnostics;
using System.Globalization;

namespace Bosonic.Verify;

/// <summary>The memory that a command holds. Only Linux shows that of the processes which its shell has started.</summary>
internal static class ProcessMemory
{
    public static long OfMachine { get; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public static long Of(Process process)
    {
        try
        {
            process.Refresh();
            return OperatingSystem.IsLinux() ? OfTree($"{process.Id}") : process.WorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }

    // The second figure of statm is the resident pages, and the third those of them that are shared with other processes.
    private static long OfTree(string id)
    {
        try
        {
            long[] pages = Array.ConvertAll(File.ReadAllText($"/proc/{id}/statm").Split(' ')[1..3], figure =>
                long.Parse(figure, CultureInfo.InvariantCulture)
            );
            return ((pages[0] - pages[1]) * Environment.SystemPageSize)
                + Directory.GetDirectories($"/proc/{id}/task").SelectMany(Children).Sum(OfTree);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // It has ended meanwhile.
            return 0;
        }
    }

    private static string[] Children(string thread)
    {
        try
        {
            return File.ReadAllText($"{thread}/children").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        }
        catch (IOException)
        {
            return [];
        }
    }
}
