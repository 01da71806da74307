namespace Rhoa.Core.Inversion

/// Every choice that the fitting of an image makes. Unknowns and data are natural logarithms, so 0.1 is about a tenth.
type ImageSettings = {
    /// The precision with which all the cells together know their level: to a factor of ten.
    LevelPrecision: float
    /// The share of its weight that an edge keeps across a known contact.
    ContactShare: float
    /// The weight of an edge between cells that are alike, which holds them to a thousandth.
    AlikeWeight: float
    /// A difference between neighbours that is smaller than this always counts as its square.
    SmallDifference: float
    /// Even a smooth fit has slightly heavy tails, which keeps it from ringing beside a strong contrast.
    SmoothTails: float
    /// Beyond absolute values, at 0.5, which leave a ramp as cheap as a step.
    SharpTails: float
    /// The guess that each group of edges starts from.
    FirstStrength: float
    /// Neighbours may always differ by about a fifth. Else a faint signal is taken for noise, and the ground for exactly uniform.
    MostStrength: float
    /// The factor by which a strength may change at once. Far from the fit, its estimate is wild.
    StrengthChange: float
    /// A group leans on the strength that is common to all as much as on so many differences of its own.
    GroupLean: float
    /// The least share of its error that a datum is taken to leave in its residual. Below it, the probes' own scatter would decide.
    LeastFreedom: float
    /// So many steps go by the stated errors. Until then the residuals are signal, and must not be learnt as noise.
    ApproachSteps: int
    /// Far from the fit even the stated errors are too small to step by, so they grow to this share of the median residual.
    Slack: float
    /// No linearisation holds where an unknown moves by more than this.
    LongestMove: float
    /// The same for the correction that bends a step.
    LongestBend: float
    /// A straight step is taken if it gains this share of what it promised.
    TrustedGain: float
    /// Otherwise these shares of a bent one are tried.
    BentShares: float list
    /// A fit has converged when a step can gain less than this share of the objective,
    SettledGain: float
    /// and the logarithms of the errors move by less than this.
    SettledDrift: float
    /// A fit gives up after so many steps. Real lines take 4 to 12.
    MostSteps: int
    /// A datum makes its sensors suspect if it misses by so many standard deviations and by so much,
    Suspect: Miss
    /// and is wild if it misses by these, which normal errors do once in 150,000 data.
    Wild: Miss
    /// For those, no error counts as more than so many times the median. A reading near zero would else excuse itself by its own weakness.
    WidestError: float
    /// How many sections of an ensemble are fitted from priors of their own. Time goes in proportion.
    Anchors: int
    /// Every so many of them is smooth, and the rest are sharp.
    SmoothEvery: int
    /// A sharp one takes so many steps with the contacts that were drawn for it, and then at least one with its own.
    GuidedSteps: int
    /// An anchor that does not fit after so many steps has no members.
    AnchorSteps: int
    /// Its edges have Cauchy's tails, under which a contact costs the same whatever its contrast.
    ContactTails: float
    /// It starts from the smooth fit, lifted by up to so many rows.
    MostLift: int
    /// How many members are drawn about each, with its Jacobian and its factor.
    Draws: int
    /// An anchor's strengths are typically this share of those with the highest evidence, which holds only for ground of the prior's kind.
    Loosening: float
    /// The standard deviations of the logarithms of its strengths, and of its errors.
    StrengthSpread: float
    NoiseSpread: float
    /// The same for the value of cells that are alike: within a factor of three, nine times in ten.
    AlikeSpread: float
    /// Members need fit no better than this, however small the noise. Real ground is not of the model's kind, and a fit that
    /// follows it more closely is no nearer the truth.
    ModelError: float
    /// The contacts of a sharp anchor start on contours that are between these values apart.
    Terraces: Interval
    /// A member fits if its χ² is at most so many times that of the true ground.
    MemberMisfit: float
    /// A draw is tried at these shares of its length in turn, and is bent further each time.
    DrawLengths: float list
    /// It is judged in regions of at least so many cells, as under 50 electrodes. On a long line, a misfit in one place would else go unseen.
    RegionCells: int
    /// It is kept if it fits in this share of the regions that its anchor does.
    FittingShare: float
}

/// Both must be exceeded.
and Miss = { Deviations: float; Least: float }

module ImageSettings =
    /// Chosen on other lines than the benchmarks measure.
    let standard: ImageSettings = {
        LevelPrecision = 0.2
        ContactShare = 0.01
        AlikeWeight = 1e6
        SmallDifference = 0.1
        SmoothTails = 0.25
        SharpTails = 0.7
        FirstStrength = 5.0
        MostStrength = 100.0
        StrengthChange = 20.0
        GroupLean = 25.0
        LeastFreedom = 0.15
        ApproachSteps = 2
        Slack = 0.5
        LongestMove = 3.0
        LongestBend = 1.5
        TrustedGain = 0.6
        BentShares = [ 1.0; 0.5; 0.25; 0.1 ]
        SettledGain = 0.03
        SettledDrift = 0.15
        MostSteps = 20
        Suspect = { Deviations = 2.5; Least = 0.06 }
        Wild = { Deviations = 4.5; Least = 0.12 }
        WidestError = 4.0
        Anchors = 16
        SmoothEvery = 5
        GuidedSteps = 2
        AnchorSteps = 6
        ContactTails = 1.0
        MostLift = 3
        Draws = 4
        Loosening = 0.7
        StrengthSpread = 0.5
        NoiseSpread = 0.15
        AlikeSpread = 0.67
        ModelError = 0.025
        Terraces = { Low = 1.0; High = 3.0 }
        MemberMisfit = 1.3
        DrawLengths = [ 1.0; 1.0; 0.85; 0.6; 0.4; 0.4 ]
        RegionCells = 1200
        FittingShare = 0.5
    }
