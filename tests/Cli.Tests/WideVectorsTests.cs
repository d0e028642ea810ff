using System.Runtime.Intrinsics;

namespace Gcm.Cli.Tests;

public sealed class WideVectorsTests : IDisposable
{
    private readonly Workspace here = new();

    public void Dispose() => here.Dispose();

    [SkippableTheory]
    [InlineData(null, null, 16)]
    [InlineData(Launch.Mpich, null, 16)]
    [InlineData(null, "256", 8)]
    public void TheProgramTakesTheWidestVectorsUnlessToldOtherwise(string? launcher, string? bits, int lanes)
    {
        Skip.IfNot(Vector512.IsHardwareAccelerated, "This processor has no 512-bit vectors.");
        string temporary = Directory.CreateDirectory(here.PathOf("tmp")).FullName;
        Launch launch = here.Under(launcher, 2) with
        {
            Assembly = Checkout.Tool,
            Variables = new() { ["DOTNET_MaxVectorTBitWidth"] = bits, ["TMPDIR"] = temporary },
        };
        string[] tinyRun = ["run", "held-suarez", "--days=1", "--set=grid.longitudes=24", "--set=grid.latitudes=15"];
        Outcome outcome = launch.Run([.. tinyRun, "--set=output.report=false", "--out", "deux étés"]);

        outcome.AssertStatus(0);
        Assert.Contains($"lanes {lanes}", File.ReadAllText(here.PathOf("deux étés/run.log")));
        Assert.Empty(Directory.GetFileSystemEntries(temporary));
    }
}
