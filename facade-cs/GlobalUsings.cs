global using static Rhoa.Statements;
global using Members = System.Collections.Generic.Dictionary<string, object?>;
