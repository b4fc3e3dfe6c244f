using System.Runtime.InteropServices;

namespace Bosonic.Verify;

/// <summary>Writes files whole or not at all, and changes nothing about them but their contents.</summary>
internal static class OutputFile
{
    private const int WindowsError = unchecked((int)0x8007_0000);

    /// <summary>Pipes, devices and links are written through.</summary>
    public static void Write(string path, Action<Stream> write) => Guarded(path, () =>
        {
            Destination destination = Destination.Of(path);
            if (!destination.IsStream)
            {
                Replace(destination, write);
                return;
            }

            using FileStream stream = destination.Descriptor is int descriptor
                ? new(FileStatus.HandleOf(descriptor), FileAccess.Write)
                : OpenInPlace(destination);
            write(stream);

            // Asking for the handle flushes, and moves the descriptor's own position past what has been written.
            _ = stream.SafeFileHandle;
        });

    public static void Write(string path, string text) =>
        Write(path, stream => stream.Write(System.Text.Encoding.UTF8.GetBytes(text)));

    /// <summary>Refuses a path that cannot be written, and leaves no trace.</summary>
    public static void Require(string path) => Guarded(path, () =>
        {
            Destination destination =
                !FileStatus.IsWindowsDevice(path) && Directory.Exists(path)
                    ? throw new IOException("it is a folder")
                    : Destination.Of(path);
            if (destination.Status is null)
            {
                File.Open(destination.Target, FileMode.CreateNew).Dispose();
                File.Delete(destination.Target);
            }
            else if (!destination.IsStream)
            {
                OpenInPlace(destination).Dispose();
            }
            else if (destination.Descriptor is null && !OperatingSystem.IsWindows() && !Posix.MayWrite(destination.Target))
            {
                // A pipe is not opened to see, since closing it would tell its reader that there is nothing more.
                throw new UnauthorizedAccessException();
            }
        });

    /// <summary>Refuses a folder in which no file can be made.</summary>
    public static void RequireFolder(string folder, string shownAs) =>
        Guarded(shownAs, () => File.Create(TemporaryName(folder), 1, FileOptions.DeleteOnClose).Dispose());

    /// <summary>Runs a file operation, turning its failure into a message that names the path.</summary>
    public static void Guarded(string path, Action operation)
    {
        try
        {
            operation();
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException || (error is ArgumentException && path.Length == 0))
        {
            // The system's own words, where .NET's would name a temporary file.
            string cause = error switch
            {
                DirectoryNotFoundException => "its folder does not exist",
                FileNotFoundException => "no file can be made there",
                PathTooLongException => "its name is too long",
                UnauthorizedAccessException => "permission is denied",
                { HResult: > 0 } => Marshal.GetPInvokeErrorMessage(error.HResult),
                IOException when OperatingSystem.IsWindows() && (error.HResult & ~0xFFFF) == WindowsError =>
                    Marshal.GetPInvokeErrorMessage(error.HResult & 0xFFFF),
                _ => error.Message,
            };
            throw new InvalidInputException($"cannot write '{path}': {cause}");
        }
    }

    // The new contents are finished in another file, and renamed into place so that a reader or a crash never meets half
    // of them. Where a new file could not stand for the old, they are copied into the old one instead.
    private static void Replace(Destination destination, Action<Stream> write)
    {
        FileStatus? old = destination.Status;
        using FileStream? original = old is null ? null : OpenInPlace(destination);
        bool isBeside = old is null || OperatingSystem.IsWindows() || Posix.MayWrite(destination.Folder);
        string temporary = TemporaryName(isBeside ? destination.Folder : Path.GetTempPath());
        try
        {
            using (FileStream staged = Create(temporary, isPrivate: old is not null))
            {
                write(staged);
                staged.Flush(flushToDisk: true);
                if (original is not null && !(isBeside && CanStandFor(destination, FileStatus.Of(temporary)!)))
                {
                    Copy(staged, original);
                    return;
                }
            }

            original?.Dispose();
            Rename(temporary, destination);
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }

    private static void Copy(FileStream staged, FileStream original)
    {
        staged.Position = 0;
        staged.CopyTo(original);
        original.SetLength(original.Position);
        original.Flush(flushToDisk: true);
    }

    // A file on another device than its folder is mounted there.
    private static bool CanStandFor(Destination old, FileStatus fresh) =>
        old.Status is { Names: 1 } status
        && (status.Owners, status.Identity.Device) == (fresh.Owners, fresh.Identity.Device)
        && !Posix.HasAccessList(old.Target);

    private static void Rename(string temporary, Destination destination)
    {
        if (OperatingSystem.IsWindows() && destination.Status is not null)
        {
            try
            {
                // The first fails cleanly if it is in use. Unlike a move, the second keeps the old file's permissions.
                File.Open(destination.Target, FileMode.Open, FileAccess.Write, FileShare.None).Dispose();
                File.Replace(temporary, destination.Target, null);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException && File.Exists(destination.Target))
            {
                // A file that another process has open may be written, but not replaced.
                using FileStream staged = File.OpenRead(temporary),
                    original = OpenInPlace(destination);
                Copy(staged, original);
            }

            return;
        }

        if (!OperatingSystem.IsWindows() && destination.Status is not null)
        {
            File.SetUnixFileMode(temporary, File.GetUnixFileMode(destination.Target));
        }

        File.Move(temporary, destination.Target, overwrite: true);
        if (!OperatingSystem.IsWindows())
        {
            Posix.SyncFolder(destination.Folder);
        }
    }

    private static FileStream Create(string path, bool isPrivate)
    {
        FileStreamOptions options = new() { Mode = FileMode.CreateNew, Access = FileAccess.ReadWrite };
        if (isPrivate && !OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        return new(path, options);
    }

    private static FileStream OpenInPlace(Destination destination) =>
        new(destination.Target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);

    private static string TemporaryName(string folder) => Path.Combine(folder, $".bosonic-{Guid.NewGuid():N}.tmp");
}
