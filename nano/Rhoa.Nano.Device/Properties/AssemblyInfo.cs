using System.Reflection;

[assembly: AssemblyTitle("Rhoa field calculator")]
[assembly: AssemblyVersion("0.1.0.0")]
