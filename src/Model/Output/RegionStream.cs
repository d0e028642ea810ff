using Gcm.Io;
using Gcm.Parallel;

namespace Gcm.Model;

/// <summary>
/// Daily area means over a box, of all that is written at the surface or on model levels. Days wait in memory until
/// <see cref="Flush"/>, because a wait for the disk each day would cost far more than the means do.
/// </summary>
internal sealed class RegionStream
{
    private readonly Band band;
    private readonly Sampler sampler;
    private readonly HistoryWriter? file;
    private readonly int[] diagnostics;

    /// <summary>The band's cells that overlap the box, row after row, with their shares of its area.</summary>
    private readonly (int Row, int Column, double Share)[] cells;

    /// <summary>What each row adds to each of a record's values, as [row][value]: in the band, and on the root in all.</summary>
    private readonly double[] bandRows,
        allRows;
    private readonly int recordLength;
    private readonly List<float> waiting = [];

    /// <param name="layout">Gives the box as its region. Its variables are ignored.</param>
    public RegionStream(Band band, Sampler sampler, string folder, HistoryLayout layout)
    {
        (this.band, this.sampler) = (band, sampler);
        Diagnostic[] all = sampler.Diagnostics;
        diagnostics =
        [
            .. Enumerable
                .Range(0, all.Length)
                .Where(d => all[d] is { IsWritten: true, Variable.Axis: not VerticalAxis.Pressure }),
        ];
        recordLength = diagnostics.Sum(d => all[d].Length);
        bandRows = new double[band.Rows * recordLength];
        allRows = new double[band.IsRoot ? band.Grid.Latitudes * recordLength : 0];
        cells =
        [
            .. from cell in new Regridder(LatLonCells.Of(band.Grid), layout.Region!).SourcesOf(0, 0)
            let row = cell.Row - band.First
            where row >= 0 && row < band.Rows
            select (row, row * band.Grid.Longitudes + cell.Column, cell.Share),
        ];
        file = band.IsRoot
            ? new(folder, layout with { Variables = [.. diagnostics.Select(d => all[d].Variable)] })
            : null;
    }

    /// <summary>Takes the day that has just ended. It sums along each row and then from the south, whatever the ranks.</summary>
    public void AddDay()
    {
        Array.Clear(bandRows);
        int value = 0;
        foreach (int d in diagnostics)
        {
            double samples = sampler.SamplesPerDay(d);
            for (int k = 0; k < sampler.Diagnostics[d].Length; k++, value++)
            {
                foreach ((int row, int column, double share) in cells)
                {
                    bandRows[row * recordLength + value] += share * sampler.SumAt(d, k, column) / samples;
                }
            }
        }
        band.Gather<double>(bandRows, allRows);
        for (value = 0; band.IsRoot && value < recordLength; value++)
        {
            double mean = 0;
            for (int n = value; n < allRows.Length; n += recordLength)
            {
                mean += allRows[n];
            }
            waiting.Add((float)mean);
        }
    }

    /// <summary>Writes the days that wait. No checkpoint holds them, so this must come before each one.</summary>
    /// <param name="endDay">Of the last of them, since the start of the run.</param>
    public void Flush(int endDay)
    {
        file?.WriteDays(endDay - waiting.Count / recordLength, [.. waiting.Chunk(recordLength)]);
        waiting.Clear();
    }
}
