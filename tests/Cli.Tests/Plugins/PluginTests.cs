using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using Gcm.Io;

namespace Gcm.Cli.Tests.Plugins;

public sealed class PluginTests(ExampleBuild example) : IClassFixture<ExampleBuild>, IDisposable
{
    private readonly Workspace here = new();

    public void Dispose() => here.Dispose();

    [Fact]
    public void TheExamplePassesThePackedContractTests() =>
        Assert.Matches(
            @"Passed! +- Failed: +0, Passed: +[1-9]\d",
            example.Dotnet("test", "RelaxedConvection.Tests/bin/Release/net10.0/RelaxedConvection.Tests.dll")
        );

    [SkippableFact]
    public void APluginsStateSurvivesAResumeOnOtherRanksAndItsVariableIsInTheHistory()
    {
        here.Gcm.Run("run", example.Config, "--days=3", "--threads=1", "--out=whole").AssertStatus(0);
        here.Gcm.Run("run", example.Config, "--days=2", "--threads=2", "--out=parts").AssertStatus(0);
        here.Under(Launch.OpenMpi, 2)
            .Run("run", "parts/config.toml", "--days=3", "--out=parts", "--resume")
            .AssertStatus(0);
        Assert.Equal(here.Fingerprint("whole"), here.Fingerprint("parts"));

        Assert.Contains("memory = 7200.0", File.ReadAllLines(here.PathOf("parts/config.toml")));
        using NetCdfReader history = new(here.PathOf("parts/history/monthly_0001.nc"));
        Assert.InRange(history["convective_activity"].Read().Max(), 0.5, 1);
        Assert.True(history["prc"].Read().Max() > 0);
        Assert.True(history["q1c"].Read().Max() > 0);
    }

    [Fact]
    public void RadiationAndTheBoundaryLayerCanBePluginsToo()
    {
        string[] schemes = ["--set=physics.radiation=grey", "--set=physics.boundary_layer=lowest-layer"];
        here.Gcm.Run(["run", example.Config, "--days=1", "--threads=1", .. schemes]).AssertStatus(0);
        using NetCdfReader history = new(here.PathOf("runs/aquaplanet/history/monthly_0001.nc"));
        double[] cooling = history["grey_cooling"].Read();
        Assert.Equal(24 * 15 * 12, cooling.Length);
        Assert.All(cooling, rate => Assert.Equal(1, rate * 86_400, 1e-5));
    }

    [Fact]
    public void APluginRunsInOneColumn()
    {
        string[] flags = [$"--set=plugins={example.Plugin}", "--set=physics.convection=relaxed", "--days=2"];
        here.Gcm.Run(["run", "rce", .. flags]).AssertStatus(0);
        using NetCdfReader column = new(here.PathOf("runs/rce/column.nc"));
        Assert.InRange(column["convective_activity"].Read().Max(), 0.5, 1);
    }

    [Fact]
    public void AComparisonOutlivesAPluginThatFails()
    {
        string[] faulty =
        [
            "[variants.sound]",
            "[variants.faulty]",
            "physics.radiation = 'grey'",
            "grey.fault = 'leak'",
        ];
        string config = Path.Combine(Path.GetDirectoryName(example.Config), "variants.toml");
        File.WriteAllLines(config, [File.ReadAllText(example.Config), .. faulty]);
        Outcome outcome = here.Gcm.Run("compare", config, "--days=2", "--threads=1", "--out=both");
        outcome.AssertStatus(1);
        Assert.Contains("faulty: at 0001-01-02 01:00:00, the plug-in scheme \"grey\"", outcome.Errors);
        Assert.Contains("sound", File.ReadAllText(here.PathOf("both/report/index.html")));
    }

    [Fact]
    public void SchemesListsAPluginsSchemesAndOptions()
    {
        here.Gcm.Run("schemes", example.Config).AssertSaidOnce("relaxation_time = 28800.0");
        here.Gcm.Run("schemes", "--json", example.Plugin).AssertSaidOnce("\"name\": \"relaxed\"");
    }

    /// <summary>Only the northernmost row, at 84 N, fails, and so only the second rank.</summary>
    [SkippableTheory]
    [InlineData("leak", null, @"created energy at (4\.9\d?|5|5\.0\d) W/m2")]
    [InlineData("throw", Launch.OpenMpi, "Too far north.")]
    public void AFailingPluginIsNamedWithTheColumnAndTheTime(string fault, string? launcher, string problem)
    {
        Outcome outcome = here.Under(launcher, 2)
            .Run("run", example.Config, "--threads=1", "--set=physics.radiation=grey", $"--set=grey.fault={fault}");
        outcome.AssertStatus(1);
        outcome.AssertSaidOnce("at 0001-01-02 01:00:00, the plug-in scheme \"grey\"");
        outcome.AssertSaidOnce("in the column at 84 N, 7.5 E, in step 50");
        Assert.Matches(problem, outcome.Errors);
    }

    [Theory]
    [InlineData("pr", "two variables are named \"pr\": one of the host and one of the Convection scheme")]
    [InlineData("mrso", "one of the Surface scheme and one of the Convection scheme")]
    [InlineData("depth", "\"depth\" (Anything): the model's own files use that name")]
    [InlineData("cloud/base", "a name must be a letter and then")]
    public void AVariableWhoseNameIsTakenIsRefused(string name, string message) =>
        AssertRefused(message, "--set=physics.convection=naming", $"--set=naming.variable={name}");

    [Fact]
    public void TwoSchemesOfOneNameAreRefused()
    {
        File.Copy(example.Plugin, here.PathOf("Copy.dll"));
        AssertRefused(
            $"Copy.dll: the name \"grey\" already belongs to a scheme in {example.Plugin}",
            $"--set=plugins=['{example.Plugin}', 'Copy.dll']"
        );
    }

    [Fact]
    public void APluginBuiltAgainstALaterVersionIsRefused()
    {
        CopyAsBuiltAgainst(major: 99, minor: 0);
        AssertRefused("Other.dll: it was built against Gcm.Physics 99.0", "--set=plugins=Other.dll");
    }

    [Fact]
    public void APluginBuiltAgainstAnEarlierVersionRuns()
    {
        CopyAsBuiltAgainst(major: 0, minor: 0);
        here.Gcm.Run("run", example.Config, "--days=1", "--set=plugins=Other.dll").AssertStatus(0);
    }

    private void CopyAsBuiltAgainst(byte major, byte minor)
    {
        byte[] bytes = File.ReadAllBytes(example.Plugin);
        using PEReader image = new(new MemoryStream(bytes));
        MetadataReader metadata = image.GetMetadataReader();
        AssemblyReferenceHandle physics = metadata.AssemblyReferences.Single(handle =>
            metadata.GetString(metadata.GetAssemblyReference(handle).Name) == "Gcm.Physics"
        );
        int majorVersion =
            image.PEHeaders.MetadataStartOffset
            + metadata.GetTableMetadataOffset(TableIndex.AssemblyRef)
            + metadata.GetTableRowSize(TableIndex.AssemblyRef) * (MetadataTokens.GetRowNumber(physics) - 1);
        (bytes[majorVersion], bytes[majorVersion + sizeof(short)]) = (major, minor);
        File.WriteAllBytes(here.PathOf("Other.dll"), bytes);
    }

    private void AssertRefused(string message, params string[] flags)
    {
        Outcome outcome = here.Gcm.Run(["check", example.Config, .. flags]);
        outcome.AssertStatus(2);
        outcome.AssertSaidOnce(message);
    }
}
