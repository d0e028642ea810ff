using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Gcm.Physics;

/// <summary>
/// A <see cref="Profile"/> of structs that consist of vectors. A kernel that reads many quantities at each level then
/// needs one address for all of them.
/// </summary>
internal readonly struct AlignedArray<T>
    where T : unmanaged
{
    private readonly Profile storage;

    public AlignedArray(int length) => storage = new(length * Width);

    private AlignedArray(Profile storage) => this.storage = storage;

    public Span<T> Span => MemoryMarshal.Cast<float, T>(storage.Values);

    private static int Width => Unsafe.SizeOf<T>() / Unsafe.SizeOf<Floats>();

    public ref T this[int index]
    {
        [MethodImpl(Inline)]
        get
        {
            Debug.Assert((uint)(index * Width) < (uint)storage.Length, "The index lies outside the array.");
            return ref Unsafe.Add(ref Unsafe.As<Floats, T>(ref storage[0]), index);
        }
    }

    [MethodImpl(Inline)]
    public AlignedArray<T> Slice(int start, int length) => new(storage.Slice(start * Width, length * Width));

    public void Clear() => storage.Clear();
}
