namespace Gcm.Physics.Tests;

internal static class ColumnBits
{
    /// <summary>Everything that a lane holds.</summary>
    public static int[] Bits(this Columns columns, int lane) =>
        [
            .. from profile in (Profile[])[columns.Air, columns.Storage]
            from k in Enumerable.Range(0, profile.Length)
            select BitConverter.SingleToInt32Bits(profile[k, lane]),
        ];
}
