namespace Rhoa.Jobs;

/// <summary>The jobs, as flags, so that an option can name all that take it.</summary>
[Flags]
internal enum JobKind
{
    Invert = 1 << 0,
    SectionInvert = 1 << 1,
    SectionForward = 1 << 2,
    Read = 1 << 3,
    Convert = 1 << 4,
    Earthing = 1 << 5,
    Rod = 1 << 6,
    Direct = 1 << 7,
    Forward = 1 << 8,
    Verify = 1 << 9,
    Weights = 1 << 10,
    Depth = 1 << 11,
    Monitor = 1 << 12,
    TerrainCorrect = 1 << 13,
    TerrainFactor = 1 << 14,
    TerrainWedge = 1 << 15,
    TerrainLevel = 1 << 16,
    LoopInvert = 1 << 17,
    LoopForward = 1 << 18,
    LoopApparent = 1 << 19,
    Traverse = 1 << 20,
    Any = ~0,
}
