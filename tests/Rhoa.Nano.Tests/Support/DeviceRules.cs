using System.Reflection;
using System.Reflection.Emit;

namespace Rhoa.Nano.Tests;

/// <summary>Finds, in metadata and IL, what compiles for nanoFramework but fails on it, and any use of double.</summary>
internal static class DeviceRules
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly
        | BindingFlags.Public
        | BindingFlags.NonPublic
        | BindingFlags.Instance
        | BindingFlags.Static;

    private static readonly Dictionary<short, OpCode> Codes = typeof(OpCodes)
        .GetFields()
        .Select(field => (OpCode)field.GetValue(null)!)
        .ToDictionary(code => code.Value);

    /// <summary>The device's own parsing and formatting are unsound; the rest allocate or exist only there.</summary>
    private static readonly string[] BannedCalls =
    [
        "ToString",
        "Parse",
        "TryParse",
        "Format",
        "Concat",
        "ToUpper",
        "ToLower",
        "WriteLine",
    ];

    public static IEnumerable<MethodBase> Methods(Type type) =>
        [.. type.GetMethods(Declared), .. type.GetConstructors(Declared)];

    public static IEnumerable<FieldInfo> Fields(Type type) => type.GetFields(Declared);

    public static IEnumerable<string> Breaches(Type type) =>
        Fields(type)
            .Select(field => field.FieldType)
            .Append(type)
            .SelectMany(OfType)
            .Select(breach => $"{type.Name}: {breach}")
            .Concat(
                Methods(type)
                    .SelectMany(method => Breaches(method).Select(breach => $"{type.Name}.{method.Name}: {breach}"))
            );

    public static IEnumerable<string> Breaches(MethodBase method)
    {
        IList<LocalVariableInfo> locals = method.GetMethodBody()?.LocalVariables ?? [];
        return OfSignature(method)
            .Concat(locals.SelectMany(local => OfType(local.LocalType)))
            .Concat(locals.Where(local => local.IsPinned).Select(_ => "fixed"))
            .Concat(
                Instructions(method)
                    .SelectMany(instruction => OfInstruction(method, instruction.Code, instruction.Operand))
            );
    }

    /// <summary>Each instruction, with the member or string that it names.</summary>
    public static IEnumerable<(OpCode Code, object? Operand)> Instructions(MethodBase method)
    {
        byte[] il = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        for (int at = 0; at < il.Length; )
        {
            OpCode code = Codes[il[at] == 0xFE ? (short)(0xFE00 | il[at + 1]) : il[at]];
            at += code.Size;
            yield return (
                code,
                code.OperandType switch
                {
                    OperandType.InlineString => method.Module.ResolveString(BitConverter.ToInt32(il, at)),
                    OperandType.InlineField
                    or OperandType.InlineMethod
                    or OperandType.InlineType
                    or OperandType.InlineTok => method.Module.ResolveMember(
                        BitConverter.ToInt32(il, at),
                        method.DeclaringType!.GetGenericArguments(),
                        method.IsGenericMethod ? method.GetGenericArguments() : null
                    ),
                    _ => null,
                }
            );
            at += code.OperandType switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + (4 * BitConverter.ToInt32(il, at)),
                _ => 4,
            };
        }
    }

    private static IEnumerable<string> OfInstruction(MethodBase method, OpCode code, object? operand) =>
        operand switch
        {
            _ when code.Name!.EndsWith(".r8", StringComparison.Ordinal) || code == OpCodes.Conv_R_Un => ["double"],
            _ when code == OpCodes.Localloc => ["stackalloc"],
            FieldInfo field
                when method is ConstructorInfo { IsStatic: true }
                    && code == OpCodes.Ldsfld
                    && field.DeclaringType != method.DeclaringType => ["static initialiser that reads another class"],
            MethodBase called when called.Module != method.Module && BannedCalls.Contains(called.Name) => [called.Name],
            MethodBase called => [.. OfSignature(called), .. OfType(called.DeclaringType!)],
            FieldInfo field => OfType(field.FieldType),
            Type type => OfType(type),
            _ => [],
        };

    private static IEnumerable<string> OfSignature(MethodBase method) =>
        method.IsGenericMethod
            ? ["generic"]
            : method
                .GetParameters()
                .Select(parameter => parameter.ParameterType)
                .Append((method as MethodInfo)?.ReturnType ?? typeof(void))
                .SelectMany(OfType);

    private static IEnumerable<string> OfType(Type type) =>
        type == typeof(double) ? ["double"]
        : type.IsGenericType ? ["generic"]
        : type.IsPointer || type.IsFunctionPointer ? ["pointer"]
        : type.IsVariableBoundArray ? ["rectangular array"]
        : type.HasElementType ? OfType(type.GetElementType()!)
        : [];
}
