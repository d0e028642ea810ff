using Gcm.Parallel;

namespace Gcm.Model;

/// <summary>
/// Sums the diagnostics over one day, in single precision and in the physics' own layout. Longer means add up the days
/// in double precision, so nothing here outlasts a day or needs a checkpoint.
/// </summary>
internal sealed class Sampler
{
    private const int FewestSamplesPerDay = 4;

    private readonly Pack[] packs;
    private readonly Clock clock;
    private readonly Team team;
    private readonly Action<Share> addMeans,
        clear;
    private double[][] target = [];
    private readonly bool snapshot;
    private readonly int stepsBetweenSamples;
    private readonly int[] offsets;
    private readonly Profile[] sums;

    /// <param name="snapshot">Takes one sample, at the end of the day.</param>
    public Sampler(IReadOnlyList<Diagnostic> diagnostics, Globe globe, bool snapshot = false)
    {
        (Diagnostics, packs, clock, team) = ([.. diagnostics], globe.Physics.Packs, globe.Clock, globe.Team);
        (addMeans, clear) = (AddMeans, Clear);
        this.snapshot = snapshot;
        stepsBetweenSamples = snapshot
            ? clock.StepsPerDay
            : Enumerable
                .Range(1, clock.StepsPerDay / FewestSamplesPerDay)
                .Last(steps => clock.StepsPerDay % steps == 0);
        offsets =
        [
            .. Enumerable
                .Range(0, diagnostics.Count + 1)
                .Select(d => diagnostics.Take(d).Sum(diagnostic => diagnostic.Length)),
        ];
        sums = [.. packs.Select(_ => new Profile(offsets[^1]))];
    }

    public Diagnostic[] Diagnostics { get; }

    public void Clear() => team.Run(0, packs.Length, clear);

    /// <param name="means">For each diagnostic, [level][column].</param>
    public void AddMeansTo(double[][] means)
    {
        target = means;
        team.Run(0, packs.Length, addMeans);
    }

    public int SamplesPerDay(int diagnostic) =>
        clock.StepsPerDay / (Diagnostics[diagnostic].EveryStep && !snapshot ? 1 : stepsBetweenSamples);

    /// <param name="column">Of the band.</param>
    public float SumAt(int diagnostic, int level, int column) =>
        SumsOf(packs[column / Lanes], diagnostic)[level, column % Lanes];

    /// <summary>To be called on each pack after each step, while its air is loaded.</summary>
    public void Observe(Pack pack)
    {
        bool everything = (clock.StepOfDay + 1) % stepsBetweenSamples == 0;
        Profile all = sums[pack.Index];
        for (int d = 0; d < Diagnostics.Length; d++)
        {
            if (everything || (Diagnostics[d].EveryStep && !snapshot))
            {
                Profile own = all.Slice(offsets[d], Diagnostics[d].Length);
                sums[Math.Min(pack.Index + 1, sums.Length - 1)].Slice(offsets[d], own.Length).Prefetch();
                Diagnostics[d].Add(pack.Columns, own);
            }
        }
    }

    private void AddMeans(Share share)
    {
        for (int d = 0; d < Diagnostics.Length; d++)
        {
            double weight = 1.0 / SamplesPerDay(d);
            foreach (Pack pack in packs.AsSpan(share.First..share.End))
            {
                pack.Add(SumsOf(pack, d), weight, target[d]);
            }
        }
    }

    private void Clear(Share share)
    {
        foreach (Profile profile in sums.AsSpan(share.First..share.End))
        {
            profile.Clear();
        }
    }

    private Profile SumsOf(Pack pack, int diagnostic) =>
        sums[pack.Index].Slice(offsets[diagnostic], Diagnostics[diagnostic].Length);
}
