using System.Globalization;

namespace Bosonic.Verify;

/// <summary>Where the bytes for an output path go.</summary>
/// <param name="Target">The end of any symbolic links.</param>
/// <param name="Status">What is there already, or null.</param>
/// <param name="Descriptor">The stream of this process that it stands for, as /dev/stdout does; or null.</param>
internal sealed record Destination(string Target, FileStatus? Status, int? Descriptor)
{
    private const int MaxLinks = 40;

    private static readonly int[] s_standardOutputs = OperatingSystem.IsWindows() ? [] : [1, 2];

    /// <summary>Whether it can only be written through, and never replaced.</summary>
    public bool IsStream => Descriptor is not null || Status is { IsRegular: false };

    public string Folder => Path.GetDirectoryName(Target)!;

    /// <exception cref="IOException">Its folder does not exist, or its links go round.</exception>
    public static Destination Of(string given)
    {
        (string path, FileStatus? status) = (Path.GetFullPath(given), FileStatus.Of(given));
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

            if (
                (OperatingSystem.IsWindows() && status is { IsRegular: false }) || new FileInfo(path).LinkTarget is not { } target
            )
            {
                // Replacing the file that a standard stream goes to would lose all that is printed.
                return new(
                    path,
                    status,
                    s_standardOutputs.Cast<int?>().FirstOrDefault(stream => FileStatus.IsSameFile(path, $"/dev/fd/{stream}"))
                );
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
                ? Target.Equals(
                    other.Target,
                    OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase
                )
                : Status.Identity == other.Status?.Identity
        );
}
