namespace Rhoa.Jobs;

/// <summary>A job, with the type of its request, and an example that runs in any folder.</summary>
internal sealed record JobRow(JobKind Kind, Type Request, string Help, string Example)
{
    /// <summary>"loop invert".</summary>
    public string Name => Words.Spelled(Kind).Replace('-', ' ');

    /// <summary>How many files it reads, and what they are.</summary>
    public (int Least, int Most, string Help) Files { get; init; }

    public IEnumerable<OptionRow> Options => OptionTable.All.Where(option => option.Jobs.HasFlag(Kind));

    public OptionRow? Option(string name) => Options.FirstOrDefault(option => option.Name == name);

    /// <summary>For options that the job is known to take.</summary>
    public IEnumerable<Setting> Settings(IEnumerable<(string Option, object Value)> given) =>
        given.Select(one => new Setting(Option(one.Option)!, one.Value));
}

/// <summary>Every job, in the order of the help.</summary>
internal static class JobTable
{
    private const int Many = 100_000;

    public static readonly JobRow[] All =
    [
        new(
            JobKind.Invert,
            typeof(InvertRequest),
            "Find the layers under each sounding, and their likely ranges.",
            "rhoa example sounding | rhoa invert - --out out"
        )
        {
            Files = (1, Many, "Field sheets as text, .xlsx or .xls, or work saved by the workbench"),
        },
        new(
            JobKind.SectionInvert,
            typeof(SectionInvertRequest),
            "Find the section under a line of electrodes, on its terrain, with a range for every cell.",
            "rhoa example line | rhoa section invert - --out out"
        )
        {
            Files = (1, Many, "Lines from an instrument or another program, tables of positions, or saved work"),
        },
        new(
            JobKind.SectionForward,
            typeof(SectionForwardRequest),
            "Compute what arrays read over blocks of ground.",
            "rhoa example blocks | rhoa section forward --blocks - --electrodes=20,32,24,28"
        ),
        new(
            JobKind.Traverse,
            typeof(TraverseRequest),
            "Find and rank the lows of lines that were walked at one spacing, to choose where to sound.",
            "rhoa example traverse | rhoa traverse - --out out"
        )
        {
            Files = (1, Many, "Sheets of a chainage and an apparent resistivity, with any coordinates"),
        },
        new(
            JobKind.Read,
            typeof(ReadRequest),
            "Say what a file holds and how it is understood, and check its readings.",
            "rhoa example sounding | rhoa read -"
        )
        {
            Files = (1, 1, "A file of readings, logs, places or a ground line"),
        },
        new(
            JobKind.Convert,
            typeof(ConvertRequest),
            "Write a field file's readings in another program's format.",
            "rhoa example profile | rhoa convert - --to unified --out out"
        )
        {
            Files = (1, 1, "A field file"),
        },
        new(
            JobKind.Earthing,
            typeof(EarthingRequest),
            "Find the soil of a site from its Wenner traverses, and the resistance of rods in it.",
            "rhoa example earthing | rhoa earthing - --rod-depth 8in --resistance 25"
        )
        {
            Files = (1, Many, "The traverses of one site, or saved work"),
        },
        new(
            JobKind.Rod,
            typeof(RodRequest),
            "Compute the resistance of driven rods in a layered soil.",
            "rhoa rod --rho 300,60 --thickness 2 --length 2.4,6,10ft --diameter 5/8in"
        ),
        new(
            JobKind.Direct,
            typeof(DirectRequest),
            "Interpret soundings by Koefoed's direct method: the transform, then layer stripping.",
            "rhoa example sounding | rhoa direct - --out out"
        )
        {
            Files = (1, Many, "Field sheets"),
        },
        new(
            JobKind.Forward,
            typeof(ForwardRequest),
            "Compute what electrode arrays read over a layered earth.",
            "rhoa forward --rho 100,20,300 --thickness 2,8 --array schlumberger --spacing 1.5,3,10,30,100 --mn2 0.5"
        ),
        new(
            JobKind.Verify,
            typeof(VerifyRequest),
            "Compute a curve by every method that applies, side by side.",
            "rhoa verify --rho 100,10000 --thickness 3 --array wenner --spacing 1,10,100"
        ),
        new(
            JobKind.Weights,
            typeof(WeightsRequest),
            "Show which layers each reading sees, and which layout is deaf to the topsoil.",
            "rhoa weights --rho 40,400,30 --thickness 3,20 --array schlumberger --spacing 10,30,100,300 --sweep-burial 0,20,50"
        ),
        new(
            JobKind.Depth,
            typeof(DepthRequest),
            "Show from what depths each reading comes, by Roy's theorem. With no model, the earth is uniform.",
            "rhoa depth --array dipole-dipole --spacing 10 --n 1,2,3,4,5,6"
        ),
        new(
            JobKind.Monitor,
            typeof(MonitorRequest),
            "Split the changes that a station reads among its layers.",
            "rhoa example station | rhoa monitor - --rho 60,200,35 --thickness 3,30 --vary 1,3 --out out"
        )
        {
            Files = (1, Many, "Dated readings on fixed arrays, and any records of rain, water level or temperature"),
        },
        new(
            JobKind.TerrainCorrect,
            typeof(TerrainCorrectRequest),
            "Remove the anomaly of the terrain from a resistivity profile.",
            "rhoa example profile | rhoa terrain correct - --out out"
        )
        {
            Files = (1, 1, "RES2DINV, unified, AGI or Syscal data, or a table of positions"),
        },
        new(
            JobKind.TerrainFactor,
            typeof(TerrainFactorRequest),
            "Compute what arrays read over uniform ground of 1 Ω·m under a ground line.",
            "rhoa example ridge | rhoa terrain factor --surface - --electrodes=70,130,90,110"
        ),
        new(
            JobKind.TerrainWedge,
            typeof(TerrainWedgeRequest),
            "Compute how one wedge distorts the potential of a point source.",
            "rhoa terrain wedge --angle 140 --tau=-0.5,0,0.5"
        ),
        new(
            JobKind.TerrainLevel,
            typeof(TerrainLevelRequest),
            "Reduce a magnetic ΔZ profile from rough ground to a level, and give ΔX.",
            "rhoa example magnetic | rhoa terrain level - --to 20 --out out"
        )
        {
            Files = (1, 1, "A table of x, z and dZ, with z up and dZ down"),
        },
        new(
            JobKind.LoopInvert,
            typeof(LoopInvertRequest),
            "Find the layers under each loop sounding, and their likely ranges.",
            "rhoa example loop | rhoa loop invert - --layers 2 --out out"
        )
        {
            Files = (1, Many, "The readings of a large loop, small coils or a conductivity meter, or saved work"),
        },
        new(
            JobKind.LoopForward,
            typeof(LoopForwardRequest),
            "Compute the secondary fields of a loop, or of small coils, over a layered earth.",
            "rhoa loop forward --rho 100,10 --thickness 100 --radius 100 --offset 25,200 --frequency 10,100,1000"
        ),
        new(
            JobKind.LoopApparent,
            typeof(LoopApparentRequest),
            "Give the dual-frequency and all-range apparent resistivities of a large loop.",
            "rhoa loop apparent --rho 100,10 --thickness 100 --radius 100 --offset 25 --frequency 1,100,1000 --ratio 2"
        )
        {
            Files = (0, 1, "Measured fields, in place of a model"),
        },
    ];

    public static JobRow Row(this JobKind kind) => All.Single(job => job.Kind == kind);
}
