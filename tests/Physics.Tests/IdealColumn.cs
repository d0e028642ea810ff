namespace Gcm.Physics.Tests;

/// <summary>One column, the same in every lane, under a driver of the given schemes.</summary>
internal sealed class IdealColumn
{
    private readonly PhysicsDriver driver;
    private readonly float step;
    private long steps;

    /// <summary>Starts with calm, dry air at 1000 hPa.</summary>
    /// <param name="staticTemperature">T + g z / cp as a function of height, which is uniform in neutral air.</param>
    /// <param name="schemes">Names or options records.</param>
    public IdealColumn(SigmaLevels levels, float step, Func<float, float> staticTemperature, params object[] schemes)
    {
        const int HeightIterations = 12;
        this.step = step;
        driver = new(schemes.Select(Choose), new(levels.Count, step));
        Air = new(levels.Count, driver.Variables);
        Air.SetPressure(levels, new(Constants.ReferencePressure));
        for (int i = 0; i < HeightIterations; i++)
        {
            Set(Air.Temperature, k => staticTemperature(Height(k)) - Constants.Gravity / Constants.Cp * Height(k));
            Air.UpdateHeights();
        }
    }

    public Columns Air { get; }

    public int Lowest => Air.Levels - 1;

    public IEnumerable<int> Layers => Enumerable.Range(0, Air.Levels);

    public ColumnTotals Totals => ColumnTotals.Of(Air, 0);

    public double Seconds => steps * (double)step;

    public float this[Variable variable]
    {
        get => Air[variable][0];
        set => Air[variable] = new(value);
    }

    /// <summary>Layers of equal mass below a top pressure.</summary>
    public static SigmaLevels EvenLevels(int count, double top) =>
        new(Enumerable.Range(0, count + 1).Select(k => (double)k / count), top);

    public float Height(int k) => Air.Height[k, 0];

    public float Saturation(int k) => Thermodynamics.SaturateOverWater(Air.Temperature[k], Air.Pressure[k]).Humidity[0];

    public void Set(Profile profile, Func<int, float> valueInLayer)
    {
        foreach (int k in Layers)
        {
            profile[k] = new(valueInLayer(k));
        }
    }

    public void Initialize() => driver.Initialize(Air);

    public void Step() => driver.Step([Air], new(steps++, TimeOfDay: 0, TimeOfYear: 0));

    public void Run(double seconds)
    {
        for (double end = Seconds + seconds; Seconds < end; )
        {
            Step();
        }
    }

    private static SchemeChoice Choose(object scheme) =>
        scheme is string name
            ? SchemeRegistry.BuiltIn.Entries.Single(entry => entry.Name == name).WithDefaults()
            : new(SchemeRegistry.BuiltIn.Entries.Single(entry => entry.OptionsType == scheme.GetType()), scheme);
}
