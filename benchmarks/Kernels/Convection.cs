using BenchmarkDotNet.Attributes;
using Gcm.Physics;
using Gcm.Physics.Testing;

namespace Gcm.Benchmarks;

/// <summary>One call of each convection scheme on a vector of rainy tropical columns, which start afresh each time.</summary>
[MemoryDiagnoser]
public class Convection
{
    private const float Step = 3600;
    private const double SpinUpHours = 48;

    private IScheme scheme = null!;
    private Columns start = null!;
    private Columns air = null!;

    public static IEnumerable<string> Names =>
        SchemeRegistry.BuiltIn.OfKind(SchemeKind.Convection).Select(entry => entry.Name);

    /// <summary>"none" gives the cost of starting afresh.</summary>
    [ParamsSource(nameof(Names))]
    public string Scheme { get; set; } = "";

    [GlobalSetup]
    public void SpinUp()
    {
        SchemeEntry entry = SchemeRegistry.BuiltIn.Find(SchemeKind.Convection, Scheme)!;
        scheme = entry.WithDefaults().Create(new(ForcedTropics.Levels, Step));
        ForcedTropics tropics = new(scheme, Step);
        tropics.Initialize();
        tropics.Run(SpinUpHours);
        (start, air) = (tropics.Air, new(ForcedTropics.Levels, tropics.Air.Variables));
        ForcedTropics.Force(start, Step);
    }

    [Benchmark]
    public void Apply()
    {
        start.CopyTo(air);
        scheme.Apply([air], default);
    }
}
