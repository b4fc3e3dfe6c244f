using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace Bosonic.Exact;

/// <summary>The files of a job, which other processes read at any moment and which must outlast a power cut.</summary>
internal static class DurableFile
{
    // Far longer than a merge or a virus scanner holds a file.
    private static readonly TimeSpan s_patience = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan s_patienceWithSpare = TimeSpan.FromSeconds(0.5);

    /// <summary>The bytes of a file; none if it is missing.</summary>
    public static byte[] Read(string path)
    {
        try
        {
            byte[] bytes = [];
            WhenFree(s_patience, () =>
            {
                using FileStream file = OpenShared(path);
                file.ReadExactly(bytes = new byte[file.Length <= Array.MaxLength ? file.Length : 0]);
            });
            return bytes;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return error is FileNotFoundException
                ? []
                : throw new InvalidInputException($"cannot read '{path}': {error.Message}");
        }
    }

    /// <summary>Whether another process lets nobody even read it.</summary>
    public static bool IsLocked(string path)
    {
        try
        {
            (OperatingSystem.IsWindows() ? OpenShared(path) : null)?.Dispose();
            return false;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return IsInUse(error);
        }
    }

    /// <summary>Writes beside the target, renames, and syncs the folder, which is where a rename is recorded.</summary>
    /// <param name="path">The target.</param>
    /// <param name="write">Writes the contents.</param>
    /// <param name="spare">Takes them instead while another process keeps the target open, and is removed afterwards.</param>
    public static void Replace(string path, Action<Stream> write, string? spare = null)
    {
        string temporary = $"{path}.{Guid.NewGuid():N}.tmp";
        try
        {
            string folder = Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!).FullName;
            using (FileStream file = new(temporary, FileMode.CreateNew))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(path))
                {
                    File.SetUnixFileMode(file.SafeFileHandle, File.GetUnixFileMode(path));
                }

                write(file);
                file.Flush(flushToDisk: true);
            }

            Move(temporary, path, spare);
            Sync(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InvalidInputException($"cannot write '{path}': {error.Message}");
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }

    private static FileStream OpenShared(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    private static void Move(string temporary, string path, string? spare)
    {
        try
        {
            WhenFree(spare is null ? s_patience : s_patienceWithSpare, () => File.Move(temporary, path, overwrite: true));
        }
        catch (Exception error) when (spare is not null && IsInUse(error))
        {
            Move(temporary, spare, spare: null);
            return;
        }

        try
        {
            if (File.Exists(spare))
            {
                File.Delete(spare);
            }
        }
        catch (Exception error) when (IsInUse(error))
        {
            // It repeats results that the target has, which does no harm.
        }
    }

    // Windows replaces no file that any process has open, and opens none that is being replaced.
    private static void WhenFree(TimeSpan patience, Action operation)
    {
        for (Stopwatch clock = Stopwatch.StartNew(); ; Thread.Sleep(Random.Shared.Next(1, 40)))
        {
            try
            {
                operation();
                return;
            }
            catch (Exception error) when (IsInUse(error) && clock.Elapsed < patience) { }
        }
    }

    // Access is denied, a sharing or lock violation, or a deletion is pending.
    private static bool IsInUse(Exception error) =>
        OperatingSystem.IsWindows() && (uint)error.HResult is 0x8007_0005 or 0x8007_0020 or 0x8007_0021 or 0x8007_012F;

    // .NET cannot open a folder. Windows needs no sync of one, and a file system that refuses it has nothing better.
    private static void Sync(string folder)
    {
        if (!OperatingSystem.IsWindows() && Open(Encoding.UTF8.GetBytes(folder + '\0'), flags: 0) is int descriptor and >= 0)
        {
            _ = FileSync(descriptor);
            _ = Close(descriptor);
        }
    }

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);

    [DllImport("libc", EntryPoint = "fsync")]
    private static extern int FileSync(int descriptor);

    [DllImport("libc", EntryPoint = "close")]
    private static extern int Close(int descriptor);
}
