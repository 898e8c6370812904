using Samples;

MyeloidSample.Run();
WorkedExampleSample.Run();
TissueSample.Run();
PopulationSample.Run();
