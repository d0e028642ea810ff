namespace Gcm.Parallel;

/// <summary>The communicator of a run without MPI.</summary>
internal sealed class SoloCommunicator : ICommunicator
{
    public int Rank => 0;

    public int Size => 1;

    public void Exchange(
        ReadOnlySpan<float> toSouth,
        Span<float> fromSouth,
        ReadOnlySpan<float> toNorth,
        Span<float> fromNorth
    ) { }

    public void Send(int rank, ReadOnlySpan<byte> data) => throw NoSuchRank(rank);

    public void Receive(int rank, Span<byte> data) => throw NoSuchRank(rank);

    public void Abort(int status) { }

    public void Dispose() { }

    private static ArgumentOutOfRangeException NoSuchRank(int rank) =>
        new(nameof(rank), rank, "This run has one rank.");
}
