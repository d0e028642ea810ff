using System.Runtime.CompilerServices;

namespace Gcm.Cli.Tests;

/// <summary>The source tree that these tests were built from.</summary>
internal static class Checkout
{
    private static readonly Lazy<string> Built = new(Build);

    public static string Root { get; } = Path.GetFullPath("../..", ThisFolder());

    /// <summary>What ./gcm runs. It is compiled ahead of time, and start-up is most of a test's short run.</summary>
    public static string Program => Built.Value;

    /// <summary>What is packed as the tool, with nothing compiled ahead of time.</summary>
    public static string Tool => typeof(ExitStatus).Assembly.Location;

    public static string PathOf(string name) => Path.Combine(Root, name);

    private static string Build()
    {
        Launch launch = new(PathOf("artifacts/program/gcm.dll")) { Folder = Root };
        launch.Shell("./gcm --version").AssertStatus(0);
        return launch.Assembly;
    }

    private static string ThisFolder([CallerFilePath] string file = "") => Path.GetDirectoryName(file);
}
