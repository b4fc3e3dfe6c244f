// dotnet ASSEMBLY [ARGUMENT...] runs a program.
// dotnet test ASSEMBLY [PATTERN] runs the tests whose names match, and fails unless some pass and none fails.
using System.Reflection;
using System.Runtime.Loader;
using System.Text.RegularExpressions;
using Xunit.Abstractions;
using Xunit.Sdk;

bool isTest = args[0] == "test";
string path = Path.GetFullPath(args[isTest ? 1 : 0]),
    folder = Path.GetDirectoryName(path)!;
AppContext.SetData("APP_CONTEXT_BASE_DIRECTORY", folder + Path.DirectorySeparatorChar);
AssemblyLoadContext.Default.Resolving += (context, name) =>
    Path.Combine(folder, $"{name.Name}.dll") is var file && File.Exists(file) ? context.LoadFromAssemblyPath(file) : null;
Assembly assembly = AssemblyLoadContext.Default.LoadFromAssemblyPath(path);
if (!isTest)
{
    return (int)assembly.EntryPoint!.Invoke(null, [args[1..]])!;
}

using Listener listener = new(new(args.ElementAtOrDefault(2) ?? ""));
using XunitTestFramework framework = new(listener);
framework.GetDiscoverer(Reflector.Wrap(assembly)).Find(includeSourceInformation: false, listener, new Defaults());
listener.Wait();
framework.GetExecutor(assembly.GetName()).RunTests(listener.Cases, listener, new Defaults());
listener.Wait();
return listener.Succeeded ? 0 : 1;

internal sealed class Listener(Regex pattern) : Xunit.LongLivedMarshalByRefObject, IMessageSink, IDisposable
{
    private readonly SemaphoreSlim _finished = new(0);
    private bool _hasFailed;

    public List<ITestCase> Cases { get; } = [];

    public bool Succeeded { get; private set; }

    public void Wait() => _finished.Wait();

    public void Dispose() => _finished.Dispose();

    public bool OnMessage(IMessageSinkMessage message)
    {
        switch (message)
        {
            case ITestCaseDiscoveryMessage found when pattern.IsMatch(found.TestCase.DisplayName):
                Cases.Add(found.TestCase);
                break;
            case IDiscoveryCompleteMessage:
                _finished.Release();
                break;
            case IFailureInformation failure:
                _hasFailed = true;
                Console.WriteLine($"FAILED {(failure as ITestFailed)?.Test.DisplayName}");
                Console.WriteLine(string.Join('\n', failure.Messages.Concat(failure.StackTraces)));
                break;
            case ITestAssemblyFinished end:
                int passed = end.TestsRun - end.TestsFailed - end.TestsSkipped;
                Console.WriteLine($"under Wine: {passed} passed, {end.TestsFailed} failed, {end.TestsSkipped} skipped");
                Succeeded = passed > 0 && !_hasFailed;
                _finished.Release();
                break;
        }

        return true;
    }
}

internal sealed class Defaults : ITestFrameworkDiscoveryOptions, ITestFrameworkExecutionOptions
{
    public TValue GetValue<TValue>(string name) => default!;

    public void SetValue<TValue>(string name, TValue value) => throw new NotSupportedException();
}
