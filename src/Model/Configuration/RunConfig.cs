using System.Reflection;
using Gcm.Dynamics;
using Gcm.Physics;

namespace Gcm.Model.Configuration;

/// <summary>A key in which two configs differ, with both values as TOML spells them.</summary>
internal sealed record ConfigDifference(string Key, string Value, string OtherValue);

/// <summary>Everything that decides a run. Each property is a table of the config, named in snake_case.</summary>
internal sealed record RunConfig
{
    public const string PluginsKey = "plugins";

    /// <summary>The full paths of the assemblies of outside schemes. This is the one key that stands in no table.</summary>
    public IReadOnlyList<string> Plugins { get; init; } = [];

    public GridOptions Grid { get; init; } = new();

    public TimeOptions Time { get; init; } = new();

    public DynamicsOptions Dynamics { get; init; } = new();

    public InitialOptions Initial { get; init; } = new();

    public BoundaryOptions Boundary { get; init; } = new();

    public OutputOptions Output { get; init; } = new();

    /// <summary>Null for a run of the globe.</summary>
    public ColumnOptions? Column { get; init; }

    /// <summary>Null but for a column in that mode.</summary>
    public SemiPrognosticOptions? SemiPrognostic { get; init; }

    public PhysicsOptions Physics { get; init; } = PhysicsOptions.None;

    /// <summary>What gcm compare runs, in the order of the file. They are no part of this run or of its resolved config.</summary>
    public IReadOnlyList<Variant> Variants { get; init; } = [];

    /// <summary>The two keys that can give the length of a run.</summary>
    public static IReadOnlySet<string> LengthKeys { get; } =
        new SortedSet<string>(["time.days", "time.years"], StringComparer.OrdinalIgnoreCase);

    public static IEnumerable<string> TopLevelNames =>
        Sections.Select(section => section.Table).Concat([PluginsKey, Variant.Table]);

    public static IEnumerable<(string Table, PropertyInfo Property)> Sections =>
        from property in typeof(RunConfig).GetProperties(BindingFlags.Public | BindingFlags.Instance)
        where property.Name is not (nameof(Plugins) or nameof(Variants))
        orderby property.MetadataToken
        select (Spelling.SnakeCase(property.Name), property);

    /// <summary>Reads a file or a preset, and then applies overrides of the form KEY=VALUE.</summary>
    public static RunConfig Load(string fileOrPreset, params IEnumerable<string> overrides) =>
        Load(ConfigSource.Open(fileOrPreset), overrides.Select(assignment => Setting.FromFlag(assignment)));

    public static RunConfig Load(
        ConfigSource source,
        IEnumerable<Setting> overrides,
        SchemeRegistry? registry = null
    ) => Variant.Bind(TomlReader.Read(source), [.. overrides], registry ?? SchemeRegistry.BuiltIn);

    /// <summary>The plug-ins that a config names, whatever else may be wrong with it.</summary>
    public static IReadOnlyList<string> PluginsOf(ConfigSource source) =>
        TomlReader.Read(source).LastOrDefault(setting => setting.Key == PluginsKey)?.Paths() ?? [];

    /// <summary>Every key with its description, the options of the chosen schemes among them.</summary>
    public string ToToml() => TomlWriter.Write(Resolve());

    /// <summary>The keys that differ. Options of a scheme that only one of the two has chosen are left out.</summary>
    public IReadOnlyList<ConfigDifference> Differences(RunConfig other)
    {
        static string Spell(ResolvedKey key) => key.Value is null ? "not set" : TomlWriter.Format(key.Value);
        return
        [
            .. from mine in Resolve()
            join theirs in other.Resolve() on mine.FullName equals theirs.FullName
            where Spell(mine) != Spell(theirs)
            select new ConfigDifference(mine.FullName, Spell(mine), Spell(theirs)),
        ];
    }

    /// <summary>The lines of TOML that make this config of another. They need no table above them.</summary>
    public IEnumerable<string> OverridesOf(RunConfig other)
    {
        var before = other.Resolve().ToDictionary(key => key.FullName, key => key.Value);

        // A number is never unset but by another key, as years are by days.
        static object? Unsetting(object? value) =>
            value switch
            {
                string => "",
                IReadOnlyList<double> => Array.Empty<double>(),
                _ => null,
            };
        return from key in Resolve()
            let old = before.GetValueOrDefault(key.FullName)
            let value = key.Value ?? Unsetting(old)
            where value is not null && (old is null || TomlWriter.Format(old) != TomlWriter.Format(value))
            select $"{key.FullName} = {TomlWriter.Format(value)}";
    }

    private IEnumerable<ResolvedKey> Resolve() =>
        Sections
            .SelectMany(section => Resolve(section.Table, section.Property.GetValue(this)))
            .Prepend(new("", PluginsKey, "Assemblies of outside schemes", Plugins));

    private static IEnumerable<ResolvedKey> Resolve(string table, object? options) =>
        options switch
        {
            null => [],
            PhysicsOptions physics =>
            [
                .. physics
                    .Schemes.Select(choice => choice.Entry)
                    .Select(entry => new ResolvedKey(
                        table,
                        PhysicsOptions.KeyOf(entry.Kind),
                        entry.Summary,
                        entry.Name
                    )),
                new(
                    table,
                    PhysicsOptions.ModifiersKey,
                    "What wraps the convection scheme, innermost first",
                    physics.Modifiers.Select(choice => choice.Entry.Name).ToArray()
                ),
                .. physics
                    .Schemes.Concat(physics.Modifiers)
                    .SelectMany(choice => Resolve(choice.Entry.Name, choice.Options)),
            ],
            _ => OptionKey
                .Of(options.GetType())
                .Select(key => new ResolvedKey(table, key.Name, key.Summary, key.ValueIn(options))),
        };
}
