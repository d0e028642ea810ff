using System.Runtime.CompilerServices;

namespace Gcm.Physics.Cumulus.ArakawaSchubert.Solvers;

/// <summary>
/// Principal pivoting: go through the types in turn, switch on one whose K x + c is positive and switch off one whose
/// mass is negative, until none is left. All lanes pivot at the same place, which makes a step cheap. The few lanes
/// that do not settle go to <see cref="LemkeSolver"/>.
/// </summary>
/// <remarks>
/// Row i of the tableau gives x(i) if the type is on and otherwise its slack -(K x + c), in terms of their opposites.
/// </remarks>
internal sealed class PivotingSolver(int capacity) : IMassFluxSolver
{
    private const int MaxSweeps = 8;

    /// <summary>By rows: an element for each type, and then the row's value.</summary>
    private readonly Profile tableau = new(capacity * (capacity + 1));
    private readonly AlignedArray<Mask> active = new(capacity);
    private readonly Profile pivotRow = new(capacity + 1);
    private readonly Profile masses = new(capacity);
    private readonly LemkeSolver lemke = new(capacity);

    public Mask Solve(MassFluxEquation equation, Mask lanes)
    {
        int n = equation.Count;
        Start(equation);
        bool changed = true;
        for (int sweep = 0; changed && sweep < MaxSweeps; sweep++)
        {
            changed = false;
            for (int p = 0; p < n; p++)
            {
                Profile row = Row(p, n);
                Mask wrong = lanes & (row[n] < 0) & (row[p] > MassFluxEquation.LeastPivot);
                if (Any(wrong))
                {
                    Pivot(p, n, wrong);
                    changed = true;
                }
            }
        }

        Mask settled = lanes;
        for (int i = 0; i < n; i++)
        {
            Floats value = Row(i, n)[n];
            settled &= value >= 0;
            masses[i] = Where(active[i] & (value > 0), value);
        }
        Mask solved = equation.Accept(masses, settled);
        return Any(lanes & ~solved) ? solved | lemke.Solve(equation, lanes & ~solved) : solved;
    }

    [MethodImpl(Inline)]
    private Profile Row(int i, int n) => tableau.Slice(i * (n + 1), n + 1);

    private void Start(MassFluxEquation equation)
    {
        int n = equation.Count;
        for (int i = 0; i < n; i++)
        {
            Profile row = Row(i, n);
            Floats scale = 1 / equation.Kernel(i, i);
            for (int j = 0; j < n; j++)
            {
                row[j] = equation.Kernel(i, j) * scale;
            }
            row[n] = equation.Forcing[i] * scale;
            active[i] = Mask.Zero;
        }
    }

    private void Pivot(int p, int n, Mask lanes)
    {
        Profile source = Row(p, n);
        Profile factors = pivotRow;
        Floats inverse = Where(lanes, 1 / Select(lanes, source[p], 1));
        Floats diagonal = Select(lanes, inverse, source[p]);
        for (int c = 0; c <= n; c++)
        {
            factors[c] = -source[c] * inverse;
            source[c] = Select(lanes, factors[c], source[c]);
        }
        source[p] = diagonal;
        active[p] ^= lanes;

        for (int r = 0; r < n; r++)
        {
            if (r == p)
            {
                continue;
            }
            Profile row = Row(r, n);
            Floats weight = row[p];
            for (int c = 0; c <= n; c++)
            {
                row[c] = Fma(weight, factors[c], row[c]);
            }
            row[p] = Select(lanes, weight * inverse, weight);
        }
    }
}
