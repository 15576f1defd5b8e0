using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Mono.Cecil;

namespace FlightGuidance.Onboard.Tests.Layers;

/// <summary>A project of the product: its compiled code, and the folder in which each of its types is declared.</summary>
internal sealed partial class CompiledProject : IDisposable
{
    private readonly DefaultAssemblyResolver _resolver = new();

    /// <param name="name">Without the prefix that all projects share.</param>
    public CompiledProject(string name)
    {
        _resolver.AddSearchDirectory(AppContext.BaseDirectory);
        Module = ModuleDefinition.ReadModule(
            Path.Combine(AppContext.BaseDirectory, $"{AssemblyOf(name)}.dll"), new() { AssemblyResolver = _resolver });
        string root = Directory.GetDirectories(Path.Combine(Checkout.Root, "src"))
            .Concat(Directory.GetDirectories(Path.Combine(Checkout.Root, "sim")))
            .Single(folder => Path.GetFileName(folder) == $"FlightGuidance.{name}");
        Files =
        [
            .. from file in Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
               let path = Path.GetRelativePath(root, file).Replace('\\', '/')
               where path.Split('/')[0] is not ("bin" or "obj")
               select (path, File.ReadAllText(file)),
        ];
    }

    public ModuleDefinition Module { get; }

    public (string Path, string Text)[] Files { get; }

    public static string AssemblyOf(string project) => project == "Cli" ? "fgsim" : $"FlightGuidance.{project}";

    public static string NamespaceIn(string source) => Namespace().Match(source).Groups[1].Value;

    public static string FolderOf(string path) => path[..Math.Max(0, path.LastIndexOf('/'))];

    public TypeDefinition Type(string name) => Module.Types.Single(type => type.Name == name);

    /// <summary>Each use of a type from another folder. The project's own folder is the empty text.</summary>
    public FolderUse[] UsesBetweenFolders()
    {
        var folders = Files
            .SelectMany(file => Declaration().Matches(file.Text)
                .Select(match => (Name: $"{NamespaceIn(file.Text)}.{match.Groups[1].Value}", Folder: FolderOf(file.Path))))
            .DistinctBy(type => type.Name)
            .ToDictionary();
        string? FolderOfType(TypeReference type) => folders.GetValueOrDefault(type.Outermost().FullName.Split('`')[0]);
        return
        [
            .. from user in Module.GetTypes()
               from used in Mentions.Of(user)
               let use = (From: FolderOfType(user), To: FolderOfType(used))
               where use.From is not null && use.To is not null && use.From != use.To
               select new FolderUse(use.From!, use.To!, $"{user.Outermost().Name} uses {used.Outermost().Name}"),
        ];
    }

    /// <summary>The assemblies that may see this project's internals.</summary>
    public IEnumerable<string> Friends() => Module.Assembly.CustomAttributes
        .Where(attribute => attribute.AttributeType.Name == nameof(InternalsVisibleToAttribute))
        .Select(attribute => (string)attribute.ConstructorArguments[0].Value);

    public bool UsesInternalsOf(string assembly)
    {
        bool IsOf(TypeReference type) => type.Scope?.Name == assembly;
        return Module.GetTypeReferences().Any(type => IsOf(type) && type.Resolve().IsNotPublic)
            || Module.GetMemberReferences().Any(member => IsOf(member.DeclaringType)
                && member.Resolve() is MethodDefinition { IsAssembly: true } or FieldDefinition { IsAssembly: true });
    }

    public void Dispose()
    {
        Module.Dispose();
        _resolver.Dispose();
    }

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();

    [GeneratedRegex(@"^(?:internal|public) (?:[a-z]+ )*(?:class|struct|record|enum|interface) (\w+)", RegexOptions.Multiline)]
    private static partial Regex Declaration();
}

internal sealed record FolderUse(string From, string To, string Example);
