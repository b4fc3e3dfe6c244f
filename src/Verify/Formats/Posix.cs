using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Bosonic.Verify;

/// <summary>The calls on files that .NET lacks. None of them is for Windows.</summary>
internal static class Posix
{
    private const int MaxPathBytes = 4096;

    public static byte[] Bytes(string path) => Encoding.UTF8.GetBytes(path + '\0');

    /// <summary>The path with every link followed, or null if it leads nowhere.</summary>
    public static string? RealPath(string path)
    {
        byte[] real = new byte[MaxPathBytes];
        return RealPath(Bytes(path), real) == 0 ? null : Encoding.UTF8.GetString(real, 0, Array.IndexOf(real, (byte)0));
    }

    public static bool MayWrite(string path) => Access(Bytes(path), mode: 2) == 0;

    /// <summary>Whether the process was started with this open for writing. The runtime's own are closed on exec.</summary>
    public static bool IsInheritedOutput(int descriptor)
    {
        const int GetDescriptorFlags = 1,
            GetStatusFlags = 3,
            AccessMode = 3;
        return Control(descriptor, GetDescriptorFlags) == 0 && (Control(descriptor, GetStatusFlags) & AccessMode) != 0;
    }

    public static bool HasAccessList(string path) =>
        OperatingSystem.IsLinux() && AttributeSize(Bytes(path), Bytes("system.posix_acl_access"), 0, 0) > 0;

    /// <summary>A rename is recorded in the folder. A file system that cannot sync one has nothing better.</summary>
    public static void SyncFolder(string folder)
    {
        using SafeFileHandle handle = new(Open(Bytes(folder), flags: 0), ownsHandle: true);
        _ = handle.IsInvalid ? 0 : Sync(handle);
    }

    [DllImport("libc", EntryPoint = "realpath")]
    private static extern nint RealPath(byte[] path, byte[] real);

    [DllImport("libc", EntryPoint = "access")]
    private static extern int Access(byte[] path, int mode);

    [DllImport("libc", EntryPoint = "fcntl")]
    private static extern int Control(int descriptor, int command);

    [DllImport("libc", EntryPoint = "getxattr")]
    private static extern nint AttributeSize(byte[] path, byte[] name, nint value, nuint size);

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);

    [DllImport("libc", EntryPoint = "fsync")]
    private static extern int Sync(SafeFileHandle descriptor);
}
