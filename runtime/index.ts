// The library: what `import ... from 'sinker'` gives. docs/library.md describes it.
export { DiagnosticError, hasErrors } from '../dsl/source/diagnostic.js';
export type { Diagnostic, Location, StackFrame } from '../dsl/source/diagnostic.js';
export { ELEMENTARY, limitsOf } from '../dsl/st/model/elementary.js';
export type { ElementaryName, SymbolTable, TypeInfo, Variable } from '../dsl/st/program.js';
export { compileProject, compileSources } from './compile/build.js';
export type { Build, Compiled } from './compile/build.js';
export { checkPaths } from './compile/check.js';
export type { Checked, CheckOptions } from './compile/check.js';
export { dialectOf } from './project/dialects.js';
export { formatDuration, parseDurationNs } from '../dsl/source/duration.js';
export type * from './project/fieldbus/settings.js';
export { fileError, reasonOf } from '../dsl/source/file-error.js';
export { internalError, listed } from '../dsl/source/problems.js';
export { loadProject } from './project/project.js';
export type { Project } from './project/project.js';
export { readSources } from './project/read-sources.js';
export type { Sources, SourceText } from './project/read-sources.js';
export { AXIS_NAMES } from '../dsl/blocks/blocks.js';
export { cycleProblem } from './project/settings.js';
export type { MachineSettings } from './project/settings.js';
export { isJobFile, isSourceFile } from './project/sources.js';
export { watchSources } from './project/watch.js';
export { Runtime } from './runtime.js';
export type { Limit, RuntimeOptions } from './runtime.js';
export { estimateJob } from './scan/estimate.js';
export type { JobEstimate } from './scan/estimate.js';
export type { MachineState } from './image/gauges.js';
export { formatValue } from './image/format.js';
export { integerBytes, readElementary } from './image/elementary.js';
export { indicesAt } from './image/indices.js';
export {
  resolveIfThere,
  resolvePath,
  typeAt,
  typeName,
  typeOfVariable,
  VariableError,
} from './image/path.js';
export type { Access } from './image/path.js';
export type { NewValue, Value } from './image/values.js';
export { openRecording } from './scan/record/recording.js';
export type { Recording } from './scan/record/recording.js';
export type { RunResult } from './scan/session.js';
export type { Inspection, Status, Timing } from './scan/thread/protocol.js';
export { preloadScanThread } from './scan/thread/start-worker.js';
export { csvCell } from './scan/trace.js';
export type { Assignments, ByteSnapshot, Snapshot } from './scan/variables.js';
export { titleOf } from './project/library.js';
export type { Library } from './project/library.js';
export { junitXml } from './testing/junit.js';
export { countTests, runTests } from './testing/index.js';
export type { SuiteResult, TestOptions, TestResult, TestRun } from './testing/index.js';
export type { Ranked, Spread, Trial } from './tune/ranking.js';
export { valuesOfRange } from './tune/ranges.js';
export { tune } from './tune/trials.js';
export type { TuneOptions } from './tune/trials.js';
export { planMove } from './motion/plan-move.js';
export type { MovePlan, MoveRequest, MoveState } from './motion/plan-move.js';
