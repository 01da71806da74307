#pragma warning disable IDE0005 // Every project gets both, and the tool needs only one.
global using static Rhoa.Statements;
global using Members = System.Collections.Generic.Dictionary<string, object?>;
