using System.Globalization;
using System.Text;
using KeyCompare.Cli;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
WarmUp.Start(args);
Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
return await CommandLine.RunAsync(args, Console.Out, Console.Error);
