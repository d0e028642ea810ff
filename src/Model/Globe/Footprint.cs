using System.Net;
using System.Numerics;
using Gcm.Model.Configuration;
using Gcm.Parallel;

namespace Gcm.Model;

/// <summary>Refuses a globe that cannot fit, before any of its memory is taken.</summary>
internal static class Footprint
{
    // A little under what a run of `earth` takes, so that no run is refused that would fit.
    private const double BytesInCell = 160;
    private const double BytesOnPressureLevel = 60;
    private const double Gigabyte = 1e9;

    /// <summary>Every rank takes part.</summary>
    public static void RequireRoom(RunConfig config, Band band)
    {
        (Grid grid, int layers, int pressures) = (
            band.Grid,
            config.Grid.Levels.Count,
            config.Output.PressureLevels.Count
        );
        if ((long)grid.Columns * pressures > GridOptions.MostCells)
        {
            throw new InputException(
                $"{pressures} output.pressure_levels on this grid are over the limit of {GridOptions.MostCells} cells"
            );
        }
        void Require(int rows, string where, long available)
        {
            double needed = rows * grid.Longitudes * (layers * BytesInCell + pressures * BytesOnPressureLevel);
            if (needed > available)
            {
                throw new InputException(
                    $"a grid of {grid.Longitudes} x {grid.Latitudes} x {layers} needs at least {needed / Gigabyte:0.0} GB {where}, "
                        + $"and the limit here is {available / Gigabyte:0.0} GB: take a smaller grid, or more ranks on more machines"
                );
            }
        }
        int rowsHere = RowsOnThisMachine(band);
        GCMemoryInfo memory = GC.GetGCMemoryInfo();
        Require(band.Rows, "in each rank", memory.TotalAvailableMemoryBytes);

        // In a container one process may have three quarters of the memory, but several can fill it.
        Require(
            rowsHere,
            "in the ranks that share this machine",
            Math.Max(memory.TotalAvailableMemoryBytes, memory.HighMemoryLoadThresholdBytes)
        );
    }

    private static int RowsOnThisMachine(Band band)
    {
        uint machine = Dns.GetHostName().Aggregate(uint.MaxValue, (crc, letter) => BitOperations.Crc32C(crc, letter));
        uint[] machineOfRow = new uint[band.Grid.Latitudes];
        band.Gather<uint>([.. Enumerable.Repeat(machine, band.Rows)], machineOfRow);
        band.Broadcast<uint>(machineOfRow);
        return machineOfRow.Count(other => other == machine);
    }
}
