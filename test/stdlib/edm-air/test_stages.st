FUNCTION_BLOCK TableTests EXTENDS FB_TestSuite
TEST('the rows of the CSV file replace the built-in ones');
AssertEquals_DINT(7, EdmRowCount());
AssertFalse(EdmHasTechnology(16));
AssertTrue(EdmSelectTechnology(10));
AssertEquals_REAL(400.0, generator.onTimeUs, 0.0);
AssertEquals_REAL(90.0, generator.openVolts, 0.0);
AssertEquals_LREAL(0.5, edmTechnology.Active.JumpInterval, 0.0);
EdmSelectTechnology(30);
AssertEquals_REAL(100.0, generator.openVolts, 0.0, 'an empty cell');
TEST_FINISHED();
END_FUNCTION_BLOCK

FUNCTION_BLOCK SequenceTests EXTENDS FB_TestSuite
VAR
    sequence : EdmSequence;
END_VAR
TEST('each stage at most halves Ra where it can, and the last is no finer than it must be');
Plan(10, 1.3, 0.4);
AssertTrue(sequence.Done);
AssertEquals_DINT(5, sequence.Count);
// Ra 10, 5.5 and 4; then 1.5, as there is nothing between; then 1.2, and not 0.8.
AssertEquals_DINT(25, sequence.Stages[2].Row);
AssertEquals_DINT(30, sequence.Stages[3].Row);
AssertEquals_DINT(40, sequence.Stages[4].Row);
AssertEquals_DINT(50, sequence.Stages[5].Row);
AssertEquals_LREAL(0.4 - 0.3, sequence.Stages[1].Radius, 1.0E-12);
AssertEquals_LREAL(0.03, sequence.Stages[5].Undersize, 0.0);
TEST_FINISHED();

TEST('a first row that is fine enough is the only one');
Plan(40, 2.0, 0.05);
AssertEquals_DINT(1, sequence.Count);
TEST_FINISHED();

TEST('what cannot be planned has no stages');
Plan(10, 0.5, 0.4);
AssertTrue(sequence.ErrorID = EdmError.NoRow AND sequence.Count = 0, 'too fine');
Plan(11, 2.0, 0.4);
AssertTrue(sequence.ErrorID = EdmError.NoRow, 'no first row');
Plan(10, 2.0, 0.2);
AssertTrue(sequence.ErrorID = EdmError.TooLarge);
Plan(10, 0.0, 0.4);
AssertTrue(sequence.ErrorID = EdmError.BadInput);
TEST_FINISHED();

METHOD Plan
VAR_INPUT
    Row                  : DINT;
    Roughness, Undersize : LREAL;
END_VAR
    sequence(Execute := FALSE);
    sequence(Execute := TRUE, FirstRow := Row, RoughnessUm := Roughness, ElectrodeUndersize := Undersize);
END_METHOD
END_FUNCTION_BLOCK

FUNCTION_BLOCK AnswerTests EXTENDS FB_TestSuite
VAR
    answer : EdmAnswer := (ContinueStops := TRUE);
    dryRun : EdmDryRun;
END_VAR
TEST('M, T and a stop are answered, S selects a row, and S0 keeps it');
answer();
dryRun(Hold := TIME() < T#2s);
IF TEST_JOB('functions.nc') THEN
    AssertEquals_REAL(12.0, generator.amps, 0.0);
    AssertEquals_LREAL(3.0, EdmSeconds(TIME()), 0.05, 'held for 2 s, then 1 mm at F60');
    TEST_FINISHED();
END_IF
END_FUNCTION_BLOCK

FUNCTION_BLOCK MissingRowTests EXTENDS FB_TestSuite
VAR
    process : EdmProcess;
END_VAR
TEST('an S that the table lacks stops the process');
TEST_EXPECT_FAULT('process-fault');
process();
IF TEST_JOB('no-row.nc') THEN
    TEST_FINISHED();
END_IF
END_FUNCTION_BLOCK

FUNCTION_BLOCK GeneratorChangeTests EXTENDS FB_TestSuite
VAR
    change  : EdmGeneratorChange := (Lift := 0.7, Row := 40);
    noRow   : EdmGeneratorChange := (Row := 41);
    process : EdmProcess;
END_VAR
TEST('the job goes on from the lifted point, on the new row');
change(Execute := change.Execute OR EdmJobPosition(EdmAxis.Z) <= -1.0);
process(Hold := change.Busy);
IF TEST_JOB('wall.nc') THEN
    AssertTrue(change.Done);
    // 0.5 mm to the centre, and 0.2 mm up
    AssertEquals_LREAL(-0.8, TEST_AXIS('Z'), 0.005);
    AssertEquals_REAL(4.0, generator.amps, 0.0);
    noRow(Execute := TRUE);
    AssertTrue(noRow.ErrorID = EdmError.NoRow);
    TEST_FINISHED();
END_IF
END_FUNCTION_BLOCK

// A lap takes pi / 2 s.
FUNCTION_BLOCK DiscTests EXTENDS FB_TestSuite
VAR
    discs   : EdmDiscs := (First := -1.0, Pitch := -0.75, Count := 4, Quality := 0.9, MaxTime := T#4s);
    process : EdmProcess;
    seconds : ARRAY[0..3] OF LREAL;
END_VAR
TEST('a disc ends by its quality or its time, and one that is never reached is an error');
// The first disc is clear at once. The second sparks on a quarter of each lap, the third for 1 s.
CASE discs.Finished OF
1: gap.normalShare := BOOL_TO_REAL(TEST_AXIS('X') > 0.0 AND TEST_AXIS('Y') > 0.0);
2: gap.normalShare := BOOL_TO_REAL(seconds[2] < 1.0);
END_CASE
discs(Execute := discs.Execute OR EdmJobRuns());
process();
IF discs.OnDisc THEN
    seconds[discs.Finished] := seconds[discs.Finished] + 0.001;
    AssertEquals_LREAL(-1.0 - 0.75 * discs.Finished, TEST_AXIS('Z'), 1.0E-6, 'level');
    IF discs.Finished = 1 AND seconds[1] > 2.0 THEN
        AssertEquals_LREAL(0.75, discs.Measured, 0.005, 'quality');
    END_IF
END_IF
TEST_JOB('wall.nc');
IF discs.Error THEN
    AssertEquals_LREAL(1.571, seconds[0], 0.01);
    AssertEquals_LREAL(4.0, seconds[1], 0.01);
    AssertEquals_LREAL(3.142, seconds[2], 0.01);
    AssertTrue(discs.Finished = 3 AND discs.Unfinished = 1 AND discs.ErrorID = EdmError.NoJob);
    TEST_FINISHED();
END_IF
END_FUNCTION_BLOCK
