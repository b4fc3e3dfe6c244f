using System.Text;

namespace Bosonic.Cli.Tests;

/// <summary>This assembly as a program to be checked, on any system. In one mode every probability is 1.</summary>
internal static class Puppet
{
    /// <summary>A command that sh and cmd.exe both run.</summary>
    public static string Command(string behaviour) => $"dotnet \"{typeof(Puppet).Assembly.Location}\" {behaviour}";

    public static int Main(string[] arguments)
    {
        using Stream output = Console.OpenStandardOutput(),
            errors = Console.OpenStandardError();
        void Answer(string line) => output.Write(Encoding.UTF8.GetBytes(line + "\r\n"));
        while (Console.ReadLine() is not null)
        {
            switch (arguments[0])
            {
                case "right":
                    Answer("""{"probability": 1}""");
                    break;
                case "wrong":
                    Answer("""{"probability": 0.5}""");
                    break;
                case "skips":
                    Answer("""{"skip": "±√π"}""");
                    break;
                case "skips-in-code-page":
                    output.Write(Console.OutputEncoding.GetBytes("{\"skip\": \"trop élevé\"}\n"));
                    break;
                case "dies":
                    // Both the reader's buffer and the tail that it keeps end inside a character.
                    errors.Write(Encoding.UTF8.GetBytes(new string('√', 1400)));
                    return 1;
                default:
                    Thread.Sleep(TimeSpan.FromMinutes(1));
                    break;
            }
        }

        return 0;
    }
}
