using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;
using Rhoa.Core;
using Rhoa.Core.Inversion;

namespace Rhoa;

/// <summary>
/// Somewhere to put the slow part of each fit aside, so that the same fit need not be made twice. What is stored serves
/// one build of Rhoa only, and may be thrown away at any time. It is called from several threads at once.
/// </summary>
internal interface IFitStore
{
    /// <summary>What was saved under a key of letters and digits, or null.</summary>
    byte[]? Load(string key);

    /// <summary>Keeps some bytes under a key.</summary>
    void Save(string key, byte[] content);
}

/// <summary>Finds what a store has of a problem, by a fingerprint of all that the findings depend on.</summary>
internal static class StoredFindings
{
    private static readonly JsonSerializerOptions Json = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    public static Core.Inversion.Findings Recall(
        IFitStore? store,
        Problem problem,
        Request request,
        Func<Core.Inversion.Findings> find
    )
    {
        if (store is null)
        {
            return find();
        }

        // The response to one earth stands for the layout of the electrodes or the coils.
        Earth probe = new([30, 300, 3], [2, 20]);
        object?[] inputs =
        [
            typeof(Problem).Module.ModuleVersionId,
            request,
            problem.Layering,
            ProblemModule.constraints(problem),
            problem.Blocks.Select(block =>
                new object[]
                {
                    block.Observed,
                    block.Errors,
                    block.Noise,
                    block.OffsetGroups,
                    block.Field.Stated,
                    block.Field.Parts.Select(part => part.Median),
                    Block.residuals(block, probe),
                }
            ),
        ];
        string key = Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(inputs, Json)));
        if (
            store.Load(key) is { Length: > SHA256.HashSizeInBytes } stored
            && stored.AsSpan().StartsWith(SHA256.HashData(stored.AsSpan(SHA256.HashSizeInBytes)))
        )
        {
            return JsonSerializer.Deserialize<Core.Inversion.Findings>(stored.AsSpan(SHA256.HashSizeInBytes), Json)!;
        }

        // The checksum tells a whole entry from one that a power cut left half written.
        Core.Inversion.Findings findings = find();
        byte[] content = JsonSerializer.SerializeToUtf8Bytes(findings, Json);
        store.Save(key, [.. SHA256.HashData(content), .. content]);
        return findings;
    }
}
