using Rhoa.Formats;
using static Rhoa.Jobs.JobKind;
using static Rhoa.Jobs.Values;

namespace Rhoa.Jobs;

/// <summary>Every option of every job, in the order of the help. docs/architecture.md says how to add one.</summary>
internal static class OptionTable
{
    /// <summary>The jobs that fit layers, and take their stations together as a site.</summary>
    private const JobKind Layered = Invert | LoopInvert;

    /// <summary>The jobs that choose among soundings and their readings.</summary>
    private const JobKind OfSoundings = Invert | Earthing | Direct;

    /// <summary>The jobs that are given a layout of electrodes, in place of readings.</summary>
    private const JobKind OfGeometry = Forward | Verify | Weights | Depth | SectionForward | TerrainFactor;

    private const JobKind OfModel =
        Forward | Verify | Weights | Depth | Rod | JobKind.Monitor | Layered | LoopForward | LoopApparent;
    private const JobKind OfLines = Read | JobKind.Convert | SectionInvert | TerrainCorrect;
    private const JobKind OfSheets = OfSoundings | OfGeometry | OfLines | JobKind.Monitor;
    private const JobKind OfCells = OfSheets | LoopInvert | LoopApparent | TerrainLevel | JobKind.Traverse;
    private const JobKind OfCoils = Read | JobKind.Convert | Layered;

    private static readonly string AsFound = Term("as found");
    private static readonly ValueKind<string> StationName = Text("NAME|INDEX");
    private static readonly Statement NeedsRanges = Say("needs-the-ranges");
    private static readonly Statement NeedsModel = Say("needs-a-model");

    public static readonly OptionRow[] All =
    [
        // What comes out
        Row("out", Any & ~TerrainWedge, Text("DIR"))
            .Says("Write the results to this folder, with a job.toml that repeats them.")
            .Required(JobKind.Convert),
        Row("json", Any, Flag).Says("Print one JSON object at full precision."),
        Row("language", Any, Parsed(string.Join('|', Language.All), Language.Parse))
            .Says("The language of messages, figures and reports. Data files and this help are always in English."),
        Row(
                "to",
                JobKind.Convert,
                OneOf(("res2dinv", FieldFormat.Res2Dinv), ("unified", FieldFormat.Unified), ("csv", FieldFormat.Table))
            )
            .Says("The format to write.")
            .Required(),
        // Fits
        Row("layers", Layered, ByStation(Whole(), "N"))
            .Says("The number of layers. By default the data choose. 3,S7:4 gives station S7 its own."),
        Row("layers", Earthing, ByStation(Whole(), "N").Offering(("2", "2"), ("3", "3"), ("4", "4"), ("5", "5")))
            .Says("Of the soil, from 2 to 5. Default 2, or more where two do not fit.")
            .On(Form.Soil, Term("Layers of the soil"), Term("2, or more if needed")),
        Row("fix", Layered | Earthing, ByStation(Parsed("", LayerConstraint.Parse)))
            .Says("Hold values or bound them: rho2=100,thickness1=3,depth2=10..14. S7:depth2=12 holds one station's."),
        Row("target", Layered | SectionInvert, Parsed("LOW..HIGH", Target.Parse))
            .Says("The ground that you seek, in Ω·m: 500.. or ..8 or sand=30..150. Gives its depth, with a range.")
            .NotWith("quick", NeedsRanges),
        Row("below", Layered | SectionInvert, Length("DEPTH"))
            .Says("Count the target only below this depth, in m. Default 0.")
            .On(Form.Target, Term("Only below"), "0")
            .Needs("target"),
        Row("smooth", Layered, Flag).Says("Also find the smoothest many-layer model that fits to the noise."),
        Row("keep-model", Layered, Flag).Says("Report the starting model as it is, with its misfit and the ranges."),
        Row("dense", SectionInvert, Flag)
            .Says("Solve the line whole, with every derivative: slow, and a check on the usual way."),
        Row("blocky", SectionInvert, Flag)
            .Says("Favour uniform bodies with sharp contacts over gradual change.")
            .On(Form.Line, Term("Blocky: sharp edges, as of a dyke or a cavity")),
        Row("error", OfSoundings | SectionInvert | JobKind.Monitor, Percent)
            .Says("Every reading's error. By default the noise is learnt, with the file's errors as its floor."),
        Row("error", LoopInvert, Percent)
            .Says(
                "Every reading's error: of the primary field for small coils, or else of its own size. By default it is learnt."
            ),
        Row("error-floor", Invert | Earthing, Percent)
            .Says("The least that a file's error counts as. Default 3.")
            .NotWith("error", Say("error-replaces-floor")),
        Row("robust", Layered | Earthing, Flag).Says("Weigh outliers down."),
        Row("quick", Layered | Earthing | SectionInvert, Flag).Says("Skip the ranges, and give the best fit."),
        Row("seed", Layered | Earthing, Whole())
            .Says("Seeds the sampling of the ranges. Default 1.")
            .NotWith("quick", NeedsRanges, Layered),
        Row("segments", Invert | Direct, Either("fit", true, "none", false))
            .Says("Whether the segments of one MN each get a factor. Default fit."),
        Row("thresholds", OfSoundings | Read, Parsed("LIST", FitSettings.ParseThresholds))
            .Says("When to warn. Default rise=10,overlap=20,fit=10 (%),voltage=1 (mV),outlier=3.5 (deviations)."),
        // Earthing
        Row("rod-depth", Earthing, Length("D"))
            .Says("How deep the probes were driven: in m, or as in 6in. Default what the sheet says.")
            .On(Form.Soil, Term("Depth of the probes"), AsFound),
        Row("resistance", Earthing, Number("OHMS", "Ω"))
            .Says("The resistance that the electrode must stay below. Gives the length that it needs.")
            .On(Form.Rods, Term("Resistance to reach"), Term("any")),
        Row("length", Earthing | Rod, List(Length()))
            .Says("The lengths to which the rods are driven: in m, or with a unit, as in 8ft.")
            .Required(Rod),
        Row("diameter", Earthing | Rod, Length("D"))
            .Says("Of a rod, as in 0.016, 16mm or 5/8in. Default 16 mm.")
            .On(Form.Rods, Term("Diameter"), "16 mm"),
        Row("rods", Earthing | Rod, Whole())
            .Says("How many rods are bonded together. Default 1.")
            .On(Form.Rods, Term("Rods in a row"), "1"),
        Row("rod-spacing", Earthing | Rod, Length("D"))
            .Says("The distance between neighbouring rods.")
            .On(Form.Rods, Term("Distance between them"))
            .IdleIf(HasOneRod, Say("one-rod-only")),
        Row("layout", Earthing | Rod, Choice<RodLayout>())
            .Says("How they stand. Default row.")
            .IdleIf(HasOneRod, Say("one-rod-only")),
        Row("units", Earthing | Rod, List(Text()).Offering(("ft", Term("feet"))))
            .Says("The units of the results, such as ft,ohm-cm. JSON stays in m and Ω·m.")
            .On(Form.Rods, Term("Show the results in"), Term("metres")),
        // Stations through time
        Row("ground", JobKind.Monitor, InputFile)
            .Says("A sounding at the station. Its layers are the model, and their doubt widens the errors."),
        Row("layers", JobKind.Monitor, Whole())
            .Says("How many layers to fit to that sounding. By default the data choose.")
            .Needs("ground"),
        Row("vary", JobKind.Monitor, List(Whole(), "LAYERS"))
            .Says("The layers that may change, such as 1,3. Default all."),
        Row("baseline", JobKind.Monitor, Parsed("FROM,TO", MonitorRequest.ParseBaseline))
            .Says("The days whose mean is no change, such as 2020-01-01,2020-12-31. Default all."),
        // Models
        Row("rho", OfModel, List(Number("", "Ω·m")))
            .Says("The resistivities of a model in Ω·m, from the top. A fit starts from it.")
            .NotWith("ground", Say("layers-from-sounding"))
            .NotWith("files", NeedsModel, LoopApparent),
        Row("thickness", OfModel, List(Length()))
            .Says("The thicknesses in m of all its layers but the last.")
            .NotWith("ground", Say("layers-from-sounding"))
            .NotWith("files", NeedsModel, LoopApparent),
        Row("anisotropy", OfModel, List(Number("", "")))
            .Says("The anisotropy of each of its layers, from 1. By default they have none.")
            .Needs("rho"),
        Row("model", OfModel, InputFile)
            .Says("Take the model from a result.json, or from saved work.")
            .NotWith("ground", Say("layers-from-sounding"))
            .NotWith("files", NeedsModel, LoopApparent),
        Row("sounding", OfModel | OfSoundings, StationName)
            .Says("Which sounding, where a file holds several.")
            .IdleIf(
                request => !request.Has("model") && !request.Has("like") && request.Files.IsEmpty,
                Say("nothing-to-choose-in")
            ),
        Row("sounding", SectionInvert | SectionForward | TerrainFactor, StationName)
            .Says("Which line or sounding, where a file holds several.")
            .Needs("like"),
        Row("model-sounding", OfModel, StationName)
            .Says("Which of the file of --model, if not the same.")
            .Needs("model", "ground"),
        Row("chargeability", Forward, List(Number(""))).Says("Each layer's chargeability in mV/V."),
        Row("permeability", LoopForward, List(Number("")))
            .Says("Each layer's relative magnetic permeability. Default 1."),
        Row("blocks", SectionForward, InputFile)
            .Says("Rows of x1,x2,top,bottom,rho. An empty cell is no end, and later rows cover earlier ones.")
            .Required(),
        // Electrodes
        Row("spacing", OfGeometry | JobKind.Monitor, List(Length())).Says("AB/2 for Schlumberger, otherwise a, in m."),
        Row("mn2", OfGeometry | JobKind.Monitor, List(Length()))
            .Says("MN/2 in m: one, or one for each spacing. Without it, the array is ideal.")
            .Needs("spacing"),
        Row("n", OfGeometry | JobKind.Monitor, List(Number("")))
            .Says("The factors n of a dipole array, each with each spacing.")
            .Needs("spacing"),
        Row(
                "electrodes",
                OfGeometry | JobKind.Monitor,
                Several(List(Parsed("", GeometrySettings.ParsePosition) with { Shape = "number" }, "A,B,M,N"))
            )
            .Says("Positions in m, empty for a remote electrode. May be repeated."),
        Row("like", OfGeometry, InputFile).Says("Take the arrays of a field file."),
        Row("burial", Forward | Verify | Weights | Invert | JobKind.Monitor | SectionForward, List(Length()))
            .Says("The electrodes' depth in m: one for all, or four for A, B, M and N."),
        Row("k", Invert | Earthing | JobKind.Monitor, Choice<ListedFactor>())
            .Says("Which geometric factor the sheet's resistivities were made with. Default surface.")
            .Needs("burial"),
        Row("sweep-burial", Weights, List(Length()))
            .Says("Repeat the arrays with all electrodes at each of these depths, in m."),
        Row("target", Weights, Whole("LAYER")).Says("The layer that the station should hear. Default the last."),
        // Methods
        Row(
                "method",
                Forward,
                OneOf([
                    ("filter", null),
                    .. Enum.GetValues<CurveMethod>().Select(method => (Words.Spelled(method), (CurveMethod?)method)),
                ])
            )
            .Says("The filter (the default), or a method that states its error."),
        Row("method", TerrainCorrect | TerrainFactor, Choice<TerrainMethod>())
            .Says("Boundary elements, within 1e-3 (the default), or He and Ren's product of wedges."),
        Row("method", TerrainWedge, Choice<WedgeMethod>()).Says("The integral (the default), or the spline table."),
        Row("method", LoopApparent, Choice<LoopMethod>())
            .Says("How a model's fields are integrated. Default filter.")
            .NotWith("files", NeedsModel),
        Row("tolerance", Forward | Verify, Number("REL"))
            .Says("The greatest relative error of a method that states one. Default 1e-6, or 1e-3 for filatov-quick.")
            .IdleIf(request => request is ForwardRequest { Method: null }, Say("filter-has-no-tolerance")),
        // Terrain
        Row("surface", Invert | SectionInvert | SectionForward | TerrainCorrect | TerrainFactor, InputFile)
            .Says("The ground line, in place of any in the file: a table of horizontal x and elevation z, in m.")
            .IdleIf(HasSeveralLines, Say("of-one-line"), SectionInvert),
        Row("join", SectionInvert, Flag)
            .Says("Make one line of overlapping spreads, by their coordinates or else by their positions."),
        Row("starts", SectionInvert, List(Length())).Says("Where each spread begins on that line, in m.").Needs("join"),
        Row("reverse", SectionInvert, List(Whole(""), "LIST"))
            .Says("The spreads that were laid backwards, counted from 1.")
            .Needs("join"),
        Row("water-level", SectionInvert, Length("Z"))
            .Says("The elevation of a lake or a river, in m. Electrodes below it lie on its bed."),
        Row("water-rho", SectionInvert, Number("R"))
            .Says("The water's resistivity as it was measured, in Ω·m. Otherwise it is fitted."),
        Row("floating", SectionInvert, Flag).Says("The electrodes float, and the ground line is the bed under them."),
        Row("centre", Invert, Length("X"))
            .Says("The x of the sounding's centre on that line. Default the station's x, or 0.")
            .Needs("surface"),
        Row("origin", TerrainFactor, Length("X"))
            .Says("Put position 0 at this x. By default positions run along the ground from the line's first point."),
        Row("angle", TerrainWedge, Number("DEGREES"))
            .Says("The angle inside the earth: below 180 on a ridge.")
            .Required(),
        Row("tau", TerrainWedge, List(Number("")))
            .Says("The nearer electrode's distance from the vertex over the farther one's; negative on opposite faces.")
            .Required(),
        Row("to", TerrainLevel, Length("Z")).Says("The level's elevation, in m.").Required(),
        // What to leave out
        Row("exclude", OfSoundings | SectionInvert, ByStation(Rows, "ROWS"))
            .Says("Rows of the file to show but not fit: 7,12-14. S7:12 is of one station.")
            .IdleIf(HasSeveralFiles, Say("of-one-line"), SectionInvert),
        Row("exclude-spacing", OfSoundings, ByStation(Length()))
            .Says(
                "The same by AB/2, or Wenner's a, in m: for sheets where a row is a whole sounding. S7:150 is of one station."
            ),
        Row("exclude-electrode", SectionInvert, List(Length()))
            .Says("The same for all readings with the electrodes at these positions, in m.")
            .IdleIf(HasSeveralLines, Say("of-one-line")),
        Row("exclude-station", Layered, List(Text()))
            .Says("Stations to leave out.")
            .NotWith("sounding", Say("one-sounding-chosen")),
        Row("keep", SectionInvert, List(Text()))
            .Says(
                "Fit what would be left out: rows, or negative, repeated, unreciprocal, unstable, wild, bad-electrode or bad-decay."
            ),
        Row("drop-windows", SectionInvert, List(Rows, "LIST"))
            .Says("Windows of the chargeability's decay to leave out, counted from 1: 1-3,20."),
        // Sheets
        Row(
                "array",
                OfSheets,
                Choice(GeometrySettings.Named)
                    .Offering(
                        ("schlumberger", "Schlumberger"),
                        ("wenner", "Wenner"),
                        ("dipole-dipole", Term("dipole-dipole")),
                        ("pole-dipole", Term("pole-dipole")),
                        ("pole-pole", Term("pole-pole"))
                    )
            )
            .Says("The array.")
            .On(Form.Electrodes, Term("Array"), AsFound)
            .NotWith("electrodes", Say("electrodes-say-all"), OfGeometry),
        Row("columns", OfSheets, List(Choice<ColumnRole>()))
            .Says($"A role for each column: {Choice<ColumnRole>().Placeholder.Replace('|', ' ')}.")
            .Needs("like"),
        Row("sheet", OfCells, StationName).Says("The only sheet of a workbook to read.").Needs("like").Needs("files"),
        Row(
                "decimal",
                OfCells,
                Either("point", '.', "comma", ',').Offering(("point", Term("point")), ("comma", Term("comma")))
            )
            .Says("The decimal mark, where 1,234 could be a fraction or thousands.")
            .On(Form.Cells, Term("Decimal mark"), AsFound)
            .Needs("like", "surface", "blocks")
            .Needs("files"),
        Row(
                "encoding",
                OfCells,
                Text("NAME")
                    .Offering(
                        ("utf-8", "UTF-8"),
                        ("utf-16", "UTF-16"),
                        ("windows-1252", Term("Western European")),
                        ("windows-1250", Term("Central European")),
                        ("windows-1251", Term("Cyrillic")),
                        ("windows-1253", Term("Greek")),
                        ("cp866", Term("Cyrillic (DOS)")),
                        ("gbk", Term("Chinese"))
                    )
            )
            .Says("The encoding of a text file, such as windows-1251. By default it is detected.")
            .On(Form.Text, Term("Encoding"), AsFound)
            .Needs("like")
            .Needs("files"),
        Row(
                "length-unit",
                OfSheets,
                Text("UNIT").Offering(("m", Term("metres")), ("ft", Term("feet")), ("cm", Term("centimetres")))
            )
            .Says("The unit of a file's spacings, such as m or ft.")
            .On(Form.Electrodes, Term("Lengths"), AsFound)
            .IdleIf(request => !request.Has("like"), Say("goes-with-like"), OfGeometry),
        Row("dates", OfSheets, Choice<DateOrder>()).Says("The order in dates such as 03/04/2020.").Needs("like"),
        Row("electrode-spacing", OfSheets, Length("D"))
            .Says("The distance between numbered electrodes, in m.")
            .On(Form.Positions, Term("Electrode spacing"), AsFound)
            .Needs("like"),
        Row("positions", OfSheets, InputFile)
            .Says("Where numbered electrodes stood: a table of x, with any of electrode, y and z.")
            .Needs("like"),
        Row("first-electrode", OfSheets, Whole("0|1"))
            .Says("The number of the first electrode. Where it is 1, a 0 is a remote one.")
            .Needs("like"),
        Row(
                "distance",
                OfLines,
                Either("along", DistanceKind.AlongGround, "horizontal", DistanceKind.Horizontal)
                    .Offering(("along", Term("along the ground")), ("horizontal", Term("horizontal")))
            )
            .Says("How a profile's positions were measured.")
            .On(Form.Positions, Term("Positions"), AsFound),
        // Sites
        Row("stations", Layered, InputFile)
            .Says("A table of station, x, y and perhaps z; or of longitude and latitude."),
        Row("crs", Layered | JobKind.Traverse | SectionInvert, Parsed("EPSG:N", NationalGrids.Parse))
            .Says("Of x and y: EPSG:4326 for degrees, or the code of a grid, such as EPSG:32630 or EPSG:27700.")
            .On(Form.Stations, Term("Coordinate system"), "EPSG:32630"),
        Row("boreholes", Layered | SectionInvert, InputFile)
            .Says("A table of logs, which constrain the ground near them. See: rhoa example site.")
            .YieldsTo("quick", NeedsRanges),
        Row("boundary", SectionInvert, Several(InputFile))
            .Says("A table of x and depth along a boundary that is known. Repeat it for more.")
            .IdleIf(HasSeveralLines, Say("of-one-line")),
        Row(
                "rank",
                Layered,
                Choice<Ranking>()
                    .Offering(
                        ("shallowest", Term("the shallowest")),
                        ("deepest", Term("the deepest")),
                        ("thickness", Term("the thickest"))
                    )
            )
            .Says("By the target's chance (the default), its depth or thickness, or its cover's conductance.")
            .On(Form.Ranking, Term("The best target is"), Term("the surest"))
            .Needs("target"),
        Row("drill-into", Layered, Length())
            .Says("How far to drill into the target, in m. Default 15, or through a bed whose base is seen.")
            .On(Form.Ranking, Term("Drill into the target"), Term("auto"))
            .Needs("target"),
        Row("casing-into", Layered, Length())
            .Says("How far the casing goes into the target, in m. Default 3 in rock, and the whole hole in a bed.")
            .On(Form.Ranking, Term("Casing into the target"), Term("auto"))
            .Needs("target"),
        Row("protection", Layered, List(Number("")))
            .Says("The cover's conductances that part poor, weak, moderate, good and very good. Default 0.1,0.2,0.7,5.")
            .Needs("target"),
        Row("traverses", Invert, Several(InputFile))
            .Says("A sheet of traverses, whose lows go on the maps and into the report. Repeat it for more."),
        Row("step", Invert | JobKind.Traverse, Length())
            .Says("The distance between the pegs of a traverse that only numbers them, in m.")
            .Needs("traverses"),
        Row("factor", Invert | JobKind.Traverse, Number("K"))
            .Says("The geometric factor in m of a traverse that lists resistances, and neither K nor its spacings.")
            .Needs("traverses"),
        Row("tie", Layered, Flag)
            .Says("Let neighbouring stations inform each other.")
            .On(Form.Ranking, Term("Tie the stations: neighbours inform each other"))
            .YieldsTo("quick", NeedsRanges)
            .YieldsTo("sounding", Say("one-sounding-chosen")),
        Row("units", Layered, List(Text()))
            .Says("Your names for ranges of resistivity: clay=..20,sand=60..300.")
            .On(Form.Ranking, Term("Names of the ground"), Term("clay=..20, sand=60..300")),
        Row("line", Layered, Several(List(Text())))
            .Says("A section through stations or points: S1,S9 or X:Y,X:Y. Repeat it for more.")
            .YieldsTo("sounding", Say("one-sounding-chosen"))
            .ForFiles(),
        Row("corridor", Layered, Length())
            .Says("How far to either side of its line a section takes stations from, in m.")
            .On(Form.Sections, Term("Corridor"), Term("auto"))
            .ForFiles(),
        Row("map-depths", Layered, List(Length())).Says("The depths at which to map the resistivity, in m.").ForFiles(),
        Row("map-reach", Layered, Length()).Says("How far from a station the maps are drawn, in m.").ForFiles(),
        // Loops and meters
        Row("with", Invert, Several(InputFile))
            .Says("Loop or meter readings, to fit together with the soundings of the same names or places."),
        Row("loop-error", Invert, Percent).Says("Their error, as --error of rhoa loop invert.").Needs("with"),
        Row(
                "meter",
                OfCoils,
                Parsed("NAME", Meter.Parse).Offering([.. Meter.All.Select(meter => (meter.Name, meter.Name))])
            )
            .Says($"The conductivity meter: {string.Join(", ", Meter.All)}.")
            .On(Form.Coils, Term("Meter"), AsFound)
            .Needs("with"),
        Row(
                "coils",
                OfCoils,
                List(Choice<CoilOrientation>(), "hcp|vcp|prp").Offering(("hcp", "HCP"), ("vcp", "VCP"), ("prp", "PRP"))
            )
            .Says(
                "How small coils stood, where the file does not say: a meter's V or Hi is hcp, and its H or Lo vcp. hcp,vcp is of two files."
            )
            .On(Form.Coils, Term("Coils"), AsFound)
            .Needs("with"),
        Row("coils", LoopForward, List(Choice<CoilOrientation>(), "hcp|vcp|prp"))
            .Says("Small coils in place of a loop, in one orientation or a list. --offset is then their separation."),
        Row("height", OfCoils | LoopForward, Length())
            .Says(
                "The height of each coil above the ground, in m. A meter's must be known; otherwise the default is 0."
            )
            .On(Form.Coils, Term("Height of the coils"), AsFound)
            .Needs("with")
            .IdleIf(request => !request.Has("coils"), Say("goes-with", ("option", "--coils")), LoopForward),
        Row("factory-height", OfCoils, Length())
            .Says("For a CMD: 0 if it was set to its calibration F-0m, or 1 for F-1m.")
            .On(Form.Coils, Term("Height of a CMD’s calibration"), AsFound)
            .Needs("with"),
        Row("radius", OfCoils | LoopForward | LoopApparent, Length("A"))
            .Says("The loop's radius in m, where no file gives it.")
            .On(Form.Coils, Term("Radius of the loop"), AsFound)
            .Needs("with")
            .NotWith("coils", Say("only-for-large-loop"), LoopForward),
        Row("offset", OfCoils | LoopForward | LoopApparent, List(Length()))
            .Says(
                "Each receiver's distance from the loop's centre, or from the other coil, in m. A file that gives none takes one."
            )
            .On(Form.Coils, Term("Offset of the receiver"), AsFound)
            .Needs("with"),
        Row("frequency", LoopForward | LoopApparent, List(Number(""))).Says("In Hz.").NotWith("files", NeedsModel),
        Row("total", LoopForward, Flag).Says("Add the primary field."),
        Row("ratio", LoopApparent, Number("F2/F1"))
            .Says("The second frequency over the first. For a file, by default each is paired with the next."),
        Row("merge", Layered, Length())
            .Says("Join the stations of several loop files, such as a meter's Hi and Lo, that lie within M m.")
            .Needs("with"),
        Row("calibrate", Layered, Flag)
            .Says(
                "Also fit a gain and an offset for each pair of coils, shared by the survey. Boreholes and soundings pin them."
            )
            .Needs("with"),
        Row("exclude-frequency", Layered | LoopApparent, ByStation(Number("")))
            .Says("Frequencies of the file to leave out, in Hz. S7:110 is of one station.")
            .Needs("with")
            .Needs("files"),
        .. OutputOptions.All,
    ];

    private static OptionRow Row(string name, JobKind jobs, ValueKind value) => new(name, jobs, value);

    private static bool HasOneRod(Request request) => request.Text("rods") is null or "1";

    private static bool HasSeveralFiles(Request request) => request.Files.Length > 1;

    private static bool HasSeveralLines(Request request) =>
        HasSeveralFiles(request) && request is not SectionInvertRequest { Join: true };
}
