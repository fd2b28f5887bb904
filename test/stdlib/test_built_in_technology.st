FUNCTION_BLOCK BuiltInTechnologyTests EXTENDS FB_TestSuite
TEST('a row sets the generator');
AssertTrue(EdmSelectTechnology(16));
AssertEquals_REAL(16.0, generator.amps, 0.0, 'amps');
AssertEquals_REAL(160.0, generator.onTimeUs, 0.0, 'on time');
AssertEquals_REAL(54.0, generator.offTimeUs, 0.0, 'off time');
AssertEquals_DINT(16, edmTechnology.Active.Number);
TEST_FINISHED();

TEST('a row that does not exist changes nothing');
generator.amps := 3.0;
AssertFalse(EdmHasTechnology(0) OR EdmHasTechnology(51));
AssertFalse(EdmSelectTechnology(51));
AssertEquals_REAL(3.0, generator.amps, 0.0, 'amps');
TEST_FINISHED();
END_FUNCTION_BLOCK
