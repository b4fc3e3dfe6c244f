namespace Bosonic.Tests;

/// <summary>A test that needs sh, links or named pipes, and is skipped on Windows.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class PosixFactAttribute : FactAttribute
{
    public PosixFactAttribute() => Skip = WhySkipped;

    internal static string WhySkipped => OperatingSystem.IsWindows() ? "It needs a POSIX system." : null;
}

/// <inheritdoc cref="PosixFactAttribute"/>
[AttributeUsage(AttributeTargets.Method)]
public sealed class PosixTheoryAttribute : TheoryAttribute
{
    public PosixTheoryAttribute() => Skip = PosixFactAttribute.WhySkipped;
}
