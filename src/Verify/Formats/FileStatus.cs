using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Bosonic.Verify;

/// <summary>What the system knows of the file that a path leads to, however the path is spelled.</summary>
/// <param name="IsRegular">Whether it is a plain file, and not a folder, pipe, socket or device.</param>
/// <param name="Identity">Its device and its number there, which no other file has.</param>
/// <param name="Names">How many hard links it has.</param>
/// <param name="Owners">Its user and group.</param>
internal sealed record FileStatus(
    bool IsRegular,
    (ulong Device, ulong Number) Identity,
    uint Names,
    (uint User, uint Group) Owners
)
{
    private const int TypeMask = 0xF000;
    private const int RegularType = 0x8000;

    /// <summary>Null if there is no such file.</summary>
    public static FileStatus? Of(string path)
    {
        if (path.Length == 0 || path.Contains('\0', StringComparison.Ordinal))
        {
            return null;
        }

        // .NET takes ".." out of a path before it opens it, and this must find the same file.
        string full = Path.GetFullPath(path);
        return OperatingSystem.IsWindows() ? OnWindows(full)
            : OperatingSystem.IsMacOS() ? OnMacOS(full)
            : OnLinux(full);
    }

    /// <summary>Whether two paths lead to one plain file.</summary>
    public static bool IsSameFile(string first, string second) =>
        Of(first) is { IsRegular: true } file && file.Identity == Of(second)?.Identity;

    // Unlike stat, statx has one layout on every processor.
    private static FileStatus? OnLinux(string path)
    {
        const int CurrentFolder = -100,
            BasicFields = 0x7FF;
        byte[] status = new byte[256];
        return StatX(CurrentFolder, Posix.Bytes(path), 0, BasicFields, status) != 0
            ? null
            : new(
                (At<ushort>(status, 28) & TypeMask) == RegularType,
                (At<ulong>(status, 136), At<ulong>(status, 32)),
                At<uint>(status, 16),
                (At<uint>(status, 20), At<uint>(status, 24))
            );
    }

    private static FileStatus? OnMacOS(string path)
    {
        byte[] status = new byte[256];
        Func<byte[], byte[], int> stat = RuntimeInformation.ProcessArchitecture == Architecture.X64 ? StatOnIntel : Stat;
        return stat(Posix.Bytes(path), status) != 0
            ? null
            : new(
                (At<ushort>(status, 4) & TypeMask) == RegularType,
                (At<uint>(status, 0), At<ulong>(status, 8)),
                At<ushort>(status, 6),
                (At<uint>(status, 16), At<uint>(status, 20))
            );
    }

    // Opening a named pipe would use up its connection, so devices are known by their names.
    private static FileStatus? OnWindows(string path)
    {
        const uint ShareAll = 7,
            OpenExisting = 3;
        if (path.StartsWith(@"\\.\", StringComparison.Ordinal) || Directory.Exists(path))
        {
            return new(false, default, 1, default);
        }

        byte[] status = new byte[52];
        using SafeFileHandle file = CreateFile(path, 0, ShareAll, 0, OpenExisting, 0, 0);
        return file.IsInvalid || !GetFileInformationByHandle(file, status)
            ? null
            : new(true, (At<uint>(status, 28), At<ulong>(status, 44)), At<uint>(status, 40), default);
    }

    private static T At<T>(byte[] status, int offset)
        where T : struct => MemoryMarshal.Read<T>(status.AsSpan(offset));

    [DllImport("libc", EntryPoint = "statx")]
    private static extern int StatX(int folder, byte[] path, int flags, uint fields, byte[] status);

    [DllImport("libc", EntryPoint = "stat")]
    private static extern int Stat(byte[] path, byte[] status);

    [DllImport("libc", EntryPoint = "stat$INODE64")]
    private static extern int StatOnIntel(byte[] path, byte[] status);

    [DllImport("kernel32", EntryPoint = "CreateFileW", CharSet = CharSet.Unicode)]
    private static extern SafeFileHandle CreateFile(
        string path,
        uint access,
        uint share,
        nint security,
        uint disposition,
        uint flags,
        nint template
    );

    [DllImport("kernel32")]
    private static extern bool GetFileInformationByHandle(SafeFileHandle file, byte[] status);
}
