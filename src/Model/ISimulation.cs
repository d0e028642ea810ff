using Gcm.Model.Column;
using Gcm.Model.Configuration;
using Gcm.Parallel;
using Serilog;

namespace Gcm.Model;

/// <summary>A run of the globe or of one column. Every rank builds one and makes the same calls.</summary>
internal interface ISimulation : IDisposable
{
    /// <summary>What looks wrong in the input files. <see cref="Run"/> logs it too.</summary>
    IReadOnlyList<string> Warnings => [];

    /// <summary>What had to be assumed about the input files. <see cref="Run"/> logs it too.</summary>
    IReadOnlyList<string> Notes => [];

    /// <summary>Reads the input files and builds what the config describes. It touches no output.</summary>
    static ISimulation Create(RunConfig config, ICommunicator communicator, int threads, bool resuming = false) =>
        config.Column is null
            ? new Simulation(config, communicator, threads, resuming)
            : new ColumnSimulation(config, isRoot: communicator.Rank == 0);

    /// <summary>Returns whether the run has reached its end.</summary>
    /// <param name="resume">Whether to carry on from the folder's checkpoint, if it has one.</param>
    /// <param name="progress">Is called once a simulated day.</param>
    /// <param name="mustStop">Is asked after each day but the last. If it says so on any rank, all stop there.</param>
    bool Run(RunFolder folder, bool resume, ILogger log, Action<RunProgress> progress, Func<bool>? mustStop = null);
}
