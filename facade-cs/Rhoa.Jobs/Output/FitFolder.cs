namespace Rhoa.Jobs;

/// <summary>Keeps each finished fit of a survey in a hidden folder among its results, so that a later run can go on from there.</summary>
internal sealed class FitFolder(string results) : IFitStore
{
    private readonly DirectoryInfo folder = new(Path.Combine(results, ".rhoa-fits"));
    private readonly System.Collections.Concurrent.ConcurrentDictionary<string, bool> used = [];

    public byte[]? Load(string key)
    {
        used[key] = true;
        byte[]? content = null;
        Try(() => content = File.Exists(PathOf(key)) ? File.ReadAllBytes(PathOf(key)) : null);
        return content;
    }

    public void Save(string key, byte[] content) =>
        Try(() =>
        {
            folder.Create();

            // It may be a link that leads elsewhere.
            File.Delete(PathOf(key));
            File.WriteAllBytes(PathOf(key), content);
        });

    /// <summary>Removes the fits that this run had no use for, or all of them.</summary>
    public void Clear(bool keepsUsed) =>
        Try(() =>
        {
            Array.ForEach(
                [
                    .. folder
                        .EnumerateFiles("*.fit")
                        .Where(file => !keepsUsed || !used.ContainsKey(Path.GetFileNameWithoutExtension(file.Name))),
                ],
                file => file.Delete()
            );
            if (!folder.EnumerateFileSystemInfos().Any())
            {
                folder.Delete();
            }
        });

    private void Try(Action action)
    {
        try
        {
            if (folder.LinkTarget is null)
            {
                action();
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Only time is lost. A disk that cannot take the results either is reported when they are written.
        }
    }

    private string PathOf(string key) => Path.Combine(folder.FullName, $"{key}.fit");
}
