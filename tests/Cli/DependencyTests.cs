using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;

namespace Bosonic.Cli.Tests;

/// <summary>What the built assemblies ask of the system.</summary>
public partial class DependencyTests
{
    [Theory]
    [InlineData("Bosonic.Exact")]
    [InlineData("Bosonic.Asymptotic")]
    [InlineData("Bosonic.Verify")]
    [InlineData("bosonic")]
    public void NothingNeedsLibssl(string assembly) =>
        Assert.DoesNotContain(Calls(assembly), call => call.StartsWith("System.Security.Cryptography", StringComparison.Ordinal));

    [Fact]
    public void NoPlanOrDigitDependsOnTheCLibrary()
    {
        Assert.DoesNotContain(Calls("Bosonic.Exact"), FromTheCLibrary().IsMatch);
        Assert.Contains(Calls("Bosonic.Asymptotic"), FromTheCLibrary().IsMatch);
    }

    private static List<string> Calls(string assembly)
    {
        using PEReader file = new(File.OpenRead(Path.Combine(AppContext.BaseDirectory, $"{assembly}.dll")));
        MetadataReader metadata = file.GetMetadataReader();
        return
        [
            .. from member in metadata.MemberReferences.Select(metadata.GetMemberReference)
            where member.Parent.Kind == HandleKind.TypeReference
            let type = metadata.GetTypeReference((TypeReferenceHandle)member.Parent)
            select string.Join('.', new[] { type.Namespace, type.Name, member.Name }.Select(metadata.GetString)),
        ];
    }

    // An estimate, too, is whatever the processor makes of it.
    [GeneratedRegex(
        @"^System\.(MathF?|Double|Single|Numerics\.Complex)\.(Log|Exp|Pow|Cbrt|RootN|A?(?i:sin|cos|tan)|FromPolar|get_Phase)"
            + @"|^System\.Numerics\.BigInteger\.Log(10)?$|^System\..*Estimate$"
    )]
    private static partial Regex FromTheCLibrary();
}
