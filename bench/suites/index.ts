import type { Suite } from "../suite";
import { detectorSuites } from "./detectors";
import { blocksSuite, devicesSuite } from "./devices";
import { editorSuite, idleEditorSuite } from "./editor";
import { estimateSuite } from "./estimate";
import { firstEstimateSuite, firstFigureSuite } from "./first-estimate";
import { fuseMapsSuite } from "./fuse-maps";
import { andsSuite, gatesSuite, wideGatesSuite } from "./gates";
import { largeFormsSuite, largeTablesSuite } from "./large-tables";
import { limitsSuite } from "./limits";
import { andPaperSuite, andPaperLongSuite, xorPaperSuite } from "./papers";
import { largePlantedSuite, plantedSuite } from "./planted";
import { pprmSuite } from "./pprm";
import { readerSuite } from "./reader";
import { realFilesSuite } from "./real-files";
import { sboxSuite, sopRecordsSuite } from "./records";
import { refiningSuite } from "./refining";
import { anfSuite, dualSuite, esopSuite } from "./reed-muller";
import { sopSuite, sopSearchSuite } from "./sop";
import { sopTimeSuite } from "./sop-time";
import { standInSuites } from "./stand-in";
import { threadsSuite } from "./threads";
import { andOrAndSuite, andOrXorShortSuite, andOrXorSuite, decomposedSuite } from "./three-level";
import { sopProcessSuite, startUpSuite } from "./whole-process";

const BEFORE_LIMITS = [
  andOrXorSuite,
  andOrXorShortSuite,
  andOrAndSuite,
  sopSuite,
  sopSearchSuite,
  sopRecordsSuite,
  ...standInSuites,
  sboxSuite,
  largeTablesSuite,
  largeFormsSuite,
  sopTimeSuite,
  sopProcessSuite,
  startUpSuite,
  xorPaperSuite,
  andPaperSuite,
  andPaperLongSuite,
  anfSuite,
  gatesSuite,
  wideGatesSuite,
  andsSuite,
  esopSuite,
  dualSuite,
  decomposedSuite,
  plantedSuite,
  largePlantedSuite,
  estimateSuite,
  firstEstimateSuite,
  firstFigureSuite,
  refiningSuite,
  ...detectorSuites,
  pprmSuite,
  realFilesSuite,
  devicesSuite,
  blocksSuite,
  fuseMapsSuite,
  threadsSuite,
  readerSuite,
  editorSuite,
  idleEditorSuite,
];

export const SUITES: readonly Suite[] = [...BEFORE_LIMITS, limitsSuite(BEFORE_LIMITS.map((suite) => suite.name))];
