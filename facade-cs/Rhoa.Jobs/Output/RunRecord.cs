using System.Security.Cryptography;

namespace Rhoa.Jobs;

/// <summary>
/// The hidden list of what the last run wrote to a folder: a line with its version, and then each file's SHA-256 and name. It
/// may have come with the folder from anywhere, so it is believed only of files that lie inside and still match it.
/// </summary>
internal sealed class RunRecord
{
    public const string Name = ".rhoa-run";

    private const string Header = "rhoa-run 1";

    private readonly string folder;
    private readonly Dictionary<string, string> hashes = [];
    private readonly bool isUnlisted;

    private RunRecord(string folder)
    {
        this.folder = folder;
        string[] lines = File.Exists(PathOf(Name)) ? File.ReadAllLines(PathOf(Name)) : [];
        foreach (string line in lines is [Header, ..] ? lines[1..] : [])
        {
            if (line.Split(' ', 2) is [var hash, var name])
            {
                hashes[name] = hash;
            }
        }

        // A hidden file is lost by some ways of copying a folder, and 0.2.0 kept none.
        isUnlisted =
            hashes.Count == 0 && Directory.Exists(folder) && Directory.EnumerateFiles(folder, "*.json").Any(IsResult);
    }

    public static RunRecord Of(string folder) => new(folder);

    public static string HashOf(string path)
    {
        using FileStream file = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }

    public static void Write(Stream stream, Dictionary<string, string> hashes)
    {
        using StreamWriter writer = new(stream, leaveOpen: true) { NewLine = "\n" };
        writer.WriteLine(Header);
        foreach ((string name, string hash) in hashes)
        {
            writer.WriteLine($"{hash} {name}");
        }
    }

    /// <summary>Whether there is a file of this name that no run wrote. A project is meant to be edited, and is then the user's.</summary>
    public bool IsUsersFile(string name)
    {
        if (!File.Exists(PathOf(name)))
        {
            return false;
        }

        if (hashes.TryGetValue(name, out string? hash))
        {
            return name == ProjectWriter.Name && HashOf(PathOf(name)) != hash;
        }

        // Among results with no list, only a project can be told to be the user's.
        return !isUnlisted || ProjectWriter.IsUsersProject(PathOf(name));
    }

    /// <summary>Whether the last run wrote nothing but a project, which another may then replace.</summary>
    public bool HoldsNoResults() =>
        !isUnlisted && hashes.Keys.All(ProjectWriter.Owns) && !IsUsersFile(ProjectWriter.Name);

    /// <summary>The files that are as the run wrote them. One that has been edited is the user's now.</summary>
    public IEnumerable<string> Unchanged(IEnumerable<string> except) =>
        hashes
            .Keys.Except(except)
            .Where(name =>
                File.Exists(PathOf(name))
                && Paths.IsInside(PathOf(name), folder)
                && HashOf(PathOf(name)) == hashes[name]
            );

    /// <summary>Removes a file, and its folder of figures if that is then empty.</summary>
    public void Remove(string name)
    {
        File.Delete(PathOf(name));
        string parent = Path.GetDirectoryName(PathOf(name))!;
        if (!Directory.EnumerateFileSystemEntries(parent).Any())
        {
            Directory.Delete(parent);
        }
    }

    private static bool IsResult(string path)
    {
        using StreamReader reader = new(path);
        char[] start = new char[32];
        return start.AsSpan(0, reader.ReadBlock(start)).StartsWith("{\"formatVersion\":", StringComparison.Ordinal);
    }

    private string PathOf(string name) => Path.Combine(folder, name);
}
