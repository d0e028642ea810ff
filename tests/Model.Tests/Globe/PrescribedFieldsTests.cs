using System.Runtime.CompilerServices;
using Gcm.Io;
using Gcm.Parallel;

namespace Gcm.Model.Tests;

public sealed class PrescribedFieldsTests
{
    [Fact]
    public void NoGlobalRecordIsKept()
    {
        (PrescribedFields fields, WeakReference[] records) = Build();
        GC.Collect();
        Assert.All(records, record => Assert.False(record.IsAlive));
        GC.KeepAlive(fields);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (PrescribedFields, WeakReference[]) Build()
    {
        Grid grid = new(16, 9);
        var surface = BoundaryData.Earth(grid);
        var ozone = FieldSeries.Constant(new float[3 * grid.Columns]);
        FieldSeries[] series = [surface.SeaTemperature, surface.SeaIce, ozone];
        return (
            new(new(grid, new SoloCommunicator()), surface, ozone),
            [.. series.SelectMany(one => one.Records).Select(record => new WeakReference(record))]
        );
    }
}
