using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.Extensions.Caching.Memory;

namespace Rhoa.Workbench;

/// <summary>Remembers slow results by what they were made from, so that figures and reports reuse them.</summary>
/// <param name="room">The sum of the sizes that it holds.</param>
internal sealed class Memo(long room) : IDisposable
{
    private readonly MemoryCache cache = new(new MemoryCacheOptions { SizeLimit = room });

    public T Of<T>(object question, long size, Func<T> answer)
    {
        // Notices are written with their words, which must not make another question of it.
        string key;
        using (Language.English.Use())
        {
            key = Convert.ToHexString(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(question, Api.Json)));
        }

        return cache.GetOrCreate((typeof(T), key), entry =>
        {
            T result = answer();
            if (cache.Count * size >= room)
            {
                // A full cache would drop the new entry, which is the one that will be asked for.
                cache.Compact(0.5);
            }

            entry.Size = size;
            return result;
        })!;
    }

    public void Dispose() => cache.Dispose();
}
