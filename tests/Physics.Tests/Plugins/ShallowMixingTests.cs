namespace Gcm.Physics.Tests.Plugins;

/// <summary>Moves the lowest layer's vapour beyond 10 g/kg to the layer above.</summary>
[Scheme("shallow-mixing", SchemeKind.Convection, "Lifts vapour, and never rains")]
public sealed class ShallowMixing(SchemeSetup setup) : ColumnScheme(setup)
{
    protected override void Step(Column column, StepTime time)
    {
        const double Kept = 0.01;
        const double Time = 21_600;
        int k = column.Levels - 1;
        double lost = Math.Max(column.Humidity[k] - Kept, 0) * (1 - Math.Exp(-StepSeconds / Time));
        column.Humidity[k] -= lost;
        column.Humidity[k - 1] += lost * column.Mass[k] / column.Mass[k - 1];
    }
}

/// <summary>The contract, for a scalar plug-in that acts without raining.</summary>
public sealed class ShallowMixingTests() : ConvectionContract(typeof(ShallowMixing))
{
    protected override bool Rains => false;
}
