using System;

namespace Rhoa.Nano;

/// <summary>Why a request was refused. A refused request changes nothing.</summary>
public enum Fault
{
    /// <summary>It was done.</summary>
    None,

    /// <summary>A model has too many layers, or none.</summary>
    ModelLayers,

    /// <summary>A resistivity is out of range.</summary>
    Resistivity,

    /// <summary>A thickness is out of range.</summary>
    Thickness,

    /// <summary>AB/2 or a is out of range.</summary>
    Spacing,

    /// <summary>MN/2 is out of range.</summary>
    HalfMn,

    /// <summary>The voltage is out of range.</summary>
    Voltage,

    /// <summary>The current is out of range.</summary>
    Current,

    /// <summary>A reading gives an apparent resistivity that no ground has.</summary>
    ApparentResistivity,

    /// <summary>There is no room for another reading.</summary>
    MemoryFull,

    /// <summary>No layers have been set.</summary>
    NoModel,

    /// <summary>The answer would be lost in the filter's error.</summary>
    Contrast,

    /// <summary>A fit was asked for too many layers, or none.</summary>
    FitLayers,

    /// <summary>There are fewer spacings than unknowns.</summary>
    TooFewReadings,

    /// <summary>The storage took no more.</summary>
    StorageFull,

    /// <summary>The storage cannot be read or erased.</summary>
    StorageFailed,

    /// <summary>The storage holds something other than a journal of this version.</summary>
    StorageForeign,

    /// <summary>Several soundings need storage, and there is none.</summary>
    NoStorage,

    /// <summary>No change to the readings is left to take back.</summary>
    NothingToUndo,
}

/// <summary>Puts faults into words.</summary>
public static class Faults
{
    /// <summary>The cause and the remedy, as one line of ASCII.</summary>
    public static string Describe(Fault fault) =>
        fault switch
        {
            Fault.None => "no fault",
            Fault.ModelLayers => "give a model of 1 to 6 layers",
            Fault.Resistivity => "each resistivity must be from 0.001 to 1e7 ohm-m",
            Fault.Thickness => "each thickness must be from 0.01 to 10000 m",
            Fault.Spacing => "the spacing must be from 0.01 to 10000 m",
            Fault.HalfMn => "MN/2 must be from 0.001 m to 0.9 of AB/2; give AB/2 first",
            Fault.Voltage => "the voltage must be from 0.0001 to 1e6 mV; if it is negative, check the leads",
            Fault.Current => "the current must be from 0.001 to 1e6 mA; check the contacts at A and B",
            Fault.ApparentResistivity =>
                "that gives a resistivity outside 0.001 to 1e7 ohm-m; check the units: m, mV, mA",
            Fault.MemoryFull => "memory is full at 48 readings; DUMP them, then CLEAR",
            Fault.NoModel => "there is no model yet; use MODEL or FIT",
            Fault.Contrast => "the contrast is too high to compute here; use rhoa on a computer",
            Fault.FitLayers => "fit 1, 2, 3 or 4 layers",
            Fault.TooFewReadings =>
                "1, 2, 3, 4 layers need 1, 3, 5, 7 different AB/2; ADD readings or fit fewer layers",
            Fault.StorageFull => "not stored: the storage is full or failing; write it down, DUMP ALL, then ERASE ALL",
            Fault.StorageFailed => "the storage cannot be read; switch off and on",
            Fault.StorageForeign => "the storage holds other data, or a later version's; save it, then ERASE ALL",
            Fault.NoStorage => "there is no storage for a second sounding; DUMP, then CLEAR",
            Fault.NothingToUndo => "there is no change to undo",
            _ => throw new ArgumentOutOfRangeException(nameof(fault)),
        };
}
