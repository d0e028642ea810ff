using System.Reflection;
using System.Text.RegularExpressions;

namespace Gcm.Cli.Tests.Manual;

/// <summary>
/// Follows a page in an empty folder: types each line of its `sh` blocks. Runs are cut down to days on a small grid,
/// and nothing is installed outside the folder.
/// </summary>
internal sealed partial class Reader(Workspace here)
{
    private const string SmallGrid = "--set grid.longitudes=24 --set grid.latitudes=15 --set grid.levels=8";

    [GeneratedRegex(@"^(?<command>.*?)(\s+# (?<remark>.*))?$")]
    private static partial Regex Line { get; }

    [GeneratedRegex(@"gcm (run|compare) (?!bomex)")]
    private static partial Regex RunsTheGlobe { get; }

    /// <summary>Where `dotnet tool install --global` puts its commands.</summary>
    public string Tools => here.PathOf("home/.dotnet/tools");

    /// <summary>Puts the built program and the presets where a checkout has ./gcm and configs/.</summary>
    public void EnterACheckout()
    {
        here.WriteScript("gcm", $"exec dotnet '{Checkout.Program}' \"$@\"");
        Directory.CreateSymbolicLink(here.PathOf("configs"), Checkout.PathOf("configs"));
    }

    /// <summary>Returns what each command printed, and fails the test if one fails.</summary>
    public Dictionary<string, string> Follow(string page)
    {
        Dictionary<string, string> printed = [];
        IEnumerable<Match> lines =
            from block in Markdown.CodeBlock.Matches(File.ReadAllText(Checkout.PathOf(page)))
            where block.Groups["language"].Value == "sh"
            from text in block.Groups["code"].Value.TrimEnd().Split('\n')
            select Line.Match(text);
        foreach (Match line in lines)
        {
            string command = line.Groups["command"].Value;
            Outcome outcome = Type(Shortened(command, line.Groups["remark"].Value));
            Assert.True(outcome.Status == 0, $"{page}: {command}\n{outcome.Everything}");
            printed[command] = outcome.Everything;
        }
        return printed;
    }

    public Outcome Type(string command) =>
        (
            here.Gcm with
            {
                Variables = new()
                {
                    ["PATH"] = $"{Tools}:{Environment.GetEnvironmentVariable("PATH")}",
                    ["DOTNET_CLI_HOME"] = here.PathOf("home"),
                    ["DOTNET_ADD_GLOBAL_TOOLS_TO_PATH"] = "false",
                    ["DOTNET_GENERATE_ASPNET_CERTIFICATE"] = "false",
                    ["DOTNET_CLI_TELEMETRY_OPTOUT"] = "1",
                    ["DOTNET_MaxVectorTBitWidth"] = null,
                    ["MSBUILDDISABLENODEREUSE"] = "1",
                    ["OMPI_MCA_rmaps_base_oversubscribe"] = "1",
                },
            }
        ).Shell(command);

    private static string Shortened(string command, string remark)
    {
        if (command == "scripts/test")
        {
            // It is what runs this test.
            return $"test -x '{Checkout.PathOf(command)}'";
        }
        if (command == "dotnet pack")
        {
            string configuration = typeof(ExitStatus)
                .Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()
                .Configuration;
            return $"{command} '{Checkout.PathOf("src/Cli")}' --no-build -c {configuration} -o artifacts/package/release";
        }
        if (!RunsTheGlobe.IsMatch(command))
        {
            return command;
        }
        string inDays = command.Replace("--years ", "--days ");
        string length = inDays.Contains("--days ") ? "" : "--days 2";
        // A line that is offered in place of the one before finds that one's run in its folder.
        string instead = remark.StartsWith("or ", StringComparison.Ordinal) ? "--overwrite" : "";
        return $"{inDays} {length} {instead} {SmallGrid}";
    }
}
