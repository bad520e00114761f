using Plimsoll.Commands;

// Each stage computes on a pool thread. With only as many as there are cores, the web server would wait behind them.
ThreadPool.SetMinThreads(Environment.ProcessorCount + 8, 4);
return await CommandLine.RunAsync(args, new Terminal(Console.Out, Console.Error, Environment.GetEnvironmentVariable, !Console.IsErrorRedirected), CancellationToken.None);
