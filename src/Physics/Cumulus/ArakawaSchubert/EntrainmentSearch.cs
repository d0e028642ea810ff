using System.Runtime.CompilerServices;

namespace Gcm.Physics.Cumulus.ArakawaSchubert;

/// <summary>
/// Finds for each layer the entrainment rate that makes a plume neutrally buoyant at its middle (Tokioka et al. 1984,
/// 7.5.5). Each lane stops by itself.
/// </summary>
internal sealed class EntrainmentSearch(CloudEnvironment environment)
{
    private const int MaxSteps = 15;

    /// <summary>
    /// A step is the last if it starts within this many J/kg of neutral and changes the mass flux by less than
    /// <see cref="LastGrowth"/>. What then remains is half their product: less than the report's 1 J/kg.
    /// </summary>
    private const float LastResidual = 30;

    private const float LastGrowth = 0.03f;

    /// <summary>The most e-foldings of the mass flux. Beyond, the plume has forgotten its source.</summary>
    private const float MaxDilution = 10;

    private readonly AlignedArray<Root> roots = new(environment.Levels);

    /// <summary>The highest layer that an undiluted plume reaches with buoyancy in some lane.</summary>
    public int Deepest { get; private set; }

    /// <summary>The lanes in which a cloud can end in the layer.</summary>
    public Mask Found(int top) => roots[top].Found;

    /// <summary>Lambda, in m-1, where it is found, and zero elsewhere.</summary>
    public Floats Rate(int top) => Where(roots[top].Found, roots[top].Lambda);

    /// <summary>Returns whether any lane has a cloud type.</summary>
    public bool Run(Columns columns)
    {
        StartUndiluted(columns);
        int lowestBase = environment.Subcloud.LowestBase;

        // The types take their steps in turn, so that the processor can overlap their long chains of dependence.
        bool searching = true;
        for (int step = 1; searching && step < MaxSteps; step++)
        {
            searching = false;
            for (int top = Deepest; top < lowestBase; top++)
            {
                if (Any(roots[top].Searching))
                {
                    searching = true;
                    Iterate(top, lowestBase);
                }
            }
        }
        while (Deepest < lowestBase && !Any(roots[Deepest].Found))
        {
            Deepest++;
        }
        return Deepest < lowestBase;
    }

    /// <summary>The first step, from lambda = 0, for which one ascent serves every type.</summary>
    private void StartUndiluted(Columns columns)
    {
        SubcloudLayer subcloud = environment.Subcloud;
        Plume plume = environment.Source;
        Plume derivative = default;
        Deepest = subcloud.LowestBase;
        for (int k = subcloud.LowestBase - 1; k >= environment.Highest; k--)
        {
            ref EnvironmentLayer layer = ref environment.Layers[k];
            Plume end = plume;
            Plume endDerivative = derivative;
            Plume.Rise(ref end, ref endDerivative, layer.ToMiddle, Floats.Zero);
            Plume.Rise(ref plume, ref derivative, layer.Through, Floats.Zero);

            ref Root root = ref roots[k];
            Mask allowed = ~subcloud.Holds(k) & (columns.Pressure[k] >= CloudEnvironment.Ceiling);
            root.Searching = allowed & (layer.Air.Buoyancy(end) > 0);
            root.Found = Mask.Zero;
            if (Any(root.Searching))
            {
                Deepest = k;
                root.Lambda = Floats.Zero;
                root.Limit = MaxDilution / Select(allowed, endDerivative.Mass, 1);
                Step(ref root, layer.Air, end, endDerivative);
            }
        }
    }

    private void Iterate(int top, int lowestBase)
    {
        AlignedArray<EnvironmentLayer> layers = environment.Layers;
        ref Root root = ref roots[top];
        Floats lambda = root.Lambda;
        Plume plume = environment.Source;
        Plume derivative = default;
        for (int k = lowestBase - 1; k > top; k--)
        {
            Plume.Rise(ref plume, ref derivative, layers[k].Through, lambda);
        }
        Plume.Rise(ref plume, ref derivative, layers[top].ToMiddle, lambda);
        Step(ref root, layers[top].Air, plume, derivative);
    }

    /// <summary>
    /// Newton's step on F / eta^p, with F the buoyancy flux at the top. F is nearly linear in eta, which is nearly
    /// exponential in lambda, so p = 1/2 makes this Halley's method. While F still grows, p = 1 finds the way on.
    /// </summary>
    [MethodImpl(Inline)]
    private static void Step(ref Root root, in AmbientAir air, in Plume plume, in Plume derivative)
    {
        Floats f = air.Buoyancy(plume);
        Floats fSlope = air.Buoyancy(derivative);
        Floats power = Where(f > 0, Select(fSlope < 0, 0.5f, 1));
        Floats descent = power * f * derivative.Mass - fSlope * plume.Mass;
        Mask searching = root.Searching & (descent > 0);
        Floats change = f * plume.Mass / Select(searching, descent, 1);
        Floats next = Max(root.Lambda + change, 0.5f * root.Lambda);

        // A step past the limit stops there, and a second one ends the search.
        searching &= (next < root.Limit) | (root.Lambda < root.Limit);
        Mask last =
            (Abs(f) <= LastResidual * air.Beta * plume.Mass)
            & (Abs(change) * derivative.Mass <= LastGrowth * plume.Mass);
        root.Lambda = Select(searching, Min(next, root.Limit), root.Lambda);
        root.Found |= searching & last & (next < root.Limit);
        root.Searching = searching & ~last;
    }

    private struct Root
    {
        public Floats Lambda;
        public Floats Limit;
        public Mask Searching;
        public Mask Found;
    }
}
