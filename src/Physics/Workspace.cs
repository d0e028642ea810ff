using System.Runtime.CompilerServices;

namespace Gcm.Physics;

/// <summary>The memory of <see cref="Columns"/> that does not outlast a step, and the places of the variables.</summary>
internal sealed class Workspace
{
    public readonly int Levels;
    public readonly Profile Temperature,
        Humidity,
        CloudWater,
        U,
        V,
        Pressure,
        Mass,
        Exner,
        Height;
    public readonly Profile InterfacePressure,
        InterfaceHeight,
        Transients,
        All;
    private readonly int[] offsets;

    /// <param name="declared">By the schemes, beyond the <see cref="Shared"/> variables.</param>
    public Workspace(int levels, IEnumerable<Variable> declared)
    {
        Variable[] variables = [.. Shared.All.Union(declared)];
        (Levels, Variables) = (levels, variables);
        offsets = new int[variables.Max(variable => variable.Id) + 1];
        Array.Fill(offsets, -1);
        int Place(bool transient)
        {
            int length = 0;
            foreach (Variable variable in variables.Where(variable => variable.IsTransient == transient))
            {
                offsets[variable.Id] = length;
                length += variable.LengthFor(levels);
            }
            return length;
        }
        KeptLength = Place(transient: false);
        int transients = Place(transient: true),
            used = 0;
        Profile all = All = new(transients + 11 * levels + 2);
        Profile Take(int length) => all.Slice((used += length) - length, length);
        Transients = Take(transients);
        (Temperature, Humidity, CloudWater, U, V) = (
            Take(levels),
            Take(levels),
            Take(levels),
            Take(levels),
            Take(levels)
        );
        (Pressure, Mass, Exner, Height) = (Take(levels), Take(levels), Take(levels), Take(levels));
        (InterfacePressure, InterfaceHeight) = (Take(levels + 1), Take(levels + 1));
    }

    public IReadOnlyList<Variable> Variables { get; }

    /// <summary>The vectors that the variables which are not transient need.</summary>
    public int KeptLength { get; }

    [MethodImpl(Inline)]
    public int OffsetOf(Variable variable) =>
        variable.Id < offsets.Length && offsets[variable.Id] >= 0 ? offsets[variable.Id] : throw Undeclared(variable);

    private static InvalidOperationException Undeclared(Variable variable) =>
        new($"No scheme declared the variable '{variable.Name}'.");
}
