namespace Gcm.Io;

/// <summary>Takes the cover of sea ice from a user's file.</summary>
internal static class SeaIceFile
{
    private static readonly Quantity Ice = new(
        "sea ice cover",
        "boundary.sea_ice_variable",
        ["sea_ice_area_fraction"],
        ["siconc", "sic", "icec", "ice", "ci", "aice", "ice_cov", "ice_conc", "seaice", "sea_ice", "sea_ice_fraction"]
    );

    /// <summary>The same surface with the file's ice. The temperature of the open water stays as it is.</summary>
    /// <inheritdoc cref="SstFile.WithSst" path="/param"/>
    public static BoundaryData WithSeaIce(
        this BoundaryData data,
        string path,
        string? variable,
        RunSpan run,
        ICollection<string> notes
    ) => data with { SeaIce = Ice.Read(path, variable, notes, field => Read(field, data, run)) };

    private static FieldSeries Read(GlobalField field, BoundaryData data, RunSpan run)
    {
        var timeline = Timeline.Of(field, run, data.Grid.Columns);
        Cover cover = new(field, field.Read(timeline.FirstRecord)[0]);
        SeaRegridder sea = new(field, data);
        float[][] records = timeline.Map(record => sea.Mean(WithOpenWater(field, cover.Shares(field.Read(record)[0]))));
        sea.NoteGaps();
        return new(timeline, records);
    }

    /// <summary>Some files leave the open sea missing, and filling that from the ice's edge would freeze the tropics.</summary>
    private static float[] WithOpenWater(GlobalField field, float[] shares)
    {
        if (shares.Count(float.IsNaN) <= shares.Length / 2)
        {
            return shares;
        }
        field.Note("most points are missing, so those are taken as open water");
        return Array.ConvertAll(shares, share => float.IsNaN(share) ? 0 : share);
    }
}
