using Samples;

MyeloidSample.Run();
DrugTargetSample.Run();
WorkedExampleSample.Run();
TissueSample.Run();
PopulationSample.Run();
ColonySample.Run(picture: args.FirstOrDefault() ?? "colony.svg");
