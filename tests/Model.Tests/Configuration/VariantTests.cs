using Gcm.Model.Configuration;

namespace Gcm.Model.Tests.Configuration;

public sealed class VariantTests
{
    [Fact]
    public void VariantsKeepTheirCaseAndOrderAndChangeOnlyThemselves()
    {
        RunConfig config = Load(
            """
            time.step = 1200
            [variants.Q]
            [variants."f-0.5"]
            time.step = 600
            "grid.longitudes" = 16
            [variants.A.time]
            step = 900
            """
        );
        Assert.Equal(
            [("Q", 1200), ("f-0.5", 600), ("A", 900)],
            config.Variants.Select(variant => (variant.Name, variant.Config.Time.Step))
        );
        Assert.Equal(16, config.Variants[1].Config.Grid.Longitudes);
        Assert.Equal(Load("time.step = 1200").ToToml(), config.ToToml());
    }

    [Fact]
    public void AVariantOverridesTheFlagsButForTheLength()
    {
        RunConfig config = Load(
            "[variants.a]\n[variants.b]\ntime.step = 600\ntime.years = 9",
            "time.step=900",
            "time.days=3"
        );
        Assert.Equal(
            [(900, 3), (600, 3)],
            config.Variants.Select(variant => (variant.Config.Time.Step, variant.Config.Time.TotalDays()))
        );
    }

    [Theory]
    [InlineData("arakawa-schubert.ice = false", "physics.convection = 'arakawa-schubert'")]
    [InlineData("boundary.sst = 'warm.nc'", "boundary.sst = ''")]
    [InlineData("output.region = [6, 10, 160, 170]", "output.region = []")]
    [InlineData("time.years = 3", "time.days = 3")]
    public void AVariantPrintedAsTomlReadsBackTheSame(string shared, string varied)
    {
        RunConfig config = Load($"{shared}\n[variants.'a.b']\n{varied}");
        Variant again = Assert.Single(Load(config.ToToml() + config.Variants[0].ToToml(config)).Variants);
        Assert.Equal(("a.b", config.Variants[0].Config.ToToml()), (again.Name, again.Config.ToToml()));
    }

    [Theory]
    [InlineData("[variants.a]\ntime.stp = 1", "mine.toml:2: unknown key time.stp; did you mean time.step?")]
    [InlineData("[variants.a]\n\ntime.step = 1", "mine.toml:3: time.step must be")]
    [InlineData("[variants]\na = 1", "mine.toml:2: variants.a must be a table")]
    [InlineData("[variants.'..']", "mine.toml:1: a variant cannot be named")]
    [InlineData("[variants.'a/../../b']", "cannot be named")]
    [InlineData("[variants.'/b']", "cannot be named")]
    [InlineData("[variants.'']", "cannot be named")]
    [InlineData("[variants.Report]", "needs that name itself")]
    [InlineData("[variants.q]\n[variants.Q]", "mine.toml:2: a variant cannot be named \"Q\"")]
    public void ABadVariantIsRefusedWithItsLine(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Load(text)).Message);

    private static RunConfig Load(string text, params string[] flags) =>
        RunConfig.Load(new ConfigSource("mine.toml", text, "/"), flags.Select(flag => Setting.FromFlag(flag)));
}
