using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.InteropServices;
using Rhoa.Nano.Device;
using Xunit.Abstractions;

namespace Rhoa.Nano.Tests;

public sealed class AssemblyTests(ITestOutputHelper output)
{
    private static readonly Assembly Library = typeof(Calculator).Assembly;

    /// <summary>The library and the device's own sources, less the attribute classes that the compiler embeds.</summary>
    private static readonly Type[] Types =
    [
        .. Library.GetTypes().Where(type => !type.IsSubclassOf(typeof(Attribute))),
        typeof(SerialLoop),
        typeof(FileStorage),
        typeof(Device.Program),
    ];

    [Fact]
    public void The_only_reference_is_the_core_library_of_the_device() =>
        Assert.Equal(
            ["mscorlib 1.17.11.0"],
            Library.GetReferencedAssemblies().Select(name => $"{name.Name} {name.Version}")
        );

    [Fact]
    public void Nothing_is_used_that_fails_on_the_device() => Assert.Empty(Types.SelectMany(DeviceRules.Breaches));

    [Theory]
    [InlineData(nameof(Offenders.Widens), "double")]
    [InlineData(nameof(Offenders.Generic), "generic")]
    [InlineData(nameof(Offenders.Delegate), "generic")]
    [InlineData(nameof(Offenders.Rectangle), "rectangular array")]
    [InlineData(nameof(Offenders.Stack), "stackalloc")]
    [InlineData(nameof(Offenders.Formats), "ToString")]
    [InlineData(".cctor", "static initialiser that reads another class")]
    public void The_rules_catch_an_offender(string method, string breach) =>
        Assert.Contains(
            breach,
            DeviceRules.Breaches(DeviceRules.Methods(typeof(Offenders)).Single(offender => offender.Name == method))
        );

    [Fact]
    public void Only_constructors_allocate_anything_but_an_exception() =>
        Assert.Empty(
            from method in Library.GetTypes().SelectMany(DeviceRules.Methods).OfType<MethodInfo>()
            from instruction in DeviceRules.Instructions(method)
            where
                instruction.Code == OpCodes.Newarr
                || instruction.Code == OpCodes.Box
                || (instruction.Operand is ConstructorInfo made && !made.DeclaringType!.IsSubclassOf(typeof(Exception)))
            select $"{method.DeclaringType}.{method.Name}"
        );

    [Fact]
    public void Code_and_data_fit_in_40_KB()
    {
        MethodBase[] methods = [.. Types.SelectMany(DeviceRules.Methods)];
        int code = methods.Sum(method => method.GetMethodBody()?.GetILAsByteArray()?.Length ?? 0);
        int text = methods
            .SelectMany(DeviceRules.Instructions)
            .Select(instruction => instruction.Operand)
            .OfType<string>()
            .Distinct()
            .Sum(s => 2 * s.Length);
        int tables = Types
            .SelectMany(DeviceRules.Fields)
            .Where(field => field.Attributes.HasFlag(FieldAttributes.HasFieldRVA))
            .Sum(field => Marshal.SizeOf(field.FieldType));
        output.WriteLine($"IL {code} bytes, strings {text}, tables {tables}: {code + text + tables} in all");
        Assert.InRange(code + text + tables, 1, 40 * 1024);
    }

    [Fact]
    public void Arrays_fit_in_10_KB()
    {
        const int DeviceArrayHeader = 20;
        HashSet<object> reached = new(ReferenceEqualityComparer.Instance);
        void Reach(object? value)
        {
            if (value is not (null or ValueType) && reached.Add(value) && value.GetType().Assembly == Library)
            {
                DeviceRules.Fields(value.GetType()).ToList().ForEach(field => Reach(field.GetValue(value)));
            }
        }

        Reach(new Calculator(new Terminal()));
        Library
            .GetTypes()
            .SelectMany(DeviceRules.Fields)
            .Where(field => field.IsStatic)
            .ToList()
            .ForEach(field => Reach(field.GetValue(null)));
        int bytes = reached.OfType<Array>().Sum(array => Buffer.ByteLength(array) + DeviceArrayHeader);
        output.WriteLine($"{reached.OfType<Array>().Count()} arrays of {bytes} bytes");
        Assert.InRange(bytes, ReadingLog.Capacity * 4 * sizeof(float), 10 * 1024);
    }

    [Fact]
    public void Readings_curves_and_fits_allocate_nothing()
    {
        LineCounter sink = new();
        Calculator calculator = new(sink);
        long Run()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            foreach (
                char key in "CLEAR\nADD 2 .5 900 30\nADD 6 .5 30 30\nADD 20 .5 2 60\nFIT 2\nSCHL 9 2\nWEIGHTS WENNER 5\nDUMP\nSCHL x\n"
            )
            {
                calculator.Accept(key);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Run();
        Assert.Equal(0, Run());
        Assert.Equal(2 * 8, sink.Successes);
    }

    private sealed class LineCounter : IReplySink
    {
        private bool isOk;

        public int Successes { get; private set; }

        public void Write(byte[] ascii, int count) => isOk = count == 2 && ascii[0] == 'O';

        public void EndLine() => Successes += isOk ? 1 : 0;
    }

    private static class Offenders
    {
        public static readonly float[] Borrowed = FilterTable.Weights;

        public static float Widens(float x) => (float)(x * 0.1);

        public static T Generic<T>(T x) => x;

        public static object Delegate() => new Func<float, float>(Widens);

        public static object Rectangle() => new float[2, 2];

        public static int Stack(int size) => (stackalloc float[size]).Length;

        public static string Formats(Fault fault) => fault.ToString();
    }
}
