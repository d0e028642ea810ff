namespace Gcm.Analysis;

/// <summary>Observed climates, read from CF files.</summary>
internal sealed class Observations
{
    private static readonly string[] Extensions = [".nc", ".nc4", ".cdf"];

    private readonly List<ObservedClimate> sets = [];
    private readonly List<string> skipped = [];

    /// <param name="paths">Files, each of which must be of use, or folders, of whose files one at least must be.</param>
    public Observations(IEnumerable<string> paths)
    {
        foreach (string path in paths)
        {
            if (Directory.Exists(path))
            {
                AddFolder(path);
            }
            else
            {
                sets.Add(new(path));
            }
        }
    }

    /// <summary>Why each file of a folder that could not be used was passed over.</summary>
    public IReadOnlyList<string> Skipped => skipped;

    public IReadOnlyList<ObservedClimate> Sets => sets;

    /// <summary>The first that was given of those that have the period.</summary>
    public IClimate? For(Measure measure, Period period) => sets.Find(set => set.Mean(measure, period) is not null);

    private void AddFolder(string folder)
    {
        (int setsBefore, int skippedBefore) = (sets.Count, skipped.Count);
        foreach (
            string path in Directory
                .GetFiles(folder)
                .Where(path => Extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
                .Order(StringComparer.Ordinal)
        )
        {
            try
            {
                sets.Add(new(path));
            }
            catch (InputException unusable)
            {
                skipped.Add(unusable.Message);
            }
        }
        if (sets.Count == setsBefore)
        {
            throw new InputException(
                string.Join(
                    "\n    ",
                    [
                        $"{folder}: no NetCDF file in this folder holds observations that can be used",
                        .. skipped.Skip(skippedBefore),
                    ]
                )
            );
        }
    }
}
