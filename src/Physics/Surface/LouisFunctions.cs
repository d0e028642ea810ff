using System.Runtime.CompilerServices;

namespace Gcm.Physics.Surface;

/// <summary>
/// Turbulent exchange of momentum and heat over its neutral value, as a function of the Richardson number
/// (Louis, Tiedtke and Geleyn 1982).
/// </summary>
internal static class LouisFunctions
{
    private const float B = 5;
    private const float C = 5;
    private const float D = 5;

    [MethodImpl(Inline)]
    public static (Floats Momentum, Floats Heat) Stable(Floats richardson)
    {
        Floats root = Sqrt(1 + D * richardson);
        return (root / (root + 2 * B * richardson), 1 / (1 + 3 * B * richardson * root));
    }

    /// <param name="convectiveScale">The neutral drag coefficient times the root of height over roughness.</param>
    [MethodImpl(Inline)]
    public static (Floats Momentum, Floats Heat) AtSurface(Floats richardson, Floats convectiveScale)
    {
        (Floats momentum, Floats heat) = Stable(Max(richardson, 0));
        Floats instability = Max(-richardson, 0);
        Floats convection = B * instability / (1 + 3 * B * C * convectiveScale * Sqrt(instability));
        return (momentum + 2 * convection, heat + 3 * convection);
    }
}
