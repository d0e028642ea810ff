using System.Text;

namespace Gcm.Io;

/// <summary>Gives every failed write one form: an <see cref="IOException"/> with the file and the cause.</summary>
internal static class Writing
{
    /// <summary>Ends the name of a file that is not whole yet.</summary>
    public const string Draft = ".tmp";

    /// <summary>Replaces a text file. Whatever happens, it is either the old one or the whole new one.</summary>
    public static void Text(string path, string text) => To(path, () =>
        {
            try
            {
                using (FileStream file = File.Create(path + Draft))
                {
                    file.Write(Encoding.UTF8.GetBytes(text));
                    file.Flush(flushToDisk: true);
                }
                File.Move(path + Draft, path, overwrite: true);
            }
            finally
            {
                File.Delete(path + Draft);
            }
        });

    internal static IOException Fault(string path, string cause, Exception? inner = null) =>
        new($"{path}: cannot be written: {cause}", inner);

    public static void To(string path, Action write)
    {
        try
        {
            write();
        }
        // The runtime reports a limit on the size of files as an argument out of range.
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            throw Fault(path, e is ArgumentOutOfRangeException ? "File too large; see ulimit -f" : e.Message, e);
        }
    }
}
