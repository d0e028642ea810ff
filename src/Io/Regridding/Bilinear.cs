namespace Gcm.Io;

/// <summary>Where in its cell a value lies.</summary>
internal enum Stagger
{
    Centre,
    WestFace,
    SouthFace,
}

/// <summary>
/// Interpolates from one of the model's grids to another. Area means would leave steps on a finer grid, which a flow
/// answers with gravity waves. On the same grid it changes nothing.
/// </summary>
internal sealed class Bilinear(Grid source, Grid target)
{
    /// <param name="level">[row][longitude] of the source.</param>
    /// <param name="cell">Of the target.</param>
    public double At(ReadOnlySpan<float> level, int cell, Stagger stagger = Stagger.Centre)
    {
        (int row, int column) = Math.DivRem(cell, target.Longitudes);
        (double east, double north) = (stagger == Stagger.WestFace ? 0 : 0.5, stagger == Stagger.SouthFace ? 0 : 0.5);
        int width = source.Longitudes;
        double x = (column + east) * width / target.Longitudes - east + width;

        // The first south face is the pole, which holds no value.
        double y = Math.Clamp(
            (row + north) * source.Latitudes / target.Latitudes - north,
            stagger == Stagger.SouthFace ? 1 : 0,
            source.Latitudes - 1
        );
        (int i, int j) = ((int)x, (int)y);
        double Along(ReadOnlySpan<float> line) => double.Lerp(line[i % width], line[(i + 1) % width], x - i);
        return double.Lerp(
            Along(level[(j * width)..]),
            Along(level[(Math.Min(j + 1, source.Latitudes - 1) * width)..]),
            y - j
        );
    }
}
