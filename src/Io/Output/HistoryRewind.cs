namespace Gcm.Io;

/// <summary>Takes the history back to a checkpoint. A killed run has written past its last one.</summary>
internal static class HistoryRewind
{
    /// <summary>Drops the records of a file that end after a time, and the file itself if no record is left.</summary>
    /// <param name="day">Since the start of the run.</param>
    public static void To(double day, string path)
    {
        int kept = HistoryFile.Intervals(path).TakeWhile(record => record.End <= day).Count();
        Writing.To(path, () =>
        {
            if (kept == 0)
            {
                File.Delete(path);
                return;
            }
            using FileStream file = new(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite, bufferSize: 0);
            if (ClassicLayout.Read(file) is not { } layout)
            {
                // The user has compressed it. That is refused only if the run must add to it.
                return;
            }
            long length = layout.Length - (layout.Records - kept) * layout.RecordSize;
            if (file.Length > length)
            {
                HistoryFile.WriteCount(file.SafeFileHandle, kept);
                file.SetLength(length);
            }
        });
    }
}
