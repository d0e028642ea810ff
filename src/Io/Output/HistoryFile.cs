using System.Buffers.Binary;
using Microsoft.Win32.SafeHandles;

namespace Gcm.Io;

/// <summary>
/// One year of a history stream. It is created under a temporary name, and then grows in place: a record is written
/// past the last one and flushed, and only then does the count in the header admit it. So a record costs the same
/// however many came before, and readers see whole records whenever the program is killed.
/// </summary>
internal sealed class HistoryFile
{
    private const int CountEnd = ClassicLayout.RecordCountOffset + sizeof(int);

    private readonly long firstRecord;
    private readonly long recordSize;

    /// <summary>When each record starts.</summary>
    private readonly List<double> starts = [];

    /// <param name="from">The start of the first record to come. Earlier ones in an existing file are kept.</param>
    public HistoryFile(string path, HistoryLayout layout, double from)
    {
        Path = path;
        if (File.Exists(path))
        {
            starts.AddRange(Intervals(path).Select(record => record.Start).TakeWhile(start => start < from));
        }
        using var writer = new NetCdfWriter(path);
        layout.Define(writer);
        if (starts.Count == 0)
        {
            writer.Commit();
        }
        else
        {
            writer.Finish(RequireSameHead);
        }

        using var file = File.OpenRead(path);
        ClassicLayout bytes = ClassicLayout.Read(file)!;
        firstRecord = bytes.Starts[^(layout.Recorded.Count() + (layout.Snapshots ? 1 : 2))];
        recordSize = bytes.RecordSize;
    }

    public string Path { get; }

    private long End => firstRecord + starts.Count * recordSize;

    /// <summary>Drops the records that start at or after a time, and whatever lies past the last one.</summary>
    public void DropFrom(double start)
    {
        starts.RemoveAll(other => other >= start);
        Change(file =>
        {
            if (RandomAccess.GetLength(file) != End)
            {
                WriteCount(file, starts.Count);
                RandomAccess.SetLength(file, End);
            }
        });
    }

    /// <summary>Writes part of the record that comes next.</summary>
    public void Write(long offset, ReadOnlyMemory<byte> bytes) =>
        Change(file => RandomAccess.Write(file, bytes.Span, End + offset));

    /// <summary>Makes the records that were written part of the file.</summary>
    public void Admit(params double[] newStarts)
    {
        Change(file =>
        {
            RandomAccess.FlushToDisk(file);
            WriteCount(file, starts.Count + newStarts.Length);
        });
        starts.AddRange(newStarts);
    }

    /// <summary>Of the records in a file, in days. A snapshot starts where it ends.</summary>
    public static IEnumerable<(double Start, double End)> Intervals(string path)
    {
        using var file = new NetCdfReader(path);
        return file.Find(CfCoordinates.BoundsOf(CfCoordinates.Time)) is { } bounds
            ? bounds.Read().Chunk(2).Select(pair => (pair[0], pair[^1]))
            : file[CfCoordinates.Time].Read().Select(time => (time, time));
    }

    public static void WriteCount(SafeFileHandle file, int records)
    {
        Span<byte> count = stackalloc byte[sizeof(int)];
        BinaryPrimitives.WriteInt32BigEndian(count, records);
        RandomAccess.Write(file, count, ClassicLayout.RecordCountOffset);
        RandomAccess.FlushToDisk(file);
    }

    private void Change(Action<SafeFileHandle> change) => Writing.To(Path, () =>
        {
            using var file = File.OpenHandle(Path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            change(file);
        });

    /// <summary>All that comes before the records must be what this run would have written, apart from their count.</summary>
    private void RequireSameHead(string emptyFile)
    {
        byte[] expected = File.ReadAllBytes(emptyFile);
        var found = new byte[expected.Length];
        using var file = File.OpenRead(Path);
        file.ReadAtLeast(found, found.Length, throwOnEndOfStream: false);
        if (!found.AsSpan(CountEnd).SequenceEqual(expected.AsSpan(CountEnd)))
        {
            throw new InputException(
                $"{Path}: this run cannot add to the file, whose variables, grid, levels, calendar or surface differ: "
                    + "restore the earlier settings, or move the file away"
            );
        }
    }
}
