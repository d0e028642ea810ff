using System.Globalization;

namespace Gcm.Parallel.Mpi;

/// <summary>The program that started this process as one of several, known by the variables that it sets.</summary>
/// <param name="Libraries">The MPI libraries that can serve it, likeliest first.</param>
/// <param name="Package">The Debian package that holds one of them.</param>
internal sealed record Launcher(string Name, int Rank, int Size, IReadOnlyList<string> Libraries, string Package)
{
    private static readonly string[] OpenMpi = ["libmpi.so.40", "libmpi.40.dylib"];

    /// <summary>A site's own build comes before Debian's, which alone is called libmpich.</summary>
    private static readonly string[] Mpich = ["libmpi.so.12", "libmpi_cray.so.12", "libmpich.so.12", "libmpi.12.dylib"];

    /// <summary>Null for a process that was started by itself.</summary>
    public static Launcher? Current { get; } = Detect(Environment.GetEnvironmentVariable);

    public static Launcher? Detect(Func<string, string?> environment)
    {
        int? Number(string variable) =>
            int.TryParse(environment(variable), CultureInfo.InvariantCulture, out int number) ? number : null;
        Launcher? From(string name, string rank, string size, string[] libraries, string package) =>
            (Number(rank), Number(size)) is (int r, int s) ? new(name, r, s, libraries, package) : null;

        // An mpiexec inside a Slurm job inherits Slurm's variables, so those come last. SLURM_NTASKS would not do:
        // a batch script has it without any srun.
        bool pmix = environment("PMIX_RANK") is not null;
        return From("Open MPI's mpiexec", "OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE", OpenMpi, "libopenmpi3")
            ?? From("a PMI launcher", "PMI_RANK", "PMI_SIZE", [.. Mpich, .. OpenMpi], "libmpich12")
            ?? From(
                "srun",
                "SLURM_PROCID",
                "SLURM_STEP_NUM_TASKS",
                pmix ? [.. OpenMpi, .. Mpich] : [.. Mpich, .. OpenMpi],
                pmix ? "libopenmpi3" : "libmpich12"
            );
    }
}
