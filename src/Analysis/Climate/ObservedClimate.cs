using Gcm.Io;

namespace Gcm.Analysis;

/// <summary>The variables of one file that the model can be compared with.</summary>
internal sealed class ObservedClimate : IClimate
{
    private readonly Dictionary<string, ObservedField> fields = [];

    public ObservedClimate(string path)
    {
        using NetCdfReader file = new(path);
        Name = Path.GetFileNameWithoutExtension(path);
        Description = $"{file.Attributes.Text("title")?.TrimEnd('.')}. {file.Attributes.Text("credit")}"
            .TrimStart('.')
            .Trim();
        foreach (ObservedVariable kind in ObservedVariable.All)
        {
            if (kind.Find(file) is { } variable)
            {
                fields[kind.Name] = new(file, variable, kind);
            }
        }
        if (fields.Count == 0)
        {
            throw file.Fault(
                $"it has none of {string.Join(", ", ObservedVariable.All.Select(kind => kind.Name))}, by name or standard name; "
                    + $"there are {string.Join(", ", file.Variables.Select(variable => variable.Name))}"
            );
        }
    }

    public string Name { get; }

    public string Description { get; }

    public IEnumerable<string> Variables => fields.Keys;

    public Gridded? Mean(Measure measure, Period period) =>
        measure.From(variable => fields.GetValueOrDefault(variable)?.Mean(period));
}
