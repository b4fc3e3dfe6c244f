using System.Xml.Linq;
using Bosonic.Asymptotic;

namespace Bosonic.Verify.Tests;

public class ArchitectureTests
{
    // A comparison of the two means something only while they share no code.
    [Theory]
    [InlineData(typeof(Amplitudes), "Exact")]
    [InlineData(typeof(SaddleSet), "Asymptotic")]
    public void ExactAndAsymptoticReferToNoOtherPartOfBosonic(Type type, string project)
    {
        Assert.DoesNotContain(type.Assembly.GetReferencedAssemblies(), name =>
            name.Name.StartsWith("bosonic", StringComparison.OrdinalIgnoreCase)
        );
        Assert.DoesNotContain(
            XDocument.Load(Repository.PathOf("src", project, $"Bosonic.{project}.csproj")).Descendants(),
            element => element.Name.LocalName is "ProjectReference" or "Compile"
        );
    }

    [Theory]
    [InlineData(typeof(Amplitudes))]
    [InlineData(typeof(SaddleSet))]
    [InlineData(typeof(Certifier))]
    public void NoLibraryTouchesTheConsole(Type type) =>
        Assert.DoesNotContain(type.Assembly.GetReferencedAssemblies(), name => name.Name == "System.Console");
}
