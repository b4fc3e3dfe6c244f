namespace Bosonic.Cli;

/// <summary>The Python program for which a command runs, when that is not a shell.</summary>
/// <param name="Call">The call as Python source, which takes the place of the command line in what is written.</param>
/// <param name="Function">The function under test, for a command that takes a program.</param>
/// <param name="GiveUp">Tells the caller why there is no answer, and ends the process with the work that would not stop.</param>
internal sealed record Caller(string Call, IFunctionHost Function, Action<Reason> GiveUp)
{
    /// <summary>The result as text for people, which the caller gets beside the JSON.</summary>
    public StringWriter Description { get; } = new() { NewLine = "\n" };

    /// <summary>The same call for one law alone.</summary>
    public string CallFor(string law) => $"{Call[..^1]}, law='{law}')";
}
