using System.Globalization;

namespace Bosonic.Verify;

/// <summary>Where the bytes for an output path go.</summary>
/// <param name="Target">The end of any symbolic links.</param>
/// <param name="Status">What is there already, or null.</param>
/// <param name="Descriptor">The stream of this process that it stands for, as /dev/stdout does; or null.</param>
internal sealed record Destination(string Target, FileStatus? Status, int? Descriptor)
{
    private const int MaxLinks = 40;

    private static readonly int[] s_standardOutputs = [1, 2];

    /// <summary>Whether it can only be written through, and never replaced.</summary>
    public bool IsStream => Descriptor is not null || Status is { IsRegular: false };

    public string Folder => Path.GetDirectoryName(Target) ?? Target;

    /// <exception cref="IOException">Its folder does not exist, or its links go round.</exception>
    public static Destination Of(string given)
    {
        (string path, FileStatus? status) = (Path.GetFullPath(given), FileStatus.Of(given));
        if (FileStatus.IsWindowsDevice(path))
        {
            return new(path, status, null);
        }

        // NTFS would take it for a hidden stream of another file.
        if (OperatingSystem.IsWindows() && Path.GetFileName(path).Contains(':', StringComparison.Ordinal))
        {
            throw new IOException("a name cannot hold ':' on Windows");
        }

        for (int links = 0; links <= MaxLinks; links++)
        {
            (string folder, string name) = (Path.GetDirectoryName(path) ?? path, Path.GetFileName(path));
            folder = OperatingSystem.IsWindows() ? folder : Posix.RealPath(folder) ?? throw new DirectoryNotFoundException();
            path = Path.Combine(folder, name);
            if (
                (folder == "/dev/fd" || folder == $"/proc/{Environment.ProcessId}/fd")
                && int.TryParse(name, CultureInfo.InvariantCulture, out int descriptor)
            )
            {
                return Posix.IsInheritedOutput(descriptor)
                    ? new(path, status, descriptor)
                    : throw new IOException("it is not open for writing");
            }

            if (new FileInfo(path).LinkTarget is not { } target)
            {
                // Replacing the file that a standard stream goes to would lose all that is printed.
                bool IsBehind(int? stream) => status?.IsSameFile(FileStatus.OfStream(stream!.Value)) == true;
                return new(path, status, s_standardOutputs.Cast<int?>().FirstOrDefault(IsBehind));
            }

            path = Path.Combine(folder, target);
        }

        throw new IOException("its symbolic links go round in a circle");
    }

    /// <summary>Whether the one would overwrite the other, even if neither exists yet.</summary>
    public bool Collides(Destination other) =>
        !IsStream
        && (
            Status is null
                ? Path.GetFileName(Target)
                    .Equals(
                        Path.GetFileName(other.Target),
                        OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase
                    )
                    && FileStatus.Of(Folder)?.Identity == FileStatus.Of(other.Folder)?.Identity
                : Status.Identity == other.Status?.Identity
        );
}
