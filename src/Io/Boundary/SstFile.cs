namespace Gcm.Io;

/// <summary>Takes sea surface temperature, and the sea ice that it implies, from a user's file.</summary>
internal static class SstFile
{
    // K. The range admits a skin temperature that covers Antarctica and the Sahara as well as the sea.
    private const float Coldest = 190;
    private const float Warmest = 335;

    private static readonly Quantity Sst = new(
        "sea surface temperature",
        "boundary.sst_variable",
        ["sea_surface_temperature", "sea_surface_foundation_temperature", "sea_surface_skin_temperature"],
        ["sst", "tos", "tosbcs", "sst_cpl", "sstk", "analysed_sst", "ts"]
    );

    /// <summary>The same surface with the file's sea. The land stays as it is.</summary>
    /// <param name="variable">Null or empty to have it found.</param>
    /// <param name="notes">Receives what was assumed, a line for the log at a time.</param>
    public static BoundaryData WithSst(
        this BoundaryData data,
        string path,
        string? variable,
        RunSpan run,
        ICollection<string> notes
    ) => Sst.Read(path, variable, notes, field => Read(field, data, run));

    private static BoundaryData Read(GlobalField field, BoundaryData data, RunSpan run)
    {
        var timeline = Timeline.Of(field, run, data.Grid.Columns);
        (string scale, float offset) = IsCelsius(field, field.Read(timeline.FirstRecord)[0])
            ? ("Celsius", Constants.MeltingPoint)
            : ("kelvin", 0);
        field.NoteUnit(scale);
        SeaRegridder sea = new(field, data);
        (float[] Temperature, float[] Ice)[] records = timeline.Map(record =>
        {
            float[] values = field.Read(record)[0];
            field.RequireWithin(values, Coldest - offset, Warmest - offset, $"sea temperature in {scale}");
            return (
                sea.Mean(values.Select(t => MathF.Max(t + offset, SeaWater.FreezingPoint))),
                sea.Mean(values.Select(t => SeaWater.GradedIce(t + offset)))
            );
        });
        field.Note("no sea is colder than -1.8 C; without a file of ice, its cover grows from -0.5 C to -1.79 C");
        sea.NoteGaps();
        return data with
        {
            SeaTemperature = new(timeline, [.. records.Select(record => record.Temperature)]),
            SeaIce = new(timeline, [.. records.Select(record => record.Ice)]),
        };
    }

    private static bool IsCelsius(GlobalField field, float[] values) =>
        field.StatedUnits switch
        {
            "" => values.Max() < Coldest,
            var units when Units.IsKelvin(units) => false,
            var units when Units.IsCelsius(units) => true,
            var units => throw field.Fault($"has the units '{units}', which are neither kelvin nor Celsius"),
        };
}
