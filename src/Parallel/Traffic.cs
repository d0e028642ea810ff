using System.Diagnostics;

namespace Gcm.Parallel;

/// <summary>What the halo exchanges of one rank have cost so far.</summary>
internal sealed class Traffic
{
    private long ticks;

    /// <summary>Each is one message to each neighbour.</summary>
    public long Exchanges { get; private set; }

    /// <summary>To one neighbour.</summary>
    public long Bytes { get; private set; }

    /// <summary>From sending until the neighbours' rows have come.</summary>
    public TimeSpan Waiting => Stopwatch.GetElapsedTime(0, ticks);

    public void Record(int bytes, long sentAt)
    {
        Exchanges++;
        Bytes += bytes;
        ticks += Stopwatch.GetTimestamp() - sentAt;
    }
}
