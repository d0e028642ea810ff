using static Gcm.Io.CfCoordinates;

namespace Gcm.Io;

/// <summary>What the files of one history stream hold.</summary>
/// <param name="Name">Starts each file's name: "monthly" gives monthly_YYYY.nc.</param>
/// <param name="Start">The run's first day, from whose midnight times are counted.</param>
internal sealed record HistoryLayout(
    string Name,
    Grid Grid,
    SigmaLevels Levels,
    Calendar Calendar,
    Date Start,
    IReadOnlyList<HistoryVariable> Variables
)
{
    /// <summary>CMIP's mark for a missing value.</summary>
    public const float FillValue = 1e20f;

    /// <summary>Pa, in the order in which fields on them are given.</summary>
    public IReadOnlyList<double> PressureLevels { get; init; } = [];

    /// <summary>The values of each variable that <see cref="HistoryVariable.IsFixed"/>, by name.</summary>
    public IReadOnlyDictionary<string, float[]> FixedFields { get; init; } = new Dictionary<string, float[]>();

    /// <summary>Whether a record is the state at the end of its interval, and not the mean over it.</summary>
    public bool Snapshots { get; init; }

    /// <summary>One cell that takes the place of the grid, in a stream of area means.</summary>
    public LatLonCells? Region { get; init; }

    /// <summary>The variables that each record holds, in the order in which they are stored.</summary>
    internal IEnumerable<HistoryVariable> Recorded => Variables.Where(variable => !variable.IsFixed);

    /// <summary>The number of values in one field of a variable.</summary>
    public int Length(HistoryVariable variable) =>
        (Region is null ? Grid.Columns : 1)
        * variable.Axis switch
        {
            VerticalAxis.Pressure => PressureLevels.Count,
            VerticalAxis.Model => Levels.Count,
            _ => 1,
        };

    /// <summary>Writes a file with no records. Time, its bounds and the recorded variables are defined last.</summary>
    internal void Define(NetCdfWriter file)
    {
        file.BeginCf($"gcm history: {Name} {(Snapshots ? "snapshots" : "means")}");
        file.AddGrid(Region ?? LatLonCells.Of(Grid));
        if (Variables.Any(variable => variable.Axis == VerticalAxis.Pressure))
        {
            file.AddPressureLevels(PressureLevels);
        }
        if (Variables.Any(variable => variable.Axis == VerticalAxis.Model))
        {
            file.AddModelLevels(Levels);
            if (Variables.Any(variable => variable.Name == SurfacePressure))
            {
                file.AddFormulaTerms();
            }
        }
        HistoryVariable[] fixedVariables = [.. Variables.Where(variable => variable.IsFixed)];
        foreach (var variable in fixedVariables)
        {
            Define(file, variable);
        }
        file.AddTime(Calendar, Start, withBounds: !Snapshots);
        foreach (var variable in Recorded)
        {
            Define(file, variable);
        }
        foreach (var variable in fixedVariables)
        {
            file.Write<float>(variable.Name, FixedFields[variable.Name]);
        }
    }

    private void Define(NetCdfWriter file, HistoryVariable variable)
    {
        string[] space = variable.Axis switch
        {
            VerticalAxis.Pressure => [PressureLevel, Latitude, Longitude],
            VerticalAxis.Model => [ModelLevel, Latitude, Longitude],
            _ => [Latitude, Longitude],
        };
        string methods = (Region is null ? "" : "area: mean ") + (Snapshots ? "time: point" : "time: mean");
        file.AddVariable<float>(
            variable.Name,
            variable.IsFixed ? space : [Time, .. space],
            ("standard_name", variable.StandardName),
            ("long_name", variable.LongName),
            ("units", variable.Units),
            ("cell_methods", variable.IsFixed ? "" : methods)
        );
        file.SetNumber(variable.Name, "_FillValue", FillValue);
    }
}
