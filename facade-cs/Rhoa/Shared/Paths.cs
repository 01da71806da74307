namespace Rhoa;

/// <summary>Where paths really lead.</summary>
internal static class Paths
{
    /// <summary>The path with every link followed, so that no second name for a file escapes notice. It need not exist.</summary>
    public static string Real(string path)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            return full;
        }

        FileInfo entry = new(Path.Combine(Real(parent), Path.GetFileName(full)));
        return entry.LinkTarget is null
            ? entry.FullName
            : Real(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    /// <summary>Whether a path is a folder, or leads to somewhere in it.</summary>
    public static bool IsInside(string path, string folder)
    {
        string relative = Path.GetRelativePath(Real(folder), Real(path));
        return !Path.IsPathRooted(relative) && relative.Split(Path.DirectorySeparatorChar)[0] != "..";
    }
}
