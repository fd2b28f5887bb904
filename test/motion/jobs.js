// NC files for a cavity, put together from its parts. None of them sets G128 or G131.

export const CIRCLE = { approach: 'G01 X1 Y0', contour: 'G03 X-1 Y0 I-1 J0\nG03 X1 Y0 I1 J0' };

/** A square of side 2 that starts in a corner. */
export const SQUARE = { approach: 'G01 X1 Y1', contour: 'G01 X-1\nY-1\nX1\nY1' };

export function orbitProgram({ scale = 1, equid = 0, feed = 600, setup = '', approach, contour }) {
  return `#TRACK CHAN ON [EXTEND=1 MAX_SCALE=${scale} MAX_EQUID=${equid}]
#CHANNEL INTERFACE ON [DYN_CS]
${setup}
${approach} F${feed}
#RT CYCLE [ID=1 SCOPE=GLOBAL]
V.RTG.LOOP.ENABLED = TRUE
#RT CYCLE END
#SIGNAL SYN [ID=100 CH=1]
#RT WHILE
${contour}
#RT ENDWHILE
M30
`;
}

export function escapeProgram({ path = 'G01 Z-2 F600', before = '', after = '', track = '' } = {}) {
  return `${before}
#ESCAPE PATH DEF BEGIN
#ESCAPE PATH BACKWARD STOP
${path}
#ESCAPE PATH POST SEQUENCE
${after}
#ESCAPE PATH DEF END
#TRACK CHAN ON [ESCAPE=3 START_POS=1 ${track}]
#CHANNEL INTERFACE ON [DYN_CS]
M30
`;
}

export const coupleEscape = (
  strategy = 'FLAT',
) => `#CHANNEL INTERFACE ON [ESCAPE GEOMETRY=${strategy}]
#TRACK CHAN ON [DYN_CS=3 SUPERIMPOSE]
#MC_MovePath SYN [CH=3 JobID=1 FileName="escape.nc"]
#WAIT MC_Status [JobID=1 MC_DONE MC_ABORTED MC_ERROR]`;

export const START_ORBIT = `#CHANNEL INTERFACE ON [EXTEND AX=Y FREEZE=X FREEZE=Y]
#MC_MovePath SYN [CH=2 JobID=2 FileName="orbit.nc"]
#TRACK CHAN ON [DYN_CS=2 WAIT]`;

export const coupleOrbit = (system = '') => `#CHANNEL INTERFACE OFF [ESCAPE WAIT]
${system}
${START_ORBIT}
#WAIT SYN [ID=100 CH=2]
#CHANNEL INTERFACE ON [ESCAPE]
G19`;

export const UNCOUPLE_ESCAPE = `#CHANNEL INTERFACE OFF [ESCAPE WAIT]
#CHANNEL INTERFACE OFF [ESCAPE]
#TRACK CHAN OFF [DYN_CS SUPERIMPOSE]
#MCV_GroupResetForced SYN [CH=3 JobID=3]
#WAIT MC_Status [JobID=3 MC_DONE MC_ABORTED MC_ERROR]`;

export const UNCOUPLE_ORBIT = `#CHANNEL INTERFACE OFF [EXTEND]
#TRACK CHAN OFF [DYN_CS]
#MCV_GroupResetForced SYN [CH=2 JobID=4]
#WAIT MC_Status [JobID=4 MC_DONE MC_ABORTED MC_ERROR]`;

/** Erosion on `path` alone. The escape channel stores `escapePath`. */
export function pathJob({ path = 'G01 Z-2 F600', escapePath = path, slope = '' } = {}) {
  return {
    'down.nc': `${slope}\n${coupleEscape()}\n${path}\n${UNCOUPLE_ESCAPE}\nM30\n`,
    'escape.nc': escapeProgram({ path: escapePath, before: slope }),
  };
}

/** Erosion on `path`, which ends at the escape point, then `moves` of R and Z under an orbit. */
export function orbitJob({
  strategy,
  path = 'G01 Z-2 F600',
  system,
  moves,
  orbit = {},
  slope = '',
}) {
  const down = [slope, coupleEscape(strategy), path, coupleOrbit(system), moves];
  return {
    'down.nc': [...down, UNCOUPLE_ESCAPE, UNCOUPLE_ORBIT, 'M30\n'].join('\n'),
    'escape.nc': escapeProgram({ path, before: slope }),
    'orbit.nc': orbitProgram({ ...CIRCLE, ...orbit, setup: `${slope}\n${orbit.setup ?? ''}` }),
  };
}
