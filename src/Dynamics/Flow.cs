using Gcm.Parallel;

namespace Gcm.Dynamics;

/// <summary>The dry state of one band: what the Runge-Kutta stages advance.</summary>
internal sealed class Flow
{
    public Flow(Band band, int levels)
    {
        (Depth, LogDepth) = (band.NewField(1), band.NewField(1));
        (U, V, Temperature) = (band.NewField(levels), band.NewField(levels), band.NewField(levels));
    }

    /// <summary>Surface pressure less the pressure at the top, Pa.</summary>
    public Field Depth { get; }

    /// <summary>Eastward wind on the cells' west faces, m/s.</summary>
    public Field U { get; }

    /// <summary>Northward wind on the cells' south faces, m/s.</summary>
    public Field V { get; }

    /// <summary>K.</summary>
    public Field Temperature { get; }

    /// <summary>The logarithm of the depth over the reference pressure, which keeps it small and so precise.</summary>
    public Field LogDepth { get; }

    public (Field, OverThePole)[] Fields =>
        [
            (Depth, OverThePole.Scalar),
            (LogDepth, OverThePole.Scalar),
            (U, OverThePole.Eastward),
            (V, OverThePole.Northward),
            (Temperature, OverThePole.Scalar),
        ];

    /// <summary>Renews the margins of a row that has changed, and what derives from it.</summary>
    public void Complete(int row)
    {
        Depth.Wrap(row);
        U.Wrap(row);
        V.Wrap(row);
        Temperature.Wrap(row);
        Strip depth = Depth[row],
            logDepth = LogDepth[row];
        for (int i = 0; i < Depth.Stride; i += Lanes)
        {
            logDepth[i] = Log(depth[i] * (1 / ReferencePressure));
        }
    }
}
