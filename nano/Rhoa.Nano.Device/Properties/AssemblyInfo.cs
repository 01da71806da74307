using System.Reflection;

[assembly: AssemblyTitle("Rhoa field calculator")]
[assembly: AssemblyVersion("0.2.0.0")]
