namespace Gcm.Cli.Tests;

/// <summary>
/// Runs a copy of ./gcm on a mock machine without libnetcdf or a build. Its package manager and its SDK only note what
/// they are asked.
/// </summary>
public sealed class LauncherScriptTests : IDisposable
{
    private const string RealTools = "bash cat dirname echo env find flock mkdir mv readlink touch true xargs";

    private readonly Workspace here = new();

    public LauncherScriptTests()
    {
        Array.ForEach(["bin", "scripts", "src"], folder => Directory.CreateDirectory(here.PathOf(folder)));
        Array.ForEach(["gcm", "scripts/install.sh"], file => File.Copy(Checkout.PathOf(file), here.PathOf(file)));
        here.Gcm.Shell($"ln -s $(type -P {RealTools}) bin").AssertStatus(0);
        here.WriteScript("bin/ldconfig", "cat libraries");
        here.WriteScript("bin/sudo", "shift; exec \"$@\"");
        here.WriteScript(
            "bin/apt-get",
            """[ $1 = update ] || { echo "$*" >>installs; echo libnetcdf.so.19 >libraries; }"""
        );
        here.WriteScript(
            "bin/dotnet",
            """
            case $1 in
                --list-sdks) echo 10.0.100 ;;
                publish) echo built >>builds; mkdir -p artifacts/program; touch artifacts/program/gcm.dll ;;
                *) shift; echo "ran $*" ;;
            esac
            """
        );
    }

    public void Dispose() => here.Dispose();

    [Fact]
    public void CopiesThatStartTogetherInstallAndBuildOnce()
    {
        Outcome outcome = OnTheMockMachine("./gcm run earth & ./gcm run earth & ./gcm run earth; wait");
        Assert.Equal("ran run earth\nran run earth\nran run earth\n", outcome.Output);
        outcome.AssertSaidOnce("gcm: installing netcdf-bin");
        Assert.EndsWith(" netcdf-bin", Assert.Single(File.ReadAllLines(here.PathOf("installs"))));
        Assert.Single(File.ReadAllLines(here.PathOf("builds")));
    }

    [Fact]
    public void AChangedSourceIsBuiltAgain()
    {
        OnTheMockMachine("./gcm && ./gcm && touch -d tomorrow src/New.cs && ./gcm").AssertStatus(0);
        Assert.Equal(2, File.ReadAllLines(here.PathOf("builds")).Length);
    }

    [Fact]
    public void WithoutAPackageManagerOneLineNamesWhatToInstallEvenWhereNothingCanBeWritten()
    {
        File.Delete(here.PathOf("bin/apt-get"));
        File.WriteAllText(here.PathOf("artifacts"), "in the way");
        Outcome outcome = OnTheMockMachine("./gcm run earth");
        outcome.AssertStatus(1);
        Assert.Matches(@"\Agcm: install .*netcdf.*\n\z", outcome.Everything);
    }

    private Outcome OnTheMockMachine(string command) =>
        here.Gcm.Shell($"env -i HOME=\"$PWD\" PATH=\"$PWD/bin\" LD_LIBRARY_PATH=\"$PWD/bin\" bash -c '{command}'");
}
