using System.Buffers;
using System.Buffers.Binary;

namespace Gcm.Io;

/// <summary>
/// Writes a stream of time means or snapshots, one file a year. A record is <see cref="Begin"/>, a
/// <see cref="Write"/> for each variable that changes in time, in any order, and <see cref="Commit"/>. No file is held
/// open between calls.
/// </summary>
internal sealed class HistoryWriter
{
    private readonly string folder;
    private readonly HistoryLayout layout;

    /// <summary>Where each variable lies in a record, in bytes, and its number of values.</summary>
    private readonly Dictionary<string, (long Offset, int Length)> places = [];
    private readonly HashSet<string> awaited = [];
    private readonly byte[] buffer;
    private HistoryFile? file;
    private double? recordStart;

    /// <param name="folder">Is created with the first record.</param>
    public HistoryWriter(string folder, HistoryLayout layout)
    {
        this.folder = folder;
        this.layout = layout;
        long offset = Times(0, 0).Length * sizeof(double);
        long largest = offset;
        foreach (var variable in layout.Recorded)
        {
            int length = layout.Length(variable);
            places.Add(variable.Name, (offset, length));
            offset += (long)length * sizeof(float);
            largest = Math.Max(largest, (long)length * sizeof(float));
        }
        buffer = new byte[largest];
    }

    /// <summary>
    /// Starts the record for an interval, in days since the run's start. Records of the same file that start at or after
    /// it are dropped, so a resumed run doubles none. A snapshot starts, and is stamped, at the end of its interval.
    /// </summary>
    public void Begin(double start, double end)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(start);
        ArgumentOutOfRangeException.ThrowIfLessThan(end, start);
        recordStart = null;
        double from = layout.Snapshots ? end : start;
        MakeWay(from);

        double[] times = Times(start, end);
        for (int i = 0; i < times.Length; i++)
        {
            BinaryPrimitives.WriteDoubleBigEndian(buffer.AsSpan(i * sizeof(double)), times[i]);
        }
        file!.Write(0, buffer.AsMemory(0, times.Length * sizeof(double)));
        awaited.UnionWith(places.Keys);
        recordStart = from;
    }

    /// <param name="values">[level][row][longitude]. NaN marks a missing value, such as one below the ground.</param>
    public void Write(string name, ReadOnlySpan<float> values)
    {
        if (recordStart is null || !awaited.Contains(name))
        {
            throw new InvalidOperationException($"No record of the {layout.Name} history is waiting for '{name}'.");
        }
        var (offset, length) = places[name];
        if (values.Length != length)
        {
            throw new ArgumentException($"'{name}' takes {length} values, not {values.Length}.", nameof(values));
        }
        for (int i = 0; i < length; i++)
        {
            float value = float.IsNaN(values[i]) ? HistoryLayout.FillValue : values[i];
            BinaryPrimitives.WriteSingleBigEndian(buffer.AsSpan(i * sizeof(float)), value);
        }
        file!.Write(offset, buffer.AsMemory(0, length * sizeof(float)));
        awaited.Remove(name);
    }

    /// <summary>Flushes the record to the disk and lets readers see it.</summary>
    public void Commit()
    {
        double start = recordStart ?? throw new InvalidOperationException("No record was begun.");
        if (awaited.Count > 0)
        {
            throw new InvalidOperationException($"The {layout.Name} record lacks {string.Join(", ", awaited)}.");
        }
        file!.Admit(start);
        recordStart = null;
    }

    /// <summary>Writes and commits the means of consecutive days together, with one wait for the disk for each file.</summary>
    /// <param name="days">For each, the values of all the recorded variables in the layout's order.</param>
    public void WriteDays(int firstDay, IReadOnlyList<float[]> days)
    {
        foreach (var year in Enumerable.Range(firstDay, days.Count).GroupBy(day => YearOf(day)))
        {
            ArrayBufferWriter<byte> bytes = new();
            foreach (int day in year)
            {
                foreach (double time in Times(day, day + 1))
                {
                    BinaryPrimitives.WriteDoubleBigEndian(bytes.GetSpan(sizeof(double)), time);
                    bytes.Advance(sizeof(double));
                }
                foreach (float value in days[day - firstDay])
                {
                    BinaryPrimitives.WriteSingleBigEndian(bytes.GetSpan(sizeof(float)), value);
                    bytes.Advance(sizeof(float));
                }
            }
            MakeWay(year.First());
            file!.Write(0, bytes.WrittenMemory);
            file.Admit([.. year.Select(day => (double)day)]);
        }
    }

    private int YearOf(double time) => layout.Calendar.DateOf(layout.Calendar.DayNumber(layout.Start) + (int)time).Year;

    /// <summary>Turns to the file of a time's year, and drops its records from that time on.</summary>
    private void MakeWay(double from)
    {
        string path = Path.Combine(folder, $"{layout.Name}_{YearOf(from):0000}.nc");
        if (file?.Path != path)
        {
            Writing.To(path, () => Directory.CreateDirectory(folder));
            file = new(path, layout, from);
        }
        file.DropFrom(from);
    }

    /// <summary>What a record starts with: its time, and a mean's bounds.</summary>
    private double[] Times(double start, double end) => layout.Snapshots ? [end] : [0.5 * (start + end), start, end];
}
