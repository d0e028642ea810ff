using System.Runtime.InteropServices;

namespace Gcm.Parallel.Mpi;

/// <summary>Joins the ranks that a launcher has started. A process that is alone loads no MPI.</summary>
internal static partial class Communicator
{
    /// <summary>Names the MPI library to load, where the usual names do not find the launcher's own.</summary>
    private const string LibraryVariable = "GCM_MPI_LIBRARY";

    /// <summary>
    /// Call it once in a process. Disposing the result waits for every rank, so a rank that fails must not do so
    /// unless <see cref="AllFail"/> is true; it aborts instead.
    /// </summary>
    public static ICommunicator Open()
    {
        if (Launcher.Current is not { Size: > 1 } launcher)
        {
            return new SoloCommunicator();
        }
        // UCX would take over SIGSEGV, which .NET needs for its exceptions.
        SetDefault("UCX_ERROR_SIGNALS", "");
        // Open MPI sends only 4 kB through shared memory without a handshake, and a halo is larger.
        SetDefault("OMPI_MCA_btl_vader_eager_limit", "65536");
        SetDefault("OMPI_MCA_btl_vader_max_send_size", "65536");

        (string name, nint library) = Load(launcher);
        IMpiLibrary mpi = OpenMpiLibrary.Is(library) ? new OpenMpiLibrary(library) : new MpichLibrary(library);
        (int rank, int size) = mpi.Start();
        if (size != launcher.Size)
        {
            mpi.Stop();
            throw new InputException(
                $"{launcher.Name} started {launcher.Size} ranks, but {name} sees {size}; "
                    + $"set {LibraryVariable} to the MPI library that belongs to the launcher"
            );
        }
        return new MpiCommunicator(mpi, rank, size);
    }

    /// <summary>
    /// For a rank that has failed: waits a while to learn whether all the others have too. If so, one can speak for all
    /// and they can end in good order.
    /// </summary>
    public static bool AllFail(this ICommunicator communicator, TimeSpan patience) =>
        communicator is MpiCommunicator ranks ? ranks.AllFail(patience) : communicator.Size == 1;

    private static (string Name, nint Library) Load(Launcher launcher)
    {
        IReadOnlyList<string> names = Environment.GetEnvironmentVariable(LibraryVariable) is { Length: > 0 } chosen
            ? [chosen]
            : launcher.Libraries;
        foreach (string name in names)
        {
            if (
                NativeLibrary.TryLoad(name, out nint library)
                && NativeLibrary.TryGetExport(library, "MPI_Init_thread", out _)
            )
            {
                return (name, library);
            }
        }
        throw new InputException(
            $"started by {launcher.Name}, but found no MPI library as {string.Join(", ", names)}; load its module, "
                + $"set {LibraryVariable} to its path, or run: apt-get install {launcher.Package}"
        );
    }

    /// <summary>Native code does not see what .NET's own call sets.</summary>
    private static void SetDefault(string variable, string value) => _ = SetEnvironment(variable, value, overwrite: 0);

    [LibraryImport("libc", EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetEnvironment(string name, string value, int overwrite);
}
