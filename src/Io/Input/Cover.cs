namespace Gcm.Io;

/// <summary>A share of each cell's area, which files give as a fraction or in per cent, whatever their units say.</summary>
internal sealed class Cover
{
    private const float Percent = 100;

    /// <summary>The share by which packing or regridding may have carried a value past none or all.</summary>
    private const float Overshoot = 0.02f;

    private readonly GlobalField field;
    private readonly float whole;

    /// <param name="sample">One record of the field.</param>
    public Cover(GlobalField field, float[] sample)
    {
        this.field = field;
        float high = sample.Max();
        bool fitsFraction = high <= 1 + Overshoot;
        whole = Units.Plain(field.StatedUnits) switch
        {
            "%" or "percent" or "percentage" => fitsFraction && high > 0 ? 1 : Percent,
            "" when high > Percent / 2 => Percent,
            "" or "1" or "0-1" or "(0-1)" or "fraction" or "frac" or "none" or "unitless" or "dimensionless" => 1,
            _ => throw field.Fault(
                $"has the units '{field.StatedUnits}', which are neither a fraction (1) nor per cent (%)"
            ),
        };
        field.NoteUnit(whole == 1 ? "fractions, since none passes 1" : "per cent");
    }

    /// <summary>Missing values stay NaN.</summary>
    public float[] Shares(float[] values)
    {
        field.RequireWithin(values, -Overshoot * whole, (1 + Overshoot) * whole, $"cover of 0 to {whole}");
        return Array.ConvertAll(values, value => Math.Clamp(value / whole, 0, 1));
    }
}
