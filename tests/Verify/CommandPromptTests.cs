namespace Bosonic.Verify.Tests;

/// <summary>The rules of cmd.exe, which can be held on any system.</summary>
public class CommandPromptTests
{
    [Theory]
    [InlineData(@"C:\runs\a.csv", @"C:\runs\a.csv")]
    [InlineData("", "\"\"")]
    [InlineData("[0,1] == 1 & [2] > 0", "\"[0,1] == 1 & [2] > 0\"")]
    [InlineData(@"C:\my runs\", @"""C:\my runs\\""")]
    [InlineData(@"py ""a&b\""", @"""py """"a&b\\""""""")]
    [InlineData("%OS%", @"""""%""OS""%""""")]
    public void AWordIsQuoted(string word, string quoted) => Assert.Equal(quoted, CommandPrompt.Quote(word));

    [Theory]
    [InlineData("python adapter.py", 9009, "", true)]
    [InlineData("nothing-here -x", 1, "", true)]
    [InlineData("./adapter", 1, "'.' is not recognized", true)]
    [InlineData(@"call ""C:\no where\a.bat"" 2>&1", 1, "", true)]
    [InlineData("cd sub && nothing-here", 1, "Der Befehl \"nothing-here\" ist falsch geschrieben", true)]
    [InlineData("cd sub && in-sub", 1, "Traceback", false)]
    [InlineData("echo \"a & b\" & exit 1", 1, "'b'", false)]
    [InlineData("nothing-here", 0, "", false)]
    public void AMissingProgramIsToldFromOneThatFails(string command, int code, string errors, bool isMissing) =>
        Assert.Equal(isMissing, CommandPrompt.LacksProgram(command, code, errors));

    [Fact]
    public void AProgramIsFoundWithoutItsExtension()
    {
        using TemporaryFolder folder = new();
        string program = folder.Write("it's.bat", ""),
            command = $"\"{program[..^4]}\" -x";
        Assert.False(CommandPrompt.LacksProgram(command, 1, ""));
        Assert.Contains(program, CommandPrompt.Words(command));
    }
}
