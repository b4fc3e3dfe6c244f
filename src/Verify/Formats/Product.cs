using System.Reflection;

namespace Bosonic.Verify;

/// <summary>What files record of the program that wrote them.</summary>
internal static class Product
{
    public static string Version { get; } =
        typeof(Product).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
}
