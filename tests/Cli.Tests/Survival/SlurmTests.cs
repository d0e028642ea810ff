namespace Gcm.Cli.Tests.Survival;

/// <summary>Runs the batch script with stand-ins: srun runs its command, and sbatch runs the next job at once.</summary>
public sealed class SlurmTests() : Trial("held-suarez")
{
    [Fact]
    public void JobsThatRunOutOfTimeSubmitTheNextUntilTheRunIsDone()
    {
        // The limit has passed before the first day ends, so each job does one day.
        Outcome outcome = Submit(srun: """exec "$@" """, "--days=3", "--set=time.wall_limit=1e-9");
        outcome.AssertStatus(0);
        Assert.Equal(["--dependency=afterany:1", "--dependency=afterany:2"], Submissions());
        Assert.Equal(2, outcome.Output.Split("Stopped before the end by time.wall_limit").Length - 1);
        AssertSameAsUnbroken(3, "my run");
    }

    [Theory]
    [InlineData("SIGUSR1", 0, 1)]
    [InlineData("SIGUSR1", 1, 0)]
    [InlineData("SIGTERM", 0, 0)]
    [InlineData("", 0, 0)]
    public void AFailedOrCancelledJobSubmitsNoOther(string cause, int status, int submissions)
    {
        Directory.CreateDirectory(Here.PathOf("my run"));
        Submit($"""[ $SLURM_JOB_ID = 1 ] && echo {cause} >"my run/stop.txt" || rm "my run/stop.txt"; exit {status}""")
            .AssertStatus(status);
        Assert.Equal(submissions, Submissions().Length);
    }

    private string[] Submissions() => File.ReadAllLines(Here.PathOf("submissions"));

    private Outcome Submit(string srun, params string[] flags)
    {
        Here.WriteScript("srun", srun);
        Here.WriteScript(
            "sbatch",
            """echo "$1" >>submissions; shift; SLURM_JOB_ID=$((SLURM_JOB_ID + 1)) exec bash "$@" """
        );
        Here.WriteScript("gcm", """exec dotnet "$PROGRAM" "$@" """);
        File.WriteAllText(Here.PathOf("submissions"), "");
        Launch job = Here.Gcm with
        {
            // The script takes the place of "dotnet gcm.dll".
            Wrapper = ["sh", "-c", """shift 2; exec bash "$0" "$@" """, Checkout.PathOf("runs/slurm.sh")],
            Variables = new()
            {
                ["PATH"] = $"{Here.PathOf("")}:{Environment.GetEnvironmentVariable("PATH")}",
                ["PROGRAM"] = Here.Gcm.Assembly,
                ["GCM"] = "./gcm",
                ["SLURM_JOB_ID"] = "1",
            },
        };
        return job.Run(["my run", "run", .. Arguments, .. flags]);
    }
}
