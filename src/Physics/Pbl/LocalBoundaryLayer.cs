namespace Gcm.Physics.Pbl;

/// <summary>The options of <see cref="LocalBoundaryLayer"/>.</summary>
internal sealed record LocalBoundaryLayerOptions : BoundaryLayerOptions;

/// <summary>Mixing by the local shear and stability alone. The mixed layer's depth is only diagnosed.</summary>
[Scheme("local", SchemeKind.BoundaryLayer, "Diffusion by the local Richardson number")]
internal sealed class LocalBoundaryLayer(LocalBoundaryLayerOptions options, SchemeSetup setup) : IScheme
{
    private readonly Turbulence turbulence = new(options, setup);

    public IReadOnlyList<Variable> Variables => Turbulence.Variables;

    public void Initialize(Columns columns) => turbulence.FindMixedLayer(columns);

    public void Apply(ReadOnlySpan<Columns> block, StepTime time)
    {
        foreach (Columns columns in block)
        {
            turbulence.FindMixedLayer(columns);
            turbulence.SetLocalExchange(columns);
            turbulence.Mix(columns);
        }
    }
}
