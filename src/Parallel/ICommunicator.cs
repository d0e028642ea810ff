namespace Gcm.Parallel;

/// <summary>Messages between the ranks of a run. Only one thread of a rank calls it, and no call allocates.</summary>
internal interface ICommunicator : IDisposable
{
    int Rank { get; }

    int Size { get; }

    /// <summary>Swaps data with ranks Rank - 1 (south) and Rank + 1 (north). A side with no such rank is ignored.</summary>
    void Exchange(
        ReadOnlySpan<float> toSouth,
        Span<float> fromSouth,
        ReadOnlySpan<float> toNorth,
        Span<float> fromNorth
    );

    void Send(int rank, ReadOnlySpan<byte> data);

    void Receive(int rank, Span<byte> data);

    /// <summary>Ends every rank with this exit status. A lone rank has none to end, and returns.</summary>
    void Abort(int status);
}
