using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Gcm.Core;

/// <summary>
/// An aligned array of vectors: one quantity at each level, for one column in each lane. Copies share their storage.
/// Indices are checked in Debug builds only.
/// </summary>
public readonly unsafe struct Profile
{
    private readonly float[] owner;
    private readonly Floats* first;

    public Profile(int length)
    {
        first = (Floats*)AlignedMemory.Allocate(length * Lanes, out owner);
        Length = length;
    }

    private Profile(float[] owner, Floats* first, int length)
    {
        this.owner = owner;
        this.first = first;
        Length = length;
    }

    public int Length { get; }

    /// <summary>Every value, as [level][lane].</summary>
    public Span<float> Values => new(first, Length * Lanes);

    public ref Floats this[int level]
    {
        [MethodImpl(Inline)]
        get
        {
            Debug.Assert((uint)level < (uint)Length, "The level lies outside the profile.");
            return ref first[level];
        }
    }

    public ref float this[int level, int lane]
    {
        [MethodImpl(Inline)]
        get
        {
            Debug.Assert((uint)level < (uint)Length && (uint)lane < (uint)Lanes, "The index lies outside the profile.");
            return ref ((float*)(first + level))[lane];
        }
    }

    /// <summary>A view of some of the levels.</summary>
    [MethodImpl(Inline)]
    public Profile Slice(int start, int length)
    {
        Debug.Assert(start >= 0 && start + length <= Length, "The slice lies outside the profile.");
        return new(owner, first + start, length);
    }

    /// <summary>Starts to bring the values into the cache.</summary>
    internal void Prefetch() => AlignedMemory.Prefetch((float*)first, Length * Lanes);

    public void Clear() => Values.Clear();

    public void CopyTo(Profile destination) => Values.CopyTo(destination.Values);
}
