using System.Reflection;
using System.Runtime.Loader;
using System.Text.RegularExpressions;
using Gcm.Model.Configuration;
using Gcm.Physics;

namespace Gcm.Model;

/// <summary>Loads assemblies of outside schemes. Whatever is wrong with one is an <see cref="InputException"/>.</summary>
internal static partial class PluginLoader
{
    private static readonly Assembly Physics = typeof(IScheme).Assembly;

    /// <summary>A file is loaded once, so that two configs that name it get the same schemes.</summary>
    private static readonly Dictionary<string, Assembly> Loaded = [];

    /// <summary>The built-in schemes and those in these files.</summary>
    public static SchemeRegistry Load(IEnumerable<string> paths)
    {
        Dictionary<string, string> owners = new(StringComparer.OrdinalIgnoreCase);
        foreach (string table in RunConfig.TopLevelNames)
        {
            owners[table] = "a table or key of the config";
        }
        foreach (SchemeEntry entry in Everything(SchemeRegistry.BuiltIn))
        {
            owners[entry.Name] = "a built-in scheme";
        }

        List<Assembly> assemblies = [Physics];
        foreach (string path in paths.Select(Path.GetFullPath).Distinct())
        {
            (Assembly assembly, SchemeEntry[] schemes) = Open(path);
            if (schemes.FirstOrDefault(entry => !owners.TryAdd(entry.Name, $"a scheme in {path}")) is { } clash)
            {
                throw Refuse(path, $"the name \"{clash.Name}\" already belongs to {owners[clash.Name]}");
            }
            assemblies.Add(assembly);
        }
        return new(assemblies);
    }

    private static IEnumerable<SchemeEntry> Everything(SchemeRegistry registry) =>
        registry.Entries.Concat(registry.Modifiers).Where(entry => entry.Name != SchemeRegistry.None);

    private static (Assembly, SchemeEntry[]) Open(string path)
    {
        if (!File.Exists(path))
        {
            throw Refuse(
                path,
                Directory.Exists(path) ? "is a folder, not a .dll" : "no such file; build the plug-in first"
            );
        }
        try
        {
            Assembly assembly = LoadOnce(path);
            RequireOurVersion(path, assembly);
            foreach (Type type in assembly.GetTypes())
            {
                string? modifier = type.GetCustomAttribute<ConvectionModifierAttribute>()?.Name;
                string? name = modifier ?? type.GetCustomAttribute<SchemeAttribute>()?.Name;
                if (name is not null && FaultOf(type, name, wraps: modifier is not null) is { } fault)
                {
                    throw Refuse(path, $"the scheme {type.Name} {fault}");
                }
            }
            SchemeEntry[] schemes = [.. Everything(new(assembly))];
            return schemes is [] ? throw Refuse(path, "no class in it has a [Scheme] attribute") : (assembly, schemes);
        }
        catch (BadImageFormatException error)
        {
            throw Refuse(path, "not a plug-in: it is not a .NET assembly that can run here", error);
        }
        catch (Exception error) when (error is not InputException)
        {
            Exception cause = (error as ReflectionTypeLoadException)?.LoaderExceptions[0] ?? error.GetBaseException();
            throw Refuse(path, $"cannot be loaded: {cause.Message.Trim()}", error);
        }
    }

    private static Assembly LoadOnce(string path)
    {
        lock (Loaded)
        {
            return Loaded.TryGetValue(path, out Assembly? assembly)
                ? assembly
                : Loaded[path] = new PluginContext(path).LoadFromAssemblyPath(path);
        }
    }

    /// <summary>The contracts only grow, so a plug-in runs in every later version.</summary>
    private static void RequireOurVersion(string path, Assembly assembly)
    {
        AssemblyName ours = Physics.GetName();
        Version theirs = assembly
            .GetReferencedAssemblies()
            .FirstOrDefault(reference => reference.Name == ours.Name)
            ?.Version
            ?? throw Refuse(path, $"not a plug-in: it does not use the package {ours.Name}");
        if (theirs > ours.Version)
        {
            throw Refuse(
                path,
                $"it was built against {ours.Name} {theirs.ToString(3)}; "
                    + $"build it again against {ours.Version!.ToString(3)}, which this gcm has"
            );
        }
    }

    private static string? FaultOf(Type type, string name, bool wraps)
    {
        if (!type.IsVisible || type.IsAbstract || type.IsGenericType || !type.IsAssignableTo(typeof(IScheme)))
        {
            return $"must be a public class that derives from {nameof(ColumnScheme)} or implements {nameof(IScheme)}";
        }
        if (!KebabCase().IsMatch(name))
        {
            return $"needs a name in lower case with hyphens, such as \"my-scheme\", not \"{name}\"";
        }
        if (name == SchemeRegistry.None)
        {
            return $"cannot be named \"{SchemeRegistry.None}\", which leaves a slot empty";
        }
        Type[]? parameters = type.GetConstructors() is [var only]
            ? [.. only.GetParameters().Select(parameter => parameter.ParameterType)]
            : null;
        if (parameters is not null && parameters.Contains(typeof(IScheme)) != wraps)
        {
            return $"must take the {nameof(IScheme)} that it wraps if it is a [ConvectionModifier], and only then";
        }
        Type[]? options = parameters?.Except([typeof(SchemeSetup), typeof(IScheme)]).ToArray();
        if (options is not { Length: <= 1 } || options.Any(record => record.GetConstructor([]) is null))
        {
            return $"must have one public constructor, which may take a {nameof(SchemeSetup)} "
                + "and a record of options that itself takes no arguments";
        }

        // These throw now what reading the config would throw later.
        foreach (Type record in options)
        {
            _ = (OptionKey.Of(record), Activator.CreateInstance(record));
        }
        return null;
    }

    private static InputException Refuse(string path, string problem, Exception? cause = null) =>
        new($"plug-in {path}: {problem}", cause);

    [GeneratedRegex(@"^[a-z][a-z0-9]*(-[a-z0-9]+)*\z")]
    private static partial Regex KebabCase();

    /// <summary>Gives a plug-in the libraries in its own folder, and the program's own contracts.</summary>
    private sealed class PluginContext(string path) : AssemblyLoadContext(path)
    {
        private readonly AssemblyDependencyResolver resolver = new(path);

        protected override Assembly? Load(AssemblyName name) =>
            new[] { Physics, typeof(Profile).Assembly }.FirstOrDefault(ours => ours.GetName().Name == name.Name)
            ?? (resolver.ResolveAssemblyToPath(name) is { } file ? LoadFromAssemblyPath(file) : null);

        protected override nint LoadUnmanagedDll(string unmanagedDllName) =>
            resolver.ResolveUnmanagedDllToPath(unmanagedDllName) is { } file ? LoadUnmanagedDllFromPath(file) : 0;
    }
}
