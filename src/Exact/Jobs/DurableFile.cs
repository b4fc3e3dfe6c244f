using System.Runtime.InteropServices;
using System.Text;

namespace Bosonic.Exact;

/// <summary>The files of a job, which other processes read at any moment and which must outlast a power cut.</summary>
internal static class DurableFile
{
    /// <summary>The bytes of a file; none if it is missing.</summary>
    public static byte[] Read(string path)
    {
        try
        {
            // On Windows, a reader that did not share deletion would make another process's rename fail.
            using FileStream file = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            byte[] bytes = new byte[file.Length <= Array.MaxLength ? file.Length : 0];
            file.ReadExactly(bytes);
            return bytes;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return error is FileNotFoundException
                ? []
                : throw new InvalidInputException($"cannot read '{path}': {error.Message}");
        }
    }

    /// <summary>Writes beside the target, renames, and syncs the folder, which is where a rename is recorded.</summary>
    public static void Replace(string path, Action<Stream> write)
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

            File.Move(temporary, path, overwrite: true);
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
