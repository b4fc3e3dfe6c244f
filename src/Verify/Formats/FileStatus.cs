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
    (ulong Device, UInt128 Number) Identity,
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

    /// <summary>The file behind standard input, output or error, which are 0, 1 and 2.</summary>
    public static FileStatus? OfStream(int descriptor) =>
        OperatingSystem.IsWindows() ? OnWindows(HandleOf(descriptor)) : Of($"/dev/fd/{descriptor}");

    /// <summary>A stream that the process was started with. Windows has only the first three.</summary>
    public static SafeFileHandle HandleOf(int descriptor) =>
        new(OperatingSystem.IsWindows() ? GetStdHandle(-10 - descriptor) : descriptor, ownsHandle: false);

    /// <summary>Whether it is NUL, CON, a named pipe or the like, which on Windows are in no folder.</summary>
    public static bool IsWindowsDevice(string path) =>
        OperatingSystem.IsWindows() && path.Length > 0 && Path.GetFullPath(path) is ['\\', '\\', '.', '\\', _, not ':', ..];

    /// <summary>Whether both are one plain file.</summary>
    public bool IsSameFile(FileStatus? other) => IsRegular && Identity == other?.Identity;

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
            OpenExisting = 3,
            FoldersToo = 0x02000000;
        if (IsWindowsDevice(path))
        {
            return new(false, default, 1, default);
        }

        // Unlike .NET, this call needs a prefix to take more than 260 characters.
        string extended = path switch
        {
            ['\\', '\\', '?' or '.', '\\', ..] => path,
            ['\\', '\\', .. string share] => $@"\\?\UNC\{share}",
            _ => $@"\\?\{path}",
        };
        using SafeFileHandle file = CreateFile(extended, 0, ShareAll, 0, OpenExisting, FoldersToo, 0);
        FileStatus? status = OnWindows(file);

        // Some network drives number no file, and then the name is all there is.
        return status is not null && status.Identity.Number == 0
            ? status with { Identity = (status.Identity.Device, (uint)path.GetHashCode(StringComparison.OrdinalIgnoreCase)) }
            : status;
    }

    private static FileStatus? OnWindows(SafeFileHandle file)
    {
        const int OnDisk = 1,
            FileIdInfo = 18;
        (byte[] status, byte[] id) = (new byte[52], new byte[24]);

        // ReFS needs 128 bits to tell its files apart, and older file systems have only 64.
        return file.IsInvalid || GetFileType(file) != OnDisk || !GetFileInformationByHandle(file, status)
            ? null
            : new(
                !At<FileAttributes>(status, 0).HasFlag(FileAttributes.Directory),
                GetFileInformationByHandleEx(file, FileIdInfo, id, id.Length)
                    ? (At<ulong>(id, 0), At<UInt128>(id, 8))
                    : (At<uint>(status, 28), At<ulong>(status, 44)),
                At<uint>(status, 40),
                default
            );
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

    [DllImport("kernel32")]
    private static extern bool GetFileInformationByHandleEx(SafeFileHandle file, int kind, byte[] information, int size);

    [DllImport("kernel32")]
    private static extern int GetFileType(SafeFileHandle file);

    [DllImport("kernel32")]
    private static extern nint GetStdHandle(int which);
}
